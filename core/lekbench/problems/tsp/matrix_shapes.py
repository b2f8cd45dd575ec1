"""Where the names and the distances of a matrix stand in a table."""

import re
from collections import Counter
from itertools import dropwhile
from typing import NamedTuple

from lekbench.parsing.labels import count_in, counts_up
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table

NO_DISTANCE = ("", "-", "–", "—", "x", "inf", "infinity", "∞", "nan", "na", "n/a")
_NOTE = re.compile(r"EOF$|[#%] |//|(source|notes?|units?) ?:", re.IGNORECASE)


class Grid(NamedTuple):
    header: Row | None
    # One row for each city.
    body: list[Row]
    # Whether each row begins with its name.
    named: bool


def is_entry(cell: str) -> bool:
    return is_number(cell) or cell.lower() in NO_DISTANCE


def is_positive(cell: str) -> bool:
    digits = cell.lower().partition("e")[0]
    return is_number(cell) and cell[0] not in "-−" and bool(digits.strip("+0.,"))


def are_names(cells: list[str]) -> bool:
    """A city may be called X or Nan."""
    return not any(map(is_number, cells)) and 2 * sum(map(is_entry, cells)) <= len(cells)


def heads_matrix(header: Row, body: list[Row], *, may_lack_row_names: bool) -> bool:
    """Whether headings such as X and Y are cities, and not coordinates."""
    titles = {cell.casefold() for cell in header.cells}
    if len(body) < 2 or len(body) > len(titles) + 1:
        return False
    if 2 * sum(row.cells[0].casefold() in titles for row in body if row.cells[0]) > len(body):
        return True
    cities = range(len(body))
    if not (may_lack_row_names and len(body) == len(header.cells) > 2):
        return False
    if any(is_positive(body[city].cell(city)) for city in cities):
        return False
    pairs = [(body[a].cell(b), body[b].cell(a)) for a in cities for b in range(a)]
    # Three points in space may have zeros on the diagonal by chance.
    if titles == {"x", "y", "z"}:
        return all(is_positive(there) and there == back for there, back in pairs)
    return all(any(map(is_positive, pair)) and all(map(is_entry, pair)) for pair in pairs)


def above_notes(rows: list[Row]) -> list[Row]:
    def is_note(row: Row) -> bool:
        return len(row.cells) == 1 and bool(_NOTE.match(row.cells[0]))

    return list(dropwhile(is_note, reversed(rows)))[::-1]


def below_count(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """A line at the top with the count of cities, as `n` or `n n`, and the rows below it."""
    for index, row in enumerate(rows[:30]):
        twice = len(row.cells) == 2 and row.cells[0] == row.cells[1]
        top = Row(row.line, row.cells[:1]) if twice else row
        rest = rows[index + 1 :]
        if (count_in(top) or 0) > 1 and len(rest) > 1:
            # The tip of a triangle is a lone number too, and so is a matrix's large diagonal.
            tip = not twice and all(len(it.cells) == n for n, it in enumerate(rest, 2))
            return (None, rows) if tip and is_number(row.cells[0]) else (top, rest)
        if is_number(row.cells[-1]) and is_number(row.cell(1) or row.cells[0]):
            break
    return None, rows


def square_grid(table: Table, rows: list[Row]) -> Grid:
    rows = _below_titles(rows)
    header, body = (rows[0], rows[1:]) if _has_header(table, rows) else (None, rows)
    cities, width = len(body), max(len(row.cells) for row in body)
    first_column = [row.cell(0) for row in body]
    named = (
        are_names(first_column)
        or (width > cities and (header is not None or counts_up(first_column)))
        or (header is not None and header.cells[-cities:] == first_column)
    )
    return Grid(header, body, named)


def has_empty_diagonal(grid: Grid) -> bool:
    """Whether most of its start holds 0, a gap, or one number that forbids staying put."""
    cells = [row.cell(index + grid.named) for index, row in enumerate(grid.body[:30])]
    empty = sum(is_entry(cell) and not is_positive(cell) for cell in cells)
    alike = max(Counter(filter(is_positive, cells)).values(), default=0)
    return 2 * empty > len(cells) or empty + alike == len(cells) > 1


def _below_titles(rows: list[Row]) -> list[Row]:
    width = max(len(row.cells) for row in rows if is_entry(row.cells[-1]) or row is rows[-1])

    def is_title(row: Row) -> bool:
        fits = max(2, width - 1) <= len(row.cells) <= width + 2
        return not fits and not is_entry(row.cells[-1])

    rows = list(dropwhile(is_title, rows)) or rows
    # The words of a title may be as many as the names below it.
    twice = len(rows) > 3 and all(are_names(it.cells) and not is_title(it) for it in rows[:2])
    return rows[twice:]


def _has_header(table: Table, rows: list[Row]) -> bool:
    """Whether the top row names the cities, which it may do by numbers."""
    top, rest = rows[0], rows[1:]
    if len(rest) < 2:
        return False
    if not all(map(is_entry, top.cells[1:])):
        return not any(map(is_number, top.cells[1:])) or _names_rows(top, rest)
    if len(top.cells) == len(rest):
        return counts_up(top.cells) or _names_rows(top, rest)
    if is_number(top.cells[0]) or not _names_rows(top, rest):
        return False
    # A symmetric matrix also repeats its first column on top, but its corner is like its diagonal.
    if any(row.cell(index) != top.cells[0] for index, row in enumerate(rest, 1)):
        return True
    # It also has no gap beside its diagonal, as a triangle under its names has.
    if not (rest[0].cell(2) and rest[1].cell(1)):
        return True
    if counts_up(top.cells[1:]):
        raise table.error(top, "these could be ids or distances; put 0 all down the diagonal")
    return False


def _names_rows(top: Row, rest: list[Row]) -> bool:
    return sorted(top.cells[-len(rest) :]) == sorted(row.cell(0) for row in rest)
