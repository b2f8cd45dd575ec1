"""A row for each pair of cities, with their distance."""

import re
from itertools import pairwise

import numpy as np

from lekbench.parsing.labels import count_in, labels
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.checks import check_count
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp.headings import axes_in, plain_headings
from lekbench.problems.tsp.instance import MAX_MATRIX_CITIES, TspInstance
from lekbench.problems.tsp.matrix_shapes import above_notes, is_positive
from lekbench.problems.tsp.zeros import warn_of_free_legs

_NOUN = "(?:city|node|place|name|id)?"
_FROM = re.compile(f"{_NOUN}(?:from|origin|source){_NOUN}")
_TO = re.compile(f"{_NOUN}(?:to|dest|destination|target){_NOUN}")
_DISTANCE = re.compile(r"dist.*|km|miles|cost|weight|length")


def _header(table: Table) -> tuple[Row, int, int] | None:
    """The row that says from and to, with their columns."""
    for row, below in pairwise(table.rows[:30]):
        words = plain_headings(row) if len(row.cells) < 100 else []
        origins, destinations = (
            [i for i, word in enumerate(words) if end.fullmatch(word)] for end in (_FROM, _TO)
        )
        if not len(origins) == len(destinations) == 1 or axes_in(row, affixed=False):
            continue
        # A title may say "from A to B".
        is_prose = table.delimiter == " " and destinations[0] != origins[0] + 1
        has_edges = len(below.cells) == len(words) > 2 and any(map(is_number, below.cells))
        is_headed = len(words) == 3 and any(map(_DISTANCE.fullmatch, words))
        if (has_edges or is_headed) and not is_prose:
            return row, origins[0], destinations[0]
    return None


def _unheaded(table: Table) -> list[Row]:
    """The rows below any counts or headings, if they join each city to every other."""
    rows = above_notes(table.rows)
    start = next((i for i, row in enumerate(rows[:5]) if is_number(row.cell(2))), len(rows))
    body = rows[start:]
    if len(body) < 6 or any(len(row.cells) != 3 for row in body):
        return []
    if any(axes_in(row, affixed=False) for row in rows[:start]):
        return []
    if any(a == b and is_positive(length) for _, (a, b, length) in body):
        return []
    pairs = {frozenset(row.cells[:2]) for row in body if row.cells[0] != row.cells[1]}
    cities = len(frozenset().union(*pairs))
    return body if cities > 2 and 2 * len(pairs) == cities * (cities - 1) else []


def _recognises(file: InstanceFile) -> bool:
    return not looks_like_tsplib(file.text) and bool(_header(file.table) or _unheaded(file.table))


def _layout(table: Table) -> tuple[list[Row], int, int, int]:
    """The edges, and the columns of their two ends and their distance."""
    if (found := _header(table)) is None:
        return _unheaded(table), 0, 1, 2
    header, origin, destination = found
    body = [row for row in above_notes(table.rows) if row.line > header.line]
    table.check_widths(header, body)
    words = plain_headings(header)
    others = [i for i, word in enumerate(words) if word and i not in (origin, destination)]
    lengths = [i for i in others if _DISTANCE.fullmatch(words[i])] or others
    if len(lengths) != 1:
        raise table.error(header, "a list of edges needs one column headed distance")
    return body, origin, destination, lengths[0]


def _read(file: InstanceFile) -> TspInstance:
    body, origin, destination, length = _layout(file.table)
    table = file.table.with_numbers(body, [length])
    rows = {row.cell(end): row for row in body for end in (origin, destination)}
    if "" in rows:
        raise table.error(rows[""], "the edge lacks one of its ends; name both")
    check_count(len(rows), MAX_MATRIX_CITIES, "cities in the list of edges")
    numbered = all(re.fullmatch("[0-9]{1,18}", city) for city in rows)
    cities = sorted(rows, key=int) if numbered else list(rows)
    stated = count_in(Row(0, table.rows[0].cells[:1])) if table.rows[0] != body[0] else None
    if stated not in (None, len(cities), len(body)):
        cause = f"the count is {stated:,}, but the edges join {len(cities):,} cities"
        raise table.error(table.rows[0], f"{cause}; correct either")
    place = {city: index for index, city in enumerate(cities)}
    distances = np.full((len(cities), len(cities)), np.nan)
    for row in body:
        leg, value = (
            (place[row.cell(origin)], place[row.cell(destination)]),
            table.number(row, length),
        )
        if value < 0 or not (np.isnan(distances[leg]) or distances[leg] == value):
            raise table.error(row, "give each edge one distance, of 0 or more")
        distances[leg] = value
    np.fill_diagonal(distances, 0)
    gaps = np.isnan(distances)
    # Where some edges are given both ways, one that is not may be a one-way road.
    if (gaps | gaps.T).sum() == gaps.size - len(cities):
        distances[gaps] = distances.T[gaps]
    for a, b in np.argwhere(np.isnan(distances))[:1]:
        spellings = {city.casefold().rstrip("."): city for city in cities}
        for city in (city for city in cities if city not in spellings.values()):
            other = spellings[city.casefold().rstrip(".")]
            raise table.error(rows[city], f"{city!r:.40} is also {other!r:.40}; spell it one way")
        raise table.error(
            rows[cities[a]],
            f"no edge leads from {cities[a]!r:.40} to {cities[b]!r:.40}; give every pair, with a "
            "large distance where there is no road",
        )
    warn_of_free_legs(distances, file)
    names = labels(table, ((rows[city], city) for city in cities))
    return TspInstance.from_distances(distances, name=file.name, names=names)


READER = Reader("a list of edges", (".csv", ".tsv", ".txt"), _recognises, _read)
