"""Points without a header: their count, perhaps a tour's length, and `x y` or `id x y` lines."""

import re
from itertools import dropwhile
from typing import NamedTuple

import numpy as np

from lekbench.parsing.labels import count_in, counts_up, labels, told_apart
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.checks import check_count
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp import metrics
from lekbench.problems.tsp.instance import MAX_CITIES, TspInstance

_PLAIN_NUMBER = re.compile(r"[0-9]+(\.[0-9]*)?(e\+?[0-9]+)?")


class _Parts(NamedTuple):
    stated: int | None
    top: Row
    points: list[Row]
    # Lone numbers above or below the points, which programs leave there.
    asides: list[Row]


def _parts(file: InstanceFile) -> _Parts | None:
    rows = [row for row in file.table.rows if row.cells != ["EOF"]]
    below_titles = list(dropwhile(lambda r: count_in(r) is None and not _is_point(r), rows))
    titles, rows = rows[: len(rows) - len(below_titles)], below_titles
    if len(rows) < 3:
        return None
    top, count, asides = rows[0], count_in(rows[0]), []
    if count is not None:
        asides = [row for row in rows[1:2] if len(row.cells) == 1]
        rows = rows[1 + len(asides) :]
    elif len(top.cells) == 2 and len(rows[1].cells) == 3 and top.cells[1] != "3":
        count, rows = count_in(Row(top.line, top.cells[:1])), rows[1:]
        asides = [Row(top.line, top.cells[1:])]
    elif titles and len(titles[-1].cells) == len(top.cells):
        return None  # A header, which names no coordinates.
    points = list(dropwhile(lambda row: len(row.cells) == 1, reversed(rows)))[::-1]
    return _Parts(count, top, points, asides + rows[len(points) :])


def _is_point(row: Row) -> bool:
    return len(row.cells) in (2, 3) and all(map(is_number, row.cells[-2:]))


def _first(row: Row) -> str:
    """numpy saves the id 7 as 7.0 or 7.000e+00, and others pad it with zeros."""
    cell = row.cells[0]
    return f"{float(cell):.15g}" if _PLAIN_NUMBER.fullmatch(cell) else cell


def looks_like_points(file: InstanceFile) -> bool:
    parts = None if looks_like_tsplib(file.text) else _parts(file)
    if parts is None or len(parts.points) < 3:
        return False
    head = parts.points[:100]
    width = len(head[0].cells)
    alike = sum(_is_point(row) and len(row.cells) == width for row in head)
    firsts = [_first(row) for row in head[:3]]
    labelled = counts_up(firsts) or not any(map(is_number, firsts))
    # Such a line gives the sizes of some other problem.
    sizes = parts.stated is None and head[0].cells[1:] in (["1"], ["2"])
    if sizes and head[0].cells[0] == str(len(parts.points) - 1):
        return False
    return 3 * alike >= 2 * len(head) and (width == 2 or labelled)


def read_points(file: InstanceFile) -> TspInstance:
    parts = _parts(file)
    assert parts is not None
    rows, width = parts.points, len(parts.points[0].cells)
    table = file.table.with_numbers(rows, (width - 2, width - 1))
    if parts.stated is None:
        raise table.error(
            parts.top,
            f"this looks like {len(rows):,} places, but a list of places needs a header with x and "
            "y, or with latitude and longitude, to tell a plane from the globe",
        )
    if parts.stated != len(rows):
        cause = f"the count is {parts.stated:,}, but {len(rows):,} places follow; correct either"
        raise table.error(parts.top, cause)
    check_count(len(rows), MAX_CITIES, "places")
    for row in (row for row in rows if len(row.cells) != width):
        raise table.error(row, f"{len(row.cells)} cells, but line {rows[0].line} has {width}")
    firsts = [_first(row) for row in rows]
    numbered = width == 3 and is_number(firsts[0])
    for place, row in enumerate(rows if numbered else (), int(firsts[0]) if numbered else 0):
        if _first(row) != str(place):
            raise table.error(
                row, f"the id is {row.cells[0]:.20}, not {place}; number them in order"
            )
    points = np.array(
        [[table.number(row, width - 2), table.number(row, width - 1)] for row in rows]
    )
    if parts.asides:
        first, more = parts.asides[0], len(parts.asides) - 1
        file.warnings.append(
            f"{file.source}: {first.cells[0]:.30} on line {first.line} is no place and was left out"
            + (f", as were {more:,} more such lines" if more else "")
        )
    reach = sorted(np.abs(points).max(axis=0))
    if reach[0] <= 90 and 1 < reach[1] <= 180 and (points != np.rint(points)).any():
        file.warnings.append(
            f"{file.source} is read as x and y on a plane. If these are degrees, put a header with "
            "latitude and longitude above them"
        )
    names = zip(rows, told_apart(firsts), strict=True)
    return TspInstance(
        name=file.name,
        metric="EUC_2D",
        coordinates=points,
        scale=metrics.scale_for_points("EUC_2D", points),
        names=labels(table, names) if width == 3 and not numbered else None,
    )


READER = Reader("a list of points", (".txt",), looks_like_points, read_points, presumed=True)
