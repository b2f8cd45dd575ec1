"""How long a tabu search lasts and how hard a kick is, by the instance's character."""

from typing import NamedTuple

import numpy as np

from lekbench.jit.compiling import Array

# Entries drawn uniformly from 0 upwards have a dominance of 0.58.
_MOST_EVEN_DOMINANCE = 0.75
# On large instances a tabu search gives up after so many swaps valued in vain.
_MOST_IDLE_EVALUATIONS = 20_000_000


class Effort(NamedTuple):
    patience: int  # Tabu steps with no new best.
    longest_tenure: int
    # The facilities that a kick moves, besides the least three.
    fewest_kicked: int
    most_kicked: int
    # The share of kicks that are half as hard, and are followed by a descent alone.
    light_share: float


def _dominance(matrix: Array) -> float:
    """The coefficient of variation, off the diagonal."""
    entries = matrix[~np.eye(len(matrix), dtype=bool)].astype(float)
    return float(entries.std() / abs(entries).mean()) if entries.any() else 0.0


def effort_for(flow: Array, distance: Array) -> Effort:
    """Even matrices reward long searches. A few heavy flows make deep basins, which need kicks."""
    size = len(flow)
    even = max(_dominance(flow), _dominance(distance)) <= _MOST_EVEN_DOMINANCE
    patience, *shares, light_share = (10, 0.3, 0.1, 0.4, 0.0) if even else (3, 0.8, 0.15, 0.55, 0.9)
    tenure, fewest, most = (int(share * size) for share in shares)
    steps = min(patience * size, 2 * _MOST_IDLE_EVALUATIONS // size**2)
    return Effort(steps, tenure + 2, fewest, most, light_share)
