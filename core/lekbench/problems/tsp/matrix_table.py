"""A table of distances, from each row's city to each column's, with or without names."""

import re

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError
from lekbench.parsing.labels import count_in, counts_up, labels, told_apart
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.checks import check_count
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp import matrix_shapes as shapes
from lekbench.problems.tsp.instance import MAX_MATRIX_CITIES, TspInstance
from lekbench.problems.tsp.matrix_shapes import Grid
from lekbench.problems.tsp.triangles import triangle_grid
from lekbench.problems.tsp.zeros import mirror_zero_triangle, warn_of_free_legs


def looks_like_matrix(file: InstanceFile) -> bool:
    if looks_like_tsplib(file.text) or not (rows := shapes.above_notes(file.table.rows)):
        return False
    count, rows = shapes.below_count(rows)
    grid = header, body, named = shapes.square_grid(file.table, rows)
    cells = [cell for row in body[:30] for cell in row.cells[named : named + 30]]
    if not any(map(is_number, cells)):
        return False
    if triangle_grid(rows):
        return True
    cities, width = len(body), max(len(row.cells) for row in body) - named
    if cities < 2 or cities > width + 2 or 2 * sum(map(shapes.is_entry, cells)) < len(cells):
        return False
    if header and named and shapes.heads_matrix(header, body, may_lack_row_names=False):
        return True
    is_bare_square = {len(row.cells) for row in body} == {cities} and not (count or header or named)
    return is_bare_square or (shapes.has_empty_diagonal(grid) and not _are_points(count, body))


def _are_points(count: Row | None, body: list[Row]) -> bool:
    """Three points may have two zeros on the diagonal by chance."""
    if count is None or len(body) < 3 or max(len(row.cells) for row in body) > 3:
        return False
    diagonal = (row.cell(index) for index, row in enumerate(body))
    return len(body[0].cells) == len(body[-1].cells) and (
        len(body[0].cells) == 2 or any(not cell or cell.strip("0.,-") for cell in diagonal)
    )


def read_matrix(file: InstanceFile) -> TspInstance:
    count, rows = shapes.below_count(shapes.above_notes(file.table.rows))
    try:
        instance = _read_grid(file, shapes.square_grid(file.table, rows))
    except InputError:
        if (grid := triangle_grid(rows)) is None:
            raise
        instance = _read_grid(file, grid)
    if count and count_in(count) != instance.size:
        cause = f"the count is {count_in(count):,}, but the matrix has {instance.size:,} cities"
        raise file.table.error(count, f"{cause}; correct either")
    return instance


def _read_grid(file: InstanceFile, grid: Grid) -> TspInstance:
    header, body, named = grid
    cities, widest = len(body), max(body, key=lambda row: len(row.cells))
    table = file.table.with_numbers(body, range(named, len(widest.cells)))
    # A triangle's last cell is on the diagonal, and may be left out.
    width = len(widest.cells) - named
    if cities < 2 or width not in (cities, cities - 1):
        cause = f"the table is {cities:,} by {width:,} values, but a distance matrix is square"
        raise table.error(widest, f"{cause}; give each city one row and one column")
    check_count(cities, MAX_MATRIX_CITIES, "cities in the matrix")
    firsts = told_apart([row.cell(0) for row in body])
    names = labels(table, zip(body, firsts, strict=True)) if named else None
    order = list(range(cities))
    if header:
        titles = _titles(table, header, cities)
        order = _column_order(table, header, titles, names or titles)
        names = names or titles
    cells = [_distances(table, row, named, cities) for row in body]
    distances = np.array(cells)[:, order]
    _check_entries(table, body, distances)
    _refuse_totals(table, body[-1], distances)
    mirror_zero_triangle(distances, file)
    warn_of_free_legs(distances, file)
    return TspInstance.from_distances(distances, name=file.name, names=names)


def _titles(table: Table, header: Row, cities: int) -> tuple[str, ...]:
    if len(header.cells) not in (cities, cities + 1):
        raise table.error(header, f"{len(header.cells):,} headings, but {cities:,} rows follow")
    return labels(table, [(header, title) for title in told_apart(header.cells[-cities:])])


def _column_order(
    table: Table, header: Row, titles: tuple[str, ...], names: tuple[str, ...]
) -> list[int]:
    """Each row's own column. Columns that are merely numbered stand in the order of the rows."""
    columns = {title.casefold(): column for column, title in enumerate(titles)}
    # R turns the heading New York into New.York.
    order = [
        columns.get(it, columns.get(re.sub(r"\W", ".", it), -1)) for it in map(str.casefold, names)
    ]
    if titles == names or (max(order) < 0 and counts_up([t.lstrip("VX") for t in titles])):
        return list(range(len(names)))
    if -1 in order or len(set(order)) < len(order):
        stray = names[order.index(min(order))]
        raise table.error(header, f"no one column is headed {stray!r}; name rows and columns alike")
    return order


def _distances(table: Table, row: Row, first: int, cities: int) -> NDArray[np.float64]:
    """One row's distances, with NaN for a gap."""
    cells = row.cells[first:]
    if len(cells) == cities and (plain := table.plain_numbers(cells)) is not None:
        return np.array(plain)
    distances = np.full(cities, np.nan)
    for column, cell in enumerate(cells):
        if cell.lower() not in shapes.NO_DISTANCE:
            distances[column] = table.number(row, first + column)
    return distances


def _refuse_totals(table: Table, last: Row, distances: NDArray[np.float64]) -> None:
    inner = distances[:-1, :-1]
    given, sums = [distances[-1, :-1], distances[:-1, -1]], [inner.sum(axis=0), inner.sum(axis=1)]
    if len(inner) > 2 and inner.any() and np.allclose(given, sums, rtol=1e-9, atol=0):
        raise table.error(last, "the last row and column sum up the others; remove them")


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
    (".csv", ".tsv", ".txt", ".dat", ".xlsx"),
    looks_like_matrix,
    read_matrix,
    presumed=True,
)
