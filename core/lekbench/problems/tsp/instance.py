"""A TSP instance: cities with coordinates and a metric, or a matrix of distances."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Self, cast

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError, unknown_name
from lekbench.problems import checks
from lekbench.problems.base import Instance, fingerprint_of
from lekbench.problems.tsp import metrics
from lekbench.schemas.result import Evaluation, Solution
from lekbench.support.models import MAX_EXACT_INTEGER, Name

MAX_CITIES = 100_000
MAX_MATRIX_CITIES = 3_000


class TspDocument(checks.InstanceDocument):
    metric: str | None = None
    scale: int | None = None
    # numpy checks the rows, which may hold millions of numbers.
    coordinates: list[Any] | None = None
    matrix: list[Any] | None = None
    display: list[Any] | None = None
    names: list[Name] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class TspInstance(Instance):
    problem = "tsp"
    default_generations = 4000
    default_params = {
        "population": 200,
        "climb_move": "reverse",
        "mutation_move": "reverse",
        "kicks": 15,
        "temperature": 0.2,
        "cycle": 1,
    }

    metric: str
    # (x, y[, z]), or (latitude, longitude) on the globe.
    coordinates: NDArray[np.float64] | None = None
    # Whole costs, already multiplied by `scale`, from the row's city to the column's.
    matrix: NDArray[np.int64] | None = None
    # (x, y) for drawing only.
    display: NDArray[np.float64] | None = None
    names: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        if self.scale not in (
            metrics.SCALES[:1] if self.metric in metrics.UNSCALED else metrics.SCALES
        ):
            raise InputError(
                f"the scale is {self.scale}, but must be a power of ten from 1 to 1e15, "
                f"and 1 for {', '.join(metrics.UNSCALED)}"
            )
        if self.matrix is not None and self.metric == "EXPLICIT" and self.coordinates is None:
            _check_length(self.size, int(self.matrix.max()), self.scale)
        elif self.coordinates is not None and self.matrix is None:
            _check_points(self.coordinates, self.metric, self.scale)
        else:
            raise InputError("give either coordinates, or a matrix with the metric EXPLICIT")
        checks.check_names(self.names, self.size, "cities")
        if self.display is not None and self.display.shape != (self.size, 2):
            raise InputError(f"display must hold an x and a y for each of {self.size:,} cities")

    @classmethod
    def from_distances(
        cls, distances: NDArray[np.float64], scale: int | None = None, **fields: Any
    ) -> Self:
        """An instance from a matrix in the user's unit. Its diagonal is set to zero."""
        cities, columns = distances.shape
        if cities != columns:
            raise InputError(f"the matrix has {cities:,} rows of {columns:,}; it must be square")
        np.fill_diagonal(distances, 0)
        for row, column in np.argwhere(distances < 0)[:1]:
            raise InputError(f"the distance from city {row + 1} to {column + 1} is negative")
        _check_length(cities, float(distances.max()), 1)
        scale = metrics.scale_for_matrix(distances) if scale is None else scale
        _check_length(cities, float(distances.max()) * scale, scale)
        matrix = np.ascontiguousarray(np.rint(distances * scale), dtype=np.int64)
        return cls(metric="EXPLICIT", matrix=matrix, scale=scale, **fields)

    @property
    def _numbers(self) -> NDArray[Any]:
        return cast("NDArray[Any]", self.coordinates if self.matrix is None else self.matrix)

    @property
    def size(self) -> int:
        return len(self._numbers)

    @cached_property
    def symmetric(self) -> bool:
        return self.matrix is None or np.array_equal(self.matrix, self.matrix.T)

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint_of(f"tsp {self.metric} {self.scale}", self._numbers)

    def facts(self) -> dict[str, str | int]:
        unit = {"GEO": " km", "HAVERSINE": " km", "GEOM": " m"}.get(self.metric, "")
        return {
            "metric": self.metric,
            "direction": "symmetric" if self.symmetric else "asymmetric",
            "distances_rounded_to": f"{1 / self.scale:g}{unit}",
        }

    def to_document(self) -> dict[str, Any]:
        in_users_unit = self.matrix is None or self.scale == 1
        numbers = self._numbers if in_users_unit else self._numbers / self.scale
        document = {
            "problem": self.problem,
            "format": checks.DOCUMENT_FORMAT,
            "best_known": self.best_known,
            "metric": self.metric,
            "scale": self.scale,
            "names": self.names and list(self.names),
            "coordinates" if self.matrix is None else "matrix": numbers.tolist(),
            "display": None if self.display is None else self.display.tolist(),
        }
        return {key: value for key, value in document.items() if value is not None}

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        given = TspDocument.parse(document)
        fields: dict[str, Any] = {
            "name": name,
            "best_known": given.best_known,
            "names": None if given.names is None else tuple(given.names),
            "display": None if given.display is None else _grid(given.display, "display"),
        }
        metric = (given.metric or "").upper()
        if given.matrix is not None and given.coordinates is None and metric in ("", "EXPLICIT"):
            checks.check_count(len(given.matrix), MAX_MATRIX_CITIES, "cities in the matrix")
            return cls.from_distances(_grid(given.matrix, "matrix"), given.scale, **fields)
        if given.coordinates is None or given.matrix is not None:
            raise InputError('give either "coordinates", with any "metric", or a "matrix"')
        points = _grid(given.coordinates, "coordinates")
        metric = metric or ("EUC_3D" if points.shape[1] == 3 else "EUC_2D")
        scale = metrics.scale_for_points(metric, points) if given.scale is None else given.scale
        return cls(metric=metric, coordinates=points, scale=scale, **fields)

    def kernel_data(self) -> tuple[Any, ...]:
        return _kernel_data(self)

    def arrays(self) -> dict[str, Any]:
        distances = getattr(self.kernel_data(), "matrix", np.empty((0, 0)))
        coordinates = np.empty((0, 2)) if self.coordinates is None else self.coordinates
        return {"distances": distances.astype(np.int64), "coordinates": coordinates}

    def decode(self, genome: Sequence[int]) -> list[int]:
        tour = [int(city) + 1 for city in genome]
        start = tour.index(1)
        return tour[start:] + tour[:start]

    def evaluate(self, solution: Solution) -> Evaluation:
        faults = checks.permutation_faults(solution, self.size, "city")
        if faults:
            return Evaluation(objective=None, feasible=False, reasons=checks.first_reasons(faults))
        tour = [city - 1 for city in cast(list[int], solution)]
        cost = sum(self._cost(tour[stop - 1], city) for stop, city in enumerate(tour))
        return Evaluation(
            objective=self.objective_of(cost),
            feasible=True,
            named_solution=[self.names[city] for city in tour] if self.names else None,
        )

    def _cost(self, origin: int, destination: int) -> int:
        if origin == destination:
            return 0
        if self.matrix is not None:
            return int(self.matrix[origin, destination])
        a, b = self._numbers[origin].tolist(), self._numbers[destination].tolist()
        return metrics.cost_between(self.metric, a, b, self.scale)


