"""Seeded quadratic assignment problems, of the kinds that QAPLIB's larger instances have."""

from collections.abc import Callable
from math import isqrt
from typing import Annotated

import numpy as np

from lekbench.errors import unknown_name
from lekbench.problems.draws import Draws, InstanceSeed
from lekbench.problems.qap.instance import Matrix, QapInstance, check_facilities


def _filled(size: int, entry: Callable[[], int]) -> Matrix:
    return np.array([[entry() for _ in range(size)] for _ in range(size)], np.int64)


def _mirrored(matrix: Matrix) -> Matrix:
    return np.triu(matrix, 1) + np.triu(matrix, 1).T


def _asymmetric(size: int, draws: Draws) -> tuple[Matrix, Matrix]:
    flow, distance = (_filled(size, lambda: draws.between(0, 99)) for _ in range(2))
    return flow, distance


def _uniform(size: int, draws: Draws) -> tuple[Matrix, Matrix]:
    flow, distance = map(_mirrored, _asymmetric(size, draws))
    return flow, distance


def _grid(size: int, draws: Draws) -> tuple[Matrix, Matrix]:
    """Small flows, a third of them 0, and rectilinear distances between the cells of a grid."""
    cells = np.column_stack(np.divmod(np.arange(size), isqrt(size - 1) + 1))
    flow = _filled(size, lambda: draws.between(1, 10) if draws.between(0, 2) else 0)
    return _mirrored(flow), abs(cells[:, None] - cells).sum(axis=2)


def _structured(size: int, draws: Draws) -> tuple[Matrix, Matrix]:
    """One-way flows over four orders of magnitude, most of them 0, between clustered points."""
    points: list[tuple[int, int]] = []
    while len(points) < size:
        x, y, members = (
            draws.between(0, 1000),
            draws.between(0, 1000),
            draws.between(1, 3 + size // 5),
        )
        points += [(draws.around(x, 100), draws.around(y, 100)) for _ in range(members)]
    del points[size:]
    distance = [[isqrt((x - u) ** 2 + (y - v) ** 2) for u, v in points] for x, y in points]
    flow = _filled(size, lambda: draws.between(10, 99) * 10 ** draws.between(0, 8) // 10**6)
    np.fill_diagonal(flow, 0)
    return flow, np.array(distance, np.int64)


KINDS = {"uniform": _uniform, "grid": _grid, "structured": _structured, "asymmetric": _asymmetric}


def generate_qap(
    facilities: Annotated[int, "How many facilities, and so locations."] = 30,
    seed: InstanceSeed = 0,
    kind: Annotated[str, "The kind: uniform, grid, structured or asymmetric."] = "uniform",
) -> QapInstance:
    """Flows and distances: uniform, on a grid, structured as in real layouts, or asymmetric."""
    check_facilities(facilities)
    kind = kind.lower()
    if kind not in KINDS:
        raise unknown_name("kind", kind, KINDS)
    flow, distance = KINDS[kind](facilities, Draws(seed))
    return QapInstance(name=f"qap-{facilities}-{kind}-s{seed}", flow=flow, distance=distance)
