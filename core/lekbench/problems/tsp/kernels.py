"""Tour length and its change under a move, from a matrix or from coordinates."""

import math
from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, compiled, inline, int64, kernel
from lekbench.jit.dispatch import generic, implement
from lekbench.jit.intrinsics import opaque
from lekbench.jit.moves import INSERT, REVERSE

_EUCLIDEAN, _MANHATTAN, _MAXIMUM, _CEILING, _ATT, _GEO, _HAVERSINE, _GEOM = range(8)
_METRICS = {
    "EUC": _EUCLIDEAN,
    "MAN": _MANHATTAN,
    "MAX": _MAXIMUM,
    "CEIL": _CEILING,
    "ATT": _ATT,
    "GEO": _GEO,
    "GEOM": _GEOM,
    "HAVERSINE": _HAVERSINE,
}


class TspMatrix(NamedTuple):
    matrix: Array  # Of the narrowest type that fits, so that more of it stays in the CPU's cache.
    symmetric: bool


class TspPoints(NamedTuple):
    points: Array  # Three columns. Angles are in radians.
    metric: int
    scale: float
    symmetric: bool = True


class _EuclideanPoints(NamedTuple):
    """The usual case, so that filling its matrix need not compile the other metrics."""

    points: Array
    scale: float


@inline
def _euclidean(data: Any, origin: Any, destination: Any) -> Any:
    a, b = data.points[origin], data.points[destination]
    dx, dy, dz = a[0] - b[0], a[1] - b[1], a[2] - b[2]
    return int64(math.sqrt(dx * dx + dy * dy + dz * dz) * data.scale + 0.5)


def _between_points(data: TspPoints, origin: Any, destination: Any) -> Any:
    if data.metric == _EUCLIDEAN:
        return _euclidean(data, origin, destination)
    a, b = data.points[origin], data.points[destination]
    dx, dy, dz = abs(a[0] - b[0]), abs(a[1] - b[1]), abs(a[2] - b[2])
    if data.metric == _CEILING:
        return math.ceil(math.sqrt(dx * dx + dy * dy))
    return _by_rare_metric(data.metric, data.scale, a[0], b[0], dx, dy, dz) * (
        origin != destination
    )


@kernel
def _by_rare_metric(
    metric: int, scale: float, one_x: float, other_x: float, dx: float, dy: float, dz: float
) -> int:
    if metric == _MANHATTAN:
        return int((dx + dy + dz) * scale + 0.5)
    if metric == _MAXIMUM:
        return int(max(dx, dy, dz) * scale + 0.5)
    if metric == _ATT:
        return math.ceil(math.sqrt((dx * dx + dy * dy) / 10.0))
    if metric == _GEO:
        across = math.cos(dy)
        cosine = 0.5 * ((1.0 + across) * math.cos(dx) - (1.0 - across) * math.cos(one_x + other_x))
        return int(6378.388 * math.acos(max(-1.0, min(1.0, cosine))) + 1.0)
    if metric == _GEOM:
        sin_a, cos_a = math.sin(one_x), math.cos(one_x)
        sin_b, cos_b = math.sin(other_x), math.cos(other_x)
        east, north = cos_b * math.sin(dy), cos_a * sin_b - sin_a * cos_b * math.cos(dy)
        along = sin_a * sin_b + cos_a * cos_b * math.cos(dy)
        return int(6378388.0 * math.atan2(math.sqrt(east * east + north * north), along) + 1.0)
    half = math.sin(dx / 2) ** 2 + math.cos(one_x) * math.cos(other_x) * math.sin(dy / 2) ** 2
    return int(2 * 6371.0088 * math.asin(min(1.0, math.sqrt(max(0.0, half)))) * scale + 0.5)


@generic(inline=True)
def distance(data: Any, origin: Any, destination: Any) -> int:
    """The cost from one city to another."""
    return int64(data.matrix[origin, destination])


implement(TspPoints, distance=_between_points)
implement(_EuclideanPoints, distance=lambda data, one, other: _euclidean(data, one, other))


