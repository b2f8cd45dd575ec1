"""The three neighbourhood moves on a permutation, each given by two positions."""

from typing import Literal

from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.memory import copy
from lekbench.jit.rng import two_places

REVERSE, INSERT, SWAP = range(3)
MoveName = Literal["reverse", "insert", "swap"]
MOVES: dict[MoveName, int] = {"reverse": REVERSE, "insert": INSERT, "swap": SWAP}


@kernel
def apply_move(genome: Array, move: int, first: int, second: int) -> None:
    """Reverse from one position to the other, move the first's gene to the second, or swap."""
    if move == SWAP:
        genome[first], genome[second] = genome[second], genome[first]
    elif move == INSERT:
        gene = genome[first]
        if first < second:
            copy(genome[first:], genome[first + 1 : second + 1])
        else:
            copy(genome[second + 1 :], genome[second:first])
        genome[second] = gene
    else:
        span = genome[min(first, second) : max(first, second) + 1]
        for left in range(len(span) // 2):
            right = len(span) - 1 - left
            span[left], span[right] = span[right], span[left]


@inline
def undo_move(genome: Array, move: int, first: int, second: int) -> None:
    apply_move(genome, move, second, first)


@inline
def random_move(genome: Array, move: int, rng: Array) -> None:
    first, second = two_places(rng, len(genome))
    apply_move(genome, move, first, second)
