"""SplitMix64 (Steele, Lea and Flood 2014). The state is an array of one word, the caller's own."""

from typing import Any

import numpy as np

from lekbench.search.jit import Array, inline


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


@inline
def uniform_at(word: Any, index: int) -> Any:
    """Number `index` of the stream in [0, 1) that a random word names.

    It has no state and 32-bit arithmetic only, so a loop over `index` becomes vector code.
    """
    bits = np.uint32(np.uint32(word) + np.uint32(index))
    bits = np.uint32(np.uint32(bits ^ (bits >> np.uint32(16))) * np.uint32(0x7FEB352D))
    bits = np.uint32(bits ^ np.uint32(word >> np.uint64(32)))
    bits = np.uint32(np.uint32(bits ^ (bits >> np.uint32(15))) * np.uint32(0x846CA68B))
    bits = np.uint32(np.uint32(bits ^ (bits >> np.uint32(16))) * np.uint32(0x9E3779B1))
    return np.int32(bits >> np.uint32(1)) * 2.0**-31


@inline
def two_places(rng: Array, size: int) -> tuple[Any, Any]:
    """Two different positions, in random order. One position alone gives (0, 0)."""
    first, second = below(rng, size), below(rng, size - 1)
    return first, min(second + (second >= first), size - 1)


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
