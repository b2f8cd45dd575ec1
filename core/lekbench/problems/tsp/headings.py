"""Which columns of a table hold coordinates, by their headings."""

import re
from collections import defaultdict
from typing import NamedTuple

from lekbench.parsing.tables import Row

_SPELLINGS = {
    "x": ("x", "easting"),
    "y": ("y", "northing"),
    "z": ("z",),
    "latitude": ("latitude", "lat", "latitud", "latitudine", "breitengrad"),
    "longitude": ("longitude", "lon", "lng", "long", "longitud", "longitudine", "längengrad"),
}
_AXIS_OF = {spelling: axis for axis, spellings in _SPELLINGS.items() for spelling in spellings}
_AXES = {
    "HAVERSINE": ("latitude", "longitude"),
    "EUC_3D": ("x", "y", "z"),
    "EUC_2D": ("x", "y"),
}
_FILLERS = re.compile(r"\(.*|\[.*|coord(inate)?s?|deg(rees)?|[\W_]")
# As in "Y (lat)".
_IN_BRACKETS = re.compile(r"^[xy] ?[(\[](lat|latitude|lon|lng|long|longitude)[)\]]$")
_WORD_BREAK = re.compile(r"[\W_]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=\D)(?=\d)")
_GLUED = re.compile(r"(pos|loc|geo|gps|)(.+?)(pos|loc|)")

# The columns headed by each axis.
Columns = dict[str, list[int]]


class Axes(NamedTuple):
    metric: str
    columns: Columns


def plain_headings(row: Row) -> list[str]:
    """Headings without case, units or filler words, so that "X coord (m)" is "x"."""
    words = [_FILLERS.sub("", _IN_BRACKETS.sub(r"\1", cell.casefold())) for cell in row.cells]
    return [_AXIS_OF.get(word, word) for word in words]


def is_axis(heading: str) -> bool:
    return heading in _SPELLINGS


def axes_in(row: Row, *, affixed: bool) -> list[Axes]:
    """Each set of columns that gives a position. With `affixed`, stop_lat and stop_lon are one."""
    by_affix: dict[str, Columns] = defaultdict(lambda: defaultdict(list))
    anywhere: Columns = defaultdict(list)
    for column, (cell, heading) in enumerate(zip(row.cells, plain_headings(row), strict=True)):
        axis, affix = _axis_and_affix(cell) if affixed else (heading, "")
        by_affix[affix][axis].append(column)
        anywhere[axis].append(column)
    found = [axes for columns in by_affix.values() for axes in _complete(columns)]
    # A lone letter says too little, but lat_north and lon_east are a pair.
    return found or [axes for axes in _complete(anywhere) if axes.metric == "HAVERSINE"]


def _complete(columns: Columns) -> list[Axes]:
    metrics = [metric for metric, axes in _AXES.items() if set(axes) <= set(columns)]
    return [
        Axes(metric, {axis: columns[axis] for axis in _AXES[metric]})
        for metric in metrics
        if not (metric == "EUC_2D" and "EUC_3D" in metrics)
    ]


def _axis_and_affix(cell: str) -> tuple[str, str]:
    words = [_FILLERS.sub("", word.casefold()) for word in _WORD_BREAK.split(cell[:100])]
    for index, word in reversed(list(enumerate(words))):
        if (match := _GLUED.fullmatch(word)) and match[2] in _AXIS_OF:
            rest = [*words[:index], match[1], match[3], *words[index + 1 :]]
            return _AXIS_OF[match[2]], "".join(rest)
    return "", ""
