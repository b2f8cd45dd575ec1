"""Any instance as a TSPLIB file, whose distances are the instance's whole costs."""

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError
from lekbench.problems.tsp import metrics
from lekbench.problems.tsp.instance import MAX_MATRIX_CITIES, TspInstance


def format_tsplib(instance: TspInstance) -> str:
    lines = [f"NAME : {instance.name}", f"TYPE : {'TSP' if instance.symmetric else 'ATSP'}"]
    if instance.scale != 1:
        lines.append(f"COMMENT : Distances are multiplied by {instance.scale}")
    lines.append(f"DIMENSION : {instance.size}")
    if (points := _points(instance)) is not None:
        lines += [f"EDGE_WEIGHT_TYPE : {instance.metric}", "NODE_COORD_SECTION"]
        for city, point in enumerate(points.tolist(), 1):
            lines.append(" ".join(f"{number:.17g}" for number in (city, *point)))
    else:
        lines += ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX"]
        lines += ["EDGE_WEIGHT_SECTION", *(" ".join(map(str, row)) for row in _costs(instance))]
    return "\n".join([*lines, "EOF\n"])


def _points(instance: TspInstance) -> NDArray[np.float64] | None:
    """Coordinates from which TSPLIB's rounding gives the costs, if there are any."""
    points, metric, scale = instance.coordinates, instance.metric, instance.scale
    if points is None or metric == "HAVERSINE":
        return None
    scaled = points * scale
    # A distance that ends in exactly half a unit may round the other way once it is scaled.
    if scale == 1 or instance.size > MAX_MATRIX_CITIES:
        return scaled
    same = all(
        np.array_equal(_from(city, points, metric, scale), _from(city, scaled, metric, 1))
        for city in range(instance.size)
    )
    return scaled if same else None


def _from(city: int, points: NDArray[np.float64], metric: str, scale: int) -> NDArray[np.int64]:
    gaps = np.abs(points - points[city]).T
    by_metric = {"EUC": np.sqrt(sum(gaps * gaps)), "MAN": sum(gaps), "MAX": gaps.max(axis=0)}
    return np.asarray(by_metric[metric[:3]] * scale + 0.5).astype(np.int64)


def _costs(instance: TspInstance) -> list[list[int]]:
    if instance.coordinates is None:
        return list(np.asarray(instance.matrix).tolist())
    if instance.size > MAX_MATRIX_CITIES:
        raise InputError(
            f"TSPLIB holds the distances of {instance.name} only as a matrix, which takes at most "
            f"{MAX_MATRIX_CITIES:,} cities; use JSON"
        )
    points = instance.coordinates.tolist()
    costs = np.zeros((instance.size, instance.size), dtype=np.int64)
    for city, a in enumerate(points):
        earlier = points[:city]
        costs[city, :city] = [
            metrics.cost_between(instance.metric, a, b, instance.scale) for b in earlier
        ]
    return list((costs + costs.T).tolist())