@lru_cache(maxsize=4)
def _kernel_data(instance: TspInstance) -> tuple[Any, ...]:
    from lekbench.problems.tsp import kernels

    if instance.coordinates is None:
        return kernels.matrix_data(instance._numbers, instance.symmetric)
    points = kernels.points_data(instance.coordinates, instance.metric, instance.scale)
    return points if instance.size > MAX_MATRIX_CITIES else kernels.tabulated(points)


def _grid(rows: list[Any], key: str) -> NDArray[np.float64]:
    checks.check_count(len(rows), MAX_CITIES, f"rows in {key}")
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or not row or not set(map(type, row)) <= {int, float}:
            raise InputError(f"{key}: row {number} must be a list of numbers, not {row!r:.60}")
        if len(row) != len(rows[0]):
            raise InputError(f"{key}: row {number} has {len(row)} numbers, row 1 {len(rows[0])}")
    try:
        grid = np.array(rows, dtype=np.float64)
    except OverflowError:
        raise InputError(f"{key} holds a number that is too large; use a larger unit") from None
    for index, _ in np.argwhere(~np.isfinite(grid))[:1]:
        raise InputError(f"{key}: row {index + 1} holds NaN or infinity; give finite numbers")
    return grid


def _check_points(points: NDArray[np.float64], metric: str, scale: int) -> None:
    if metric not in metrics.DIMENSIONS:
        raise unknown_name("metric for coordinates", metric, metrics.DIMENSIONS)
    checks.check_count(len(points), MAX_CITIES, "cities")
    if points.shape[1] != metrics.DIMENSIONS[metric]:
        raise InputError(
            f"{metric} takes {metrics.DIMENSIONS[metric]} coordinates, not {points.shape[1]}"
        )
    if metric not in metrics.ON_THE_GLOBE:
        _check_length(len(points), sum(metrics.sides(points)) * scale + 1, scale)
        return
    for index, _ in np.argwhere(np.abs(points) > (360 if metric == "GEO" else 90, 360))[:1]:
        raise InputError(
            f"city {index + 1} at {points[index].tolist()} is not on the globe; "
            "give the latitude, then the longitude, in degrees"
        )
    half_the_equator_km = 20_040
    farthest_km = min(sum(metrics.sides(points)) * 190 + 1, half_the_equator_km)
    _check_length(len(points), farthest_km * (1000 if metric == "GEOM" else scale), scale)


def _check_length(cities: int, longest_cost: float, scale: int) -> None:
    if not cities * longest_cost <= MAX_EXACT_INTEGER:
        raise InputError(
            f"{cities:,} cities up to {longest_cost / max(scale, 1):.3g} apart could give a tour "
            "too long to add up exactly; use a larger unit or a smaller scale"
        )