def _tour_length(data: Any, tour: Array) -> int:
    length, last = 0, tour[len(tour) - 1]
    # Four at a time by hand: left to itself, LLVM emulates a vector gather at a third the speed.
    for block in range(len(tour) // 4):
        a, b, c, d = tour[4 * block], tour[4 * block + 1], tour[4 * block + 2], tour[4 * block + 3]
        first_half = distance(data, last, a) + distance(data, a, b)
        length += opaque(first_half + distance(data, b, c) + distance(data, c, d))
        last = d
    for place in range(len(tour) // 4 * 4, len(tour)):
        length += opaque(distance(data, last, tour[place]))
        last = tour[place]
    return length


@inline
def _around(tour: Array, low: int, high: int) -> tuple[Any, Any]:
    """The cities just before one position and just after another."""
    return tour[low - 1], tour[high + 1 if high + 1 < len(tour) else 0]


@inline
def _reversal_change(data: Any, tour: Array, low: int, high: int) -> int:
    before, after = _around(tour, low, high)
    head, tail = tour[low], tour[high]
    if high - low + 1 == len(tour):
        change = distance(data, head, tail) - distance(data, tail, head)
    else:
        change = distance(data, before, tail) + distance(data, head, after)
        change -= distance(data, before, head) + distance(data, tail, after)
    if not data.symmetric:
        for place in range(low, high):
            one, other = tour[place], tour[place + 1]
            change += distance(data, other, one) - distance(data, one, other)
    return change


@inline
def _detour(data: Any, before: Any, city: Any, after: Any) -> int:
    through = distance(data, before, city) + distance(data, city, after)
    return through - distance(data, before, after)


@inline
def _insertion_change(data: Any, tour: Array, source: int, target: int) -> int:
    if abs(source - target) == len(tour) - 1:
        return 0  # From one end to the other: the same closed tour.
    city = tour[source]
    before, after = _around(tour, source, source)
    left, right = _around(tour, target, target)
    left, right = (tour[target], right) if source < target else (left, tour[target])
    return _detour(data, left, city, right) - _detour(data, before, city, after)


@inline
def _swap_change(data: Any, tour: Array, low: int, high: int) -> int:
    one, other = tour[low], tour[high]
    if high - low == 1 or high - low == len(tour) - 1:
        if high - low > 1:  # Neighbours across the tour's ends.
            low, high, one, other = high, low, other, one
        before, after = _around(tour, low, high)
        new = distance(data, before, other) + distance(data, other, one)
        old = distance(data, before, one) + distance(data, one, other)
        return new + distance(data, one, after) - old - distance(data, other, after)
    before, after = _around(tour, low, low)
    change = _detour(data, before, other, after) - _detour(data, before, one, after)
    before, after = _around(tour, high, high)
    return change + _detour(data, before, one, after) - _detour(data, before, other, after)


def _length_after(data: Any, tour: Array, length: int, move: int, first: int, second: int) -> int:
    if len(tour) < 3:
        return length
    if move == INSERT:
        return length + _insertion_change(data, tour, first, second)
    low, high = min(first, second), max(first, second)
    if move == REVERSE:
        return length + _reversal_change(data, tour, low, high)
    return length + _swap_change(data, tour, low, high)


for _data_class in (TspMatrix, TspPoints):
    implement(_data_class, cost_of=_tour_length, cost_after=_length_after)


@kernel
def _fill_matrix(data: Any, matrix: Array) -> None:
    for origin in range(len(matrix)):
        for destination in range(origin + 1):
            cost = distance(data, origin, destination)
            matrix[origin, destination] = matrix[destination, origin] = cost


def points_data(coordinates: Array, metric: str, scale: int) -> TspPoints:
    points = np.zeros((len(coordinates), 3))
    points[:, : coordinates.shape[1]] = coordinates
    if metric == "GEO":
        # TSPLIB writes degrees and minutes as DDD.MM, and has its own value of pi.
        degrees = np.trunc(points)
        points = 3.141592 * (degrees + 5.0 * (points - degrees) / 3.0) / 180.0
    elif metric in ("GEOM", "HAVERSINE"):
        points = np.radians(points)
    return TspPoints(points, _METRICS[metric.partition("_")[0]], float(scale))


def matrix_data(matrix: Array, symmetric: bool) -> TspMatrix:
    narrowest = next(t for t in (np.uint16, np.int32, np.int64) if matrix.max() <= np.iinfo(t).max)
    return TspMatrix(matrix.astype(narrowest, order="C"), bool(symmetric))


def tabulated(points: TspPoints) -> TspMatrix:
    matrix = np.empty((len(points.points),) * 2, np.int64)
    data = _EuclideanPoints(points.points, points.scale) if points.metric == _EUCLIDEAN else points
    compiled(_fill_matrix, data, matrix)(data, matrix)
    return matrix_data(matrix, symmetric=True)
