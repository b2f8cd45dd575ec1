"""Zeros in a matrix that are no distances. A tour would take each as a free leg."""

import numpy as np
from numpy.typing import NDArray

from lekbench.problems.files import InstanceFile


def mirror_zero_triangle(distances: NDArray[np.float64], file: InstanceFile) -> None:
    upper = np.triu(np.ones(distances.shape, dtype=bool), 1)
    for side, triangle in (("above", upper), ("below", upper.T)):
        if not distances[triangle].any() and distances.T[triangle].any():
            distances[triangle] = distances.T[triangle]
            file.warnings.append(
                f"{file.source} has only zeros {side} the diagonal, so the other triangle was "
                "mirrored. If those legs are really free, save it as TSPLIB with TYPE: ATSP"
            )


def warn_of_free_legs(distances: NDArray[np.float64], file: InstanceFile) -> None:
    """Two cities at one spot are 0 apart, but then they are equally far from all the others."""
    free = (distances == 0) & ~np.eye(len(distances), dtype=bool)
    for origin, destination in np.argwhere(free)[:1000]:
        if not np.array_equal(distances[origin], distances[destination]):
            file.warnings.append(
                f"{file.source}: the distance from city {origin + 1} to {destination + 1} is 0, "
                "so that leg is free. If 0 means that there is no road, give a large distance"
            )
            return
