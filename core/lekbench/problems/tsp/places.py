"""A table of places: x and y, or latitude and longitude, with names if there are any."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError
from lekbench.parsing.tables import Row, Table
from lekbench.problems.checks import check_count
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp import metrics
from lekbench.problems.tsp.instance import MAX_CITIES, TspInstance
from lekbench.support.models import check_name

_HEADINGS = {
    "x": ("x", "easting"),
    "y": ("y", "northing"),
    "z": ("z",),
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon", "lng", "long"),
}
# In order of preference.
_NAME_HEADINGS = ("name", "label", "city", "place", "town", "location", "stop", "site", "customer")
_ID_HEADINGS = ("id", "node", "no", "nr", "number", "index", "")
_FILLERS = re.compile(r"\(.*|\[.*|coord(inate)?s?|deg(rees)?|[\W_]")
_AXES = {
    "HAVERSINE": ("latitude", "longitude"),
    "EUC_3D": ("x", "y", "z"),
    "EUC_2D": ("x", "y"),
}
_TOTAL = re.compile(r"(grand )?total|sum|gesamt|average|mean", re.IGNORECASE)
_DEGREES = {"latitude": 90, "longitude": 360}


def _headings(row: Row) -> list[str]:
    """Headings without case, units or filler words, so that "X coord (m)" is "x"."""
    words = [_FILLERS.sub("", cell.casefold()) for cell in row.cells]
    axes = {spelling: axis for axis, spellings in _HEADINGS.items() for spelling in spellings}
    return [axes.get(word, word) for word in words]


def find_header(table: Table) -> int | None:
    """The index of the row that heads columns of coordinates."""
    for index, row in enumerate(table.rows[:30]):
        if any(set(axes) <= set(_headings(row)) for axes in _AXES.values()):
            return index
    return None


def read_places(file: InstanceFile) -> TspInstance:
    table, name = file.table, file.name
    header_index = find_header(table) or 0
    header, body = table.rows[header_index], table.rows[header_index + 1 :]
    check_count(len(body), MAX_CITIES, "places")
    table.check_widths(header, body)
    headings = _headings(header)
    if {*_AXES["HAVERSINE"], *_AXES["EUC_2D"]} <= set(headings):
        raise table.error(header, "there are both x, y and latitude, longitude; keep one pair")
    metric, axes = next(pair for pair in _AXES.items() if set(pair[1]) <= set(headings))
    for axis in axes:
        if headings.count(axis) > 1:
            raise table.error(header, f"two columns are headed {axis}; keep one")
    columns = {axis: headings.index(axis) for axis in axes}
    points = np.array(
        [[_coordinate(table, row, *axis) for axis in columns.items()] for row in body]
    )
    _refuse_total(table, body[-1], points)
    return TspInstance(
        name=name,
        metric=metric,
        coordinates=points,
        scale=metrics.scale_for_points(metric, points),
        names=_names(table, headings, body),
    )


def _refuse_total(table: Table, last: Row, points: NDArray[np.float64]) -> None:
    if len(points) > 2 and any(_TOTAL.match(cell) for cell in last.cells):
        for summary in (points[:-1].sum(axis=0), points[:-1].mean(axis=0)):
            if np.allclose(points[-1], summary, rtol=1e-3, atol=0):
                raise table.error(last, "this row sums up the others and is no place; remove it")


def _coordinate(table: Table, row: Row, axis: str, column: int) -> float:
    value = table.number(row, column)
    if axis in _DEGREES and abs(value) > _DEGREES[axis]:
        raise table.error(
            row, f"the {axis} {row.cell(column)} is beyond ±{_DEGREES[axis]}; give decimal degrees"
        )
    return value


def _names(table: Table, headings: list[str], body: list[Row]) -> tuple[str, ...] | None:
    def first_column(choices: Sequence[str]) -> int | None:
        found = (headings.index(choice) for choice in choices if choice in headings)
        return next((column for column in found if any(row.cell(column) for row in body)), None)

    id_column = first_column([*_ID_HEADINGS, *(f"{word}id" for word in _NAME_HEADINGS)])
    others = [word for word in headings if word not in _HEADINGS]
    name_column = first_column([*_NAME_HEADINGS, *(word for word in others if "name" in word)])
    if id_column is None and name_column is None:
        name_column = first_column(others[:1] if headings[0] in others else [])
    if name_column is None:
        return None if id_column is None else labels(table, [(r, r.cell(id_column)) for r in body])
    names = [row.cell(name_column) for row in body]
    if id_column is not None:
        ids = labels(table, [(row, row.cell(id_column)) for row in body])
        times = Counter(names)
        names = [
            name if name and times[name] == 1 else f"{name} ({key})"
            for name, key in zip(names, ids, strict=True)
        ]
    return labels(table, list(zip(body, names, strict=True)))


def labels(table: Table, cells: list[tuple[Row, str]]) -> tuple[str, ...]:
    """Distinct names or ids, each on one line. A place that has none goes by its number."""
    lines: dict[str, int] = {}
    for number, (row, cell) in enumerate(cells, 1):
        # A spreadsheet or a data frame may have turned the id 7 into 7.0.
        label = re.sub(r"^(\d+)[.,]0$", r"\1", " ".join(cell.split())) or f"#{number}"
        try:
            check_name(label)
        except InputError as error:
            raise table.error(row, str(error)) from None
        if label in lines:
            cause = f"duplicate name or id {label!r}: line {lines[label]} has it too; change one"
            raise table.error(row, cause)
        lines[label] = row.line
    return tuple(lines)


READER = Reader(
    "a table of places",
    (".csv", ".tsv"),
    lambda file: find_header(file.table) is not None,
    read_places,
    presumed=True,
)
