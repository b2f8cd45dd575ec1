"""Whole costs between two points, in plain Python, and the scale that keeps them precise."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError

DIMENSIONS = {
    "EUC_2D": 2,
    "EUC_3D": 3,
    "MAN_2D": 2,
    "MAN_3D": 3,
    "MAX_2D": 2,
    "MAX_3D": 3,
    "CEIL_2D": 2,
    "ATT": 2,
    "GEO": 2,
    "GEOM": 2,
    "HAVERSINE": 2,
}
# TSPLIB defines these with a rounding of their own, so they take no scale.
UNSCALED = ("CEIL_2D", "ATT", "GEO", "GEOM")
ON_THE_GLOBE = ("GEO", "GEOM", "HAVERSINE")
SCALES: tuple[int, ...] = tuple(10**power for power in range(16))
EARTH_RADIUS_KM = 6371.0088

Point = Sequence[float]


def cost_between(metric: str, a: Point, b: Point, scale: int) -> int:
    if metric == "GEO":
        return _tsplib_geo(a, b)
    if metric == "GEOM":
        return _geom(a, b)
    if metric == "HAVERSINE":
        return int(_great_circle_km(a, b) * scale + 0.5)
    gaps = [abs(p - q) for p, q in zip(a, b, strict=True)]
    # Not sum(): it compensates for rounding from Python 3.12 on, and TSPLIB's C does not.
    total = squares = 0.0
    for gap in gaps:
        total += gap
        squares += gap * gap
    if metric == "CEIL_2D":
        return math.ceil(math.sqrt(squares))
    if metric == "ATT":
        return math.ceil(math.sqrt(squares / 10.0))
    distance = {"EUC": math.sqrt(squares), "MAN": total, "MAX": max(gaps)}[metric[:3]]
    return int(distance * scale + 0.5)


def _great_circle_km(a: Point, b: Point) -> float:
    lat_a, lon_a, lat_b, lon_b = map(math.radians, (*a, *b))
    across = math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_b - lon_a) / 2) ** 2
    haversine = math.sin((lat_b - lat_a) / 2) ** 2 + across
    return 2 * EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))


def _geom(a: Point, b: Point) -> int:
    """Metres between decimal degrees, as in the World TSP. The angle is by Vincenty's formula."""
    lat_a, lon_a, lat_b, lon_b = map(math.radians, (*a, *b))
    sin_a, cos_a, sin_b, cos_b = math.sin(lat_a), math.cos(lat_a), math.sin(lat_b), math.cos(lat_b)
    turn = abs(lon_a - lon_b)
    east, north = cos_b * math.sin(turn), cos_a * sin_b - sin_a * cos_b * math.cos(turn)
    along = sin_a * sin_b + cos_a * cos_b * math.cos(turn)
    return int(6378388.0 * math.atan2(math.sqrt(east * east + north * north), along) + 1.0)


def _tsplib_geo(a: Point, b: Point) -> int:
    # Coordinates are degrees.minutes, and the published optima depend on this short π.
    lat_a, lon_a, lat_b, lon_b = (
        3.141592 * (int(angle) + 5.0 * (angle - int(angle)) / 3.0) / 180.0 for angle in (*a, *b)
    )
    q1, q2, q3 = math.cos(lon_a - lon_b), math.cos(lat_a - lat_b), math.cos(lat_a + lat_b)
    cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3)
    return int(6378.388 * math.acos(max(-1.0, min(1.0, cosine))) + 1.0)


def sides(coordinates: NDArray[np.float64]) -> list[float]:
    """The sides of the bounding box."""
    return [float(axis.max()) - float(axis.min()) for axis in coordinates.T]


def scale_for_points(metric: str, coordinates: NDArray[np.float64]) -> int:
    """The least power of ten at which the map is a million units across."""
    km_a_degree = 111
    extent = max(sides(coordinates)) * (km_a_degree if metric == "HAVERSINE" else 1)
    if metric in UNSCALED or extent == 0:
        return 1
    for scale in SCALES:
        if extent * scale >= 1e6:
            return scale
    raise InputError(f"the cities lie within {extent:g} of each other; use a smaller unit")


def scale_for_matrix(distances: NDArray[np.float64]) -> int:
    """The least power of ten that makes every distance whole, or else keeps twelve digits."""
    longest = float(distances.max())
    for scale in SCALES:
        if np.array_equal(np.rint(distances * scale) / scale, distances):
            return scale
        if longest * scale >= 1e11:
            break
    typical = float(np.median(np.where(distances > 0, distances, longest).min(axis=1)))
    if typical * scale < 1000:
        raise InputError(
            f"distances from {typical:g} to {longest:g} span too many digits to add up exactly; "
            "lower the largest ones or round the smallest"
        )
    return scale
