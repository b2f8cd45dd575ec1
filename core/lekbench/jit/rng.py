"""SplitMix64 (Steele, Lea and Flood 2014). The state is an array of one word, the caller's own."""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from lekbench.jit.compiling import Array, inline


def new_rng(seed: int) -> Array:
    # Hashed, so that neighbouring seeds start far apart on the generator's one cycle.
    return np.random.SeedSequence(seed).generate_state(1, np.uint64)


@inline
def next_word(rng: Array) -> Any:
    word = rng[0] + np.uint64(0x9E3779B97F4A7C15)
    rng[0] = word
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@inline
def below(rng: Array, bound: int) -> Any:
    """A whole number in [0, bound), for a bound under 2**32."""
    return np.int64(((next_word(rng) >> np.uint64(32)) * np.uint64(bound)) >> np.uint64(32))


@inline
def uniform(rng: Array) -> Any:
    """A real number in [0, 1)."""
    return np.int64(next_word(rng) >> np.uint64(11)) * 2.0**-53


def _uniform_at(_: Any, word: Any, index: Any) -> Any:
    # In LLVM's own terms, since numba would widen each step to 64 bits and halve the vectors.
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        narrow, (word, index) = ir.IntType(32), arguments

        def folded(bits: Any, shift: int) -> Any:
            return builder.xor(bits, builder.lshr(bits, narrow(shift)))

        high = builder.trunc(builder.lshr(word, word.type(32)), narrow)
        bits = builder.add(builder.trunc(word, narrow), builder.trunc(index, narrow))
        bits = builder.xor(builder.mul(folded(bits, 16), narrow(0x7FEB352D)), high)
        bits = builder.mul(folded(bits, 15), narrow(0x846CA68B))
        bits = builder.mul(folded(bits, 16), narrow(0x9E3779B1))
        real = builder.sitofp(builder.lshr(bits, narrow(1)), ir.DoubleType())
        return builder.fmul(real, real.type(2.0**-31))

    return types.float64(types.uint64, types.int64), generate


# uniform_at(word, index) is number `index` of the stream in [0, 1) that a random word names.
# It has no state, so a loop over `index` becomes vector code.
uniform_at: Callable[[Any, int], Any] = intrinsic(_uniform_at)


@inline
def two_places(rng: Array, size: int) -> tuple[Any, Any]:
    """Two different positions, in random order. One position alone gives (0, 0)."""
    first, second = below(rng, size), below(rng, size - 1)
    return first, min(second + (second >= first), size - 1)


@inline
def draw_distinct(source: Array, drawn: Array, rng: Array) -> None:
    """Fill `drawn` uniformly, without replacement. `source` must have enough distinct values."""
    count = 0
    while count < len(drawn):
        drawn[count] = source[np.uint64(below(rng, len(source)))]
        new = True
        for earlier in range(count):
            new &= drawn[earlier] != drawn[count]
        count += new


@inline
def shuffle(values: Array, rng: Array) -> None:
    # Each word serves two steps.
    half = np.uint64(32)
    for last in range(len(values) - 1, 0, -2):
        word = next_word(rng)
        _trade(values, last, word >> half)
        _trade(values, last - 1, (word << half) >> half)


@inline
def _trade(values: Array, last: int, bits: Any) -> None:
    end, other = np.uint64(last), (bits * np.uint64(last + 1)) >> np.uint64(32)
    values[end], values[other] = values[other], values[end]
