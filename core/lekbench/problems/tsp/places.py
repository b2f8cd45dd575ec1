"""A table of places: x and y, or latitude and longitude, with names if there are any."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from lekbench.parsing.labels import count_in, counts_up, labels, told_apart
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.checks import check_count
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp import metrics
from lekbench.problems.tsp.headings import Axes, axes_in, is_axis, plain_headings
from lekbench.problems.tsp.instance import MAX_CITIES, TspInstance
from lekbench.problems.tsp.matrix_shapes import above_notes, heads_matrix
from lekbench.problems.tsp.place_checks import COMMENT, check_degrees, check_rows
from lekbench.problems.tsp.triangles import triangle_grid

# In order of preference.
_NAME_HEADINGS = ("name", "label", "city", "place", "town", "location", "stop", "site", "customer")
_ID_HEADINGS = ("id", "node", "no", "nr", "number", "index", "")
_CODE_HEADING = re.compile(r"(id|code|key|ref|version)$")
_DEGREES = {"latitude": 90, "longitude": 360}


class Header(NamedTuple):
    row: Row
    axes: list[Axes]
    above: list[Row]
    body: list[Row]


def find_header(table: Table) -> Header | None:
    """A plain x and y come before headings that only contain them."""
    for affixed in (False, True):
        for index, row in enumerate(table.rows[:30]):
            if not axes_in(row, affixed=affixed):
                continue
            body = [it for it in above_notes(table.rows[index + 1 :]) if not _is_remark(it)]
            row = _aligned(row, body, table.delimiter)
            axes = axes_in(row, affixed=affixed)
            # A sentence may hold the same words, but has no numbers under them.
            if not axes or (affixed and not _heads_numbers(axes[0], body)):
                continue
            labelled = set(plain_headings(row)) & {*_NAME_HEADINGS, *_ID_HEADINGS}
            if heads_matrix(row, body, may_lack_row_names=not labelled):
                return None
            if not labelled and 1 < len(body) <= len(row.cells) and triangle_grid([row, *body]):
                return None
            return Header(row, axes, table.rows[:index], body)
    return None


def _is_remark(row: Row) -> bool:
    if row.cells == ["EOF"]:
        return True
    return bool(COMMENT.match(row.cells[0])) and sum(map(is_number, row.cells)) < 2


def _aligned(header: Row, body: list[Row], delimiter: str) -> Row:
    """A comment sign may head no column, and R writes no heading above its row names."""
    widths = {len(row.cells) - len(header.cells) for row in body}
    if COMMENT.fullmatch(header.cells[0]) and max(widths, default=0) < 0:
        if delimiter == " " or is_axis(plain_headings(header)[-1]):
            return Row(header.line, header.cells[1:])
    elif widths == {1} and len(body) > 2 and counts_up([row.cells[0] for row in body]):
        return Row(header.line, ["", *header.cells])
    return header


def _heads_numbers(axes: Axes, body: list[Row]) -> bool:
    """The first place may be faulty, but a header below shows that this row was a title."""
    rows = takewhile(lambda row: not axes_in(row, affixed=True), body[:3])
    return any(all(is_number(row.cell(c[0])) for c in axes.columns.values()) for row in rows)


def looks_like_places(file: InstanceFile) -> bool:
    return not looks_like_tsplib(file.text) and find_header(file.table) is not None


def read_places(file: InstanceFile) -> TspInstance:
    table, found = file.table, find_header(file.table)
    assert found is not None
    header, body = found.row, found.body
    check_count(len(body), MAX_CITIES, "places")
    table.check_widths(header, body)
    (metric, headed), *others = found.axes
    if others:
        pairs = [", ".join(header.cells[c[0]] for c in it.columns.values()) for it in found.axes]
        raise table.error(header, f"there are both {pairs[0]} and {pairs[1]}; keep one pair")
    for axis in (axis for axis, columns in headed.items() if len(columns) > 1):
        raise table.error(header, f"two columns are headed {axis}; keep one")
    columns = {axis: column for axis, (column,) in headed.items()}
    axis_at = {column: axis for axis, column in columns.items()}
    headings = [axis_at.get(i, heading) for i, heading in enumerate(plain_headings(header))]
    id_column, name_column = _label_columns(headings, body)
    measures = [
        column
        for column, heading in enumerate(headings)
        if column not in (id_column, name_column) and not _CODE_HEADING.search(heading)
    ]
    table = table.with_numbers(body, measures)
    points = np.array([[_coordinate(table, row, *it) for it in columns.items()] for row in body])
    check_rows(file, body, points)
    if metric == "HAVERSINE":
        check_degrees(table, header, body, list(columns.values()))
    for row in found.above[-1:]:
        if (count := count_in(row)) not in (None, len(body)):
            file.warnings.append(
                f"{file.source}: line {row.line} says {count}, but {len(body):,} places follow"
            )
    return TspInstance(
        name=file.name,
        metric=metric,
        coordinates=points,
        scale=metrics.scale_for_points(metric, points),
        names=_names(table, body, id_column, name_column),
    )


def _coordinate(table: Table, row: Row, axis: str, column: int) -> float:
    value = table.number(row, column)
    if axis in _DEGREES and abs(value) > _DEGREES[axis]:
        raise table.error(
            row, f"the {axis} {row.cell(column)} is beyond ±{_DEGREES[axis]}; give decimal degrees"
        )
    return value


def is_label(heading: str) -> bool:
    return heading in (*_NAME_HEADINGS, *_ID_HEADINGS) or bool(_CODE_HEADING.search(heading))


def _label_columns(headings: list[str], body: list[Row]) -> tuple[int | None, int | None]:
    """The column of ids, and that of names."""

    def first_column(choices: Sequence[str]) -> int | None:
        found = (headings.index(choice) for choice in choices if choice in headings)
        return next((column for column in found if any(row.cell(column) for row in body)), None)

    id_column = first_column([*_ID_HEADINGS, *(f"{word}id" for word in _NAME_HEADINGS)])
    others = [word for word in headings if not is_axis(word)]
    name_column = first_column([*_NAME_HEADINGS, *(word for word in others if "name" in word)])
    if id_column is None and name_column is None:
        name_column = first_column(others[:1] if headings[0] in others else [])
    return id_column, name_column


def _names(
    table: Table, body: list[Row], id_column: int | None, name_column: int | None
) -> tuple[str, ...] | None:
    def cells(column: int) -> list[str]:
        return [" ".join(row.cell(column).split()) for row in body]

    ids = None if id_column is None else labels(table, zip(body, cells(id_column), strict=True))
    if name_column is None:
        return ids
    names = cells(name_column)
    if ids:
        names = [it or f"({key})" for it, key in zip(told_apart(names, ids), ids, strict=True)]
    elif len(set(names)) < len(names):
        # A column of words, such as the state, tells namesakes apart better than a number.
        others = (cells(column) for column in range(len(body[0].cells)) if column != name_column)
        words = (keys for keys in others if all(keys) and not any(map(is_number, keys)))
        keyed = (told_apart(names, keys) for keys in words)
        names = next((it for it in keyed if len(set(it)) == len(it)), told_apart(names))
    return labels(table, zip(body, names, strict=True))


READER = Reader(
    "a table of places", (".csv", ".tsv", ".xlsx"), looks_like_places, read_places, presumed=True
)
