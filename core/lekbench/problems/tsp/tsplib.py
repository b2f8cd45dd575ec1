"""TSPLIB instances and tours."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import unknown_name
from lekbench.parsing.tsplib_sections import Part, TsplibFile, looks_like_tsplib, split_tsplib
from lekbench.problems.files import InstanceFile, Reader, SolutionFormat
from lekbench.problems.tsp import metrics
from lekbench.problems.tsp.instance import MAX_CITIES, MAX_MATRIX_CITIES, TspInstance
from lekbench.problems.tsp.zeros import mirror_zero_triangle

# Whether the numbers fill the upper triangle row by row, and whether they include the diagonal.
# In a symmetric matrix, one triangle's columns are the other's rows.
_TRIANGLES = {
    "UPPER_ROW": (True, False),
    "LOWER_ROW": (False, False),
    "UPPER_DIAG_ROW": (True, True),
    "LOWER_DIAG_ROW": (False, True),
    "UPPER_COL": (False, False),
    "LOWER_COL": (True, False),
    "UPPER_DIAG_COL": (False, True),
    "LOWER_DIAG_COL": (True, True),
}
_SECTIONS = ("NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION")
_TYPE = re.compile(r"^[^\S\n]*+TYPE\b\W*+(\w+)", re.IGNORECASE | re.MULTILINE)
_OTHER_PROBLEM = re.compile(r"(DEMAND|DEPOT|EDGE_DATA)_SECTION", re.IGNORECASE)


def looks_like_tsp(file: InstanceFile) -> bool:
    if not looks_like_tsplib(file.text):
        return False
    if kind := _TYPE.search(file.text, 0, 100_000):
        return kind[1].upper() in ("TSP", "ATSP")
    is_tour = "TOUR_SECTION" in file.text and "EDGE_WEIGHT" not in file.text.upper()
    return not (is_tour or _OTHER_PROBLEM.search(file.text))


def read_tsplib(given: InstanceFile) -> TspInstance:
    file, name = split_tsplib(given.text, given.source), given.name
    _refuse_other_problems(file)
    metric = _choice(file.require("EDGE_WEIGHT_TYPE"), [*metrics.DIMENSIONS, "EXPLICIT"])
    cities = file.dimension(MAX_MATRIX_CITIES if metric == "EXPLICIT" else MAX_CITIES)
    drawn = file.parts.get("DISPLAY_DATA_SECTION")
    display = _points(drawn, cities, 2) if drawn else None
    if metric == "EXPLICIT":
        if display is None and (nodes := file.parts.get("NODE_COORD_SECTION")):
            three = any(len(row.cells) == 4 for row in nodes.table(1).rows)
            display = _points(nodes, cities, 3 if three else 2)[:, :2]
        distances = _matrix(file, cities)
        kind = file.parts.get("TYPE")
        if not kind or kind.word() == "TSP":
            _mind_asymmetry(distances, given, declared=bool(kind))
        return TspInstance.from_distances(distances, name=name, display=display)
    if weights := file.parts.get("EDGE_WEIGHT_SECTION"):
        raise weights.error(f"{metric} takes no weights; remove them or make the type EXPLICIT")
    points = _points(file.require("NODE_COORD_SECTION"), cities, metrics.DIMENSIONS[metric])
    scale = metrics.scale_for_points(metric, points) if metric == "HAVERSINE" else 1
    _warn_of_coarse_rounding(points, metric, given)
    return TspInstance(name=name, metric=metric, coordinates=points, display=display, scale=scale)


def _mind_asymmetry(distances: NDArray[np.float64], file: InstanceFile, *, declared: bool) -> None:
    mirror_zero_triangle(distances, file)
    for a, b in np.argwhere(distances != distances.T)[:1] if declared else ():
        file.warnings.append(
            f"{file.source} says TYPE: TSP, but is asymmetric: city {a + 1} to {b + 1} is "
            f"{distances[a, b]:.15g}, and back is {distances[b, a]:.15g}. It is read as it stands; "
            "correct the matrix, or write TYPE: ATSP"
        )


def _choice(part: Part, choices: Sequence[str]) -> str:
    if part.word() not in choices:
        raise part.error(str(unknown_name(part.keyword, part.word(), choices)))
    return part.word()


def _refuse_other_problems(file: TsplibFile) -> None:
    kind = file.parts.get("TYPE")
    if kind and kind.word() not in ("TSP", "ATSP"):
        raise kind.error(f"TYPE is {kind.word()!r:.40}, but an instance must be a TSP or an ATSP")
    for keyword, part in file.parts.items():
        if keyword == "FIXED_EDGES_SECTION":
            if edge := [str(int(city)) for city in part.numbers(2)[:2] if city >= 0]:
                raise part.error(
                    f"FIXED_EDGES_SECTION asks for the fixed edge {'-'.join(edge)}, which lekbench "
                    "does not enforce; remove the section to solve the problem without it"
                )
        elif keyword.endswith("_SECTION") and keyword not in _SECTIONS:
            raise part.error(
                f"{keyword:.40} is not supported; lekbench reads {', '.join(_SECTIONS)}"
            )


def _points(part: Part, cities: int, dimensions: int) -> NDArray[np.float64]:
    table = part.table(cities + 1)
    lines: dict[float, int] = {}
    points = []
    for row in table.rows:
        if len(row.cells) != 1 + dimensions:
            found = " ".join(row.cells)
            raise table.error(
                row, f"expected an id and {dimensions} coordinates, not {found!r:.60}"
            )
        node, *point = (table.number(row, column) for column in range(1 + dimensions))
        if node in lines:
            raise table.error(row, f"duplicate id {row.cells[0]}: line {lines[node]} has it too")
        lines[node] = row.line
        points.append(point)
    if len(points) != cities:
        found = "more" if len(points) > cities else f"only {len(points):,}"
        cause = f"DIMENSION is {cities:,}, but {part.keyword} has {found} cities; correct either"
        raise table.error(table.rows[-1], cause) if points else part.error(cause)
    first = 0 if 0 in lines else 1
    for node, row in zip(lines, table.rows, strict=True):
        if not (node.is_integer() and first <= node < first + cities):
            last = first + cities - 1
            raise table.error(row, f"the id is {row.cells[0]}, but ids run from {first} to {last}")
    return np.array(points)[np.argsort(list(lines))]


def _warn_of_coarse_rounding(points: NDArray[np.float64], metric: str, file: InstanceFile) -> None:
    spacing = max(metrics.sides(points)) / math.sqrt(len(points))
    if metric not in metrics.ON_THE_GLOBE and spacing < 3 and (points != np.rint(points)).any():
        file.warnings.append(
            f"{file.source}: TSPLIB rounds distances to whole numbers, and these cities are only "
            f"about {spacing:.2g} apart. To keep the decimals, save them as a CSV with columns x "
            "and y"
        )


def _matrix(file: TsplibFile, cities: int) -> NDArray[np.float64]:
    layout = _choice(file.require("EDGE_WEIGHT_FORMAT"), ["FULL_MATRIX", *_TRIANGLES])
    given = np.ones((cities, cities), dtype=bool)
    if layout in _TRIANGLES:
        upper, diagonal = _TRIANGLES[layout]
        given = np.tril(given, 0 if diagonal else -1)
        given = given.T if upper else given
    part, expected = file.require("EDGE_WEIGHT_SECTION"), int(given.sum())
    numbers = part.numbers(expected)
    if len(numbers) != expected:
        found = "more" if len(numbers) > expected else f"only {len(numbers):,}"
        raise part.error_at(
            expected,
            f"{layout} with DIMENSION {cities:,} takes {expected:,} weights, but {part.keyword} "
            f"has {found}; correct the one that is wrong",
        )
    off_diagonal = ~np.eye(cities, dtype=bool)[given]
    for index in np.flatnonzero((numbers < 0) & off_diagonal)[:1].tolist():
        raise part.error_at(index, f"the weight {numbers[index]:g} is negative; give 0 or more")
    matrix = np.zeros((cities, cities))
    matrix[given] = numbers
    return matrix + matrix.T if layout in _TRIANGLES else matrix


def read_tour(_: TspInstance, text: str, source: str) -> list[int] | None:
    """The cities of a tour file, as numbered there."""
    if "TOUR_SECTION" not in text.upper():
        return None
    part = split_tsplib(text, source).require("TOUR_SECTION")
    numbers = part.numbers(2 * MAX_CITIES).tolist()
    end = numbers.index(-1) if -1 in numbers else len(numbers)
    for index, city in enumerate(numbers):
        if index > end and city != -1:
            raise part.error_at(index, "a second tour begins; keep one in a file")
        if not city.is_integer():
            raise part.error_at(index, f"{city:g} is not a city's number")
    return [int(city) for city in numbers[:end]]


def format_tour(instance: TspInstance, tour: list[int], remark: str) -> str:
    name, comment = f"{instance.name}.tour", f"Length {instance.evaluate(tour).objective}, {remark}"
    header = f"NAME : {name}\nCOMMENT : {comment}\nTYPE : TOUR\nDIMENSION : {len(tour)}\n"
    return header + "TOUR_SECTION\n" + "".join(f"{city}\n" for city in tour) + "-1\nEOF\n"


def opened(instance: TspInstance, tour: list[Any]) -> list[Any]:
    """A closed tour names its first city again at the end."""
    return tour[:-1] if len(tour) == instance.size + 1 and tour[0] == tour[-1] else tour


READER = Reader(
    "TSPLIB",
    (".tsp", ".atsp"),
    looks_like_tsp,
    read_tsplib,
    presumed=True,
)
TOUR = SolutionFormat(
    "TSPLIB tour", ".tour", read_tour, format_tour, tidy=opened, names=lambda tsp: tsp.names
)
