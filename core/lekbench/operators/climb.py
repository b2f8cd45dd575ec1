"""The hill climb: random neighbours, until one is better."""

from typing import Any

from lekbench.operators.moves import apply_move
from lekbench.search.interface import cost_after
from lekbench.search.jit import Array, kernel
from lekbench.search.rng import two_places


@kernel
def climb(
    data: Any, genome: Array, cost: int, move: int, most_tries: int, rng: Array
) -> tuple[int, int]:
    """Move the genome to the first better neighbour, if any. Gives its cost and the tries."""
    for tries in range(1, most_tries + 1):
        first, second = two_places(rng, len(genome))
        neighbour = cost_after(data, genome, cost, move, first, second)
        if neighbour < cost:
            apply_move(genome, move, first, second)
            return neighbour, tries
    return cost, most_tries
