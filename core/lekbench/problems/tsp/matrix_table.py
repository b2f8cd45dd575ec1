"""A table of distances, from each row's city to each column's, with or without names."""

from itertools import dropwhile

import numpy as np
from numpy.typing import NDArray

from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.text import LineError
from lekbench.problems.checks import check_count
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp.instance import MAX_MATRIX_CITIES, TspInstance
from lekbench.problems.tsp.places import labels

_ON_A_DIAGONAL = ("", "-", "–", "—", "x", "inf", "infinity", "∞", "nan", "na", "n/a")


def looks_like_matrix(file: InstanceFile) -> bool:
    rows = [row.cells for row in file.table.rows[:30] if any(map(is_number, row.cells))]
    if not rows:
        return False
    # One or two counts at the top begin other formats.
    counts = len(rows[0]) <= 2 and all(map(is_number, rows[0])) and rows[0][0].strip("0.,")
    return not counts or all(len(cells) == 2 for cells in rows)


def read_matrix(file: InstanceFile) -> TspInstance:
    table, name = file.table, file.name
    rows = _below_titles(table.rows)
    header, body = (rows[0], rows[1:]) if _has_header(table, rows) else (None, rows)
    cities = len(body)
    width = max(len(row.cells) for row in body)
    first_column = [row.cell(0) for row in body]
    named = (
        not any(map(_is_entry, first_column))
        or (width > cities and (header is not None or _counts_up(first_column)))
        or (header is not None and header.cells[-cities:] == first_column)
    )
    # A triangle's last cell is on the diagonal, and may be left out.
    if (
        cities < 2
        or width - named not in (cities, cities - 1)
        or len(body[0].cells) > cities + named
    ):
        raise _not_square(table, body, named)
    check_count(cities, MAX_MATRIX_CITIES, "cities in the matrix")
    names = labels(table, list(zip(body, first_column, strict=True))) if named else None
    order = list(range(cities))
    if header:
        titles = _titles(table, header, cities)
        order = _column_order(table, header, titles, names or titles)
        names = names or titles
    cells = [_distances(table, row, named, order[i], cities) for i, row in enumerate(body)]
    distances = np.array(cells)[:, order]
    _check_entries(table, body, distances)
    return TspInstance.from_distances(distances, name=name, names=names)


def _below_titles(rows: list[Row]) -> list[Row]:
    width = max(len(row.cells) for row in rows)

    def is_title(row: Row) -> bool:
        return len(row.cells) < max(2, width - 1) and not _is_entry(row.cells[-1])

    return list(dropwhile(is_title, rows)) or rows


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.lower() in _ON_A_DIAGONAL


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(start + n) for n in range(len(cells))] for start in (0, 1))


def _has_header(table: Table, rows: list[Row]) -> bool:
    """Whether the top row names the cities, which it may do by numbers."""
    top, rest = rows[0], rows[1:]
    if len(rest) < 2:
        return False
    if not all(map(_is_entry, top.cells[1:])):
        return not any(map(is_number, top.cells[1:])) or _names_rows(top, rest)
    if len(top.cells) == len(rest):
        return _counts_up(top.cells) or _names_rows(top, rest)
    if is_number(top.cells[0]) or not _names_rows(top, rest):
        return False
    # A symmetric matrix also repeats its first column on top, but its corner is like its diagonal.
    if any(row.cell(index) != top.cells[0] for index, row in enumerate(rest, 1)):
        return True
    if _counts_up(top.cells[1:]):
        raise table.error(top, "these could be ids or distances; put 0 all down the diagonal")
    return False


def _names_rows(top: Row, rest: list[Row]) -> bool:
    return sorted(top.cells[-len(rest) :]) == sorted(row.cell(0) for row in rest)


def _not_square(table: Table, body: list[Row], named: bool) -> LineError:
    widest = max(body, key=lambda row: len(row.cells))
    return table.error(
        widest,
        f"the table is {len(body):,} by {len(widest.cells) - named:,} values. A distance "
        "matrix must be square, and a list of places needs a header with x and y, or with latitude "
        "and longitude",
    )


def _titles(table: Table, header: Row, cities: int) -> tuple[str, ...]:
    if len(header.cells) not in (cities, cities + 1):
        raise table.error(header, f"{len(header.cells):,} headings, but {cities:,} rows follow")
    return labels(table, [(header, cell) for cell in header.cells[-cities:]])


def _column_order(
    table: Table, header: Row, titles: tuple[str, ...], names: tuple[str, ...]
) -> list[int]:
    """Each row's own column. Columns that are merely numbered stand in the order of the rows."""
    columns = {title.casefold(): column for column, title in enumerate(titles)}
    order = [columns.get(name.casefold(), -1) for name in names]
    if titles == names or (max(order) < 0 and _counts_up([t.lstrip("VX") for t in titles])):
        return list(range(len(names)))
    if -1 in order or len(set(order)) < len(order):
        stray = names[order.index(min(order))]
        raise table.error(header, f"no one column is headed {stray!r}; name rows and columns alike")
    return order


def _distances(table: Table, row: Row, first: int, own: int, cities: int) -> NDArray[np.float64]:
    """One row's distances, with NaN for a gap."""
    cells = row.cells[first:]
    if len(cells) == cities and (plain := table.plain_numbers(cells)) is not None:
        return np.array(plain)
    distances = np.full(cities, np.nan)
    for column, cell in enumerate(cells):
        if cell and not (column == own and cell.lower() in _ON_A_DIAGONAL):
            distances[column] = table.number(row, first + column)
    return distances


def _check_entries(table: Table, body: list[Row], distances: NDArray[np.float64]) -> None:
    """Refuse what is no distance, and mirror a triangle if the other is wholly empty."""
    diagonal = np.nan_to_num(distances.diagonal())
    np.fill_diagonal(distances, 0)
    # Some tools forbid staying put with a large number. Any other there hints at a shifted row.
    for city in np.flatnonzero((diagonal > 0) & (diagonal < np.nanmax(distances)))[:1]:
        raise table.error(
            body[city],
            f"city {city + 1} is {diagonal[city]:g} from itself. A distance matrix has 0 on its "
            "diagonal, and a list of places needs a header such as x,y",
        )
    gaps = np.isnan(distances)
    upper = np.triu(np.ones_like(gaps), 1)
    for triangle in (upper, upper.T):
        if gaps[triangle].all():
            distances[triangle] = distances.T[triangle]
    for city, other in np.argwhere(~(distances >= 0))[:1]:
        fault = "negative" if distances[city, other] < 0 else "missing"
        raise table.error(
            body[city], f"the distance to city {other + 1} is {fault}; give 0 or more"
        )


READER = Reader(
    "a table of distances",
    (".csv", ".tsv", ".txt", ".dat"),
    looks_like_matrix,
    read_matrix,
    presumed=True,
)
