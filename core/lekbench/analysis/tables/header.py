"""Where a table's header is: below a title, over two rows, or one cell short as R writes it."""

import re

from lekbench.analysis.tables import headings
from lekbench.analysis.tables.cells import is_blank, is_result
from lekbench.parsing.tables import Row, Table

# The upper and lower heading of each column that has both.
Tiers = dict[int, tuple[str, str]]

_TITLE = re.compile(r"#|%|//|tab\w{0,5}\.? ?\d", re.IGNORECASE)


def find_header(table: Table) -> tuple[Row, Tiers, list[Row]]:
    """The header, as one row, and the rows below it."""
    rows, index = table.rows, table.header_index()
    index = _below_wide_titles(rows, index)
    header, body = rows[index], rows[index + 1 :]
    above = rows[index - 1] if index else Row(0, [])
    tiers: Tiers = {}
    if _lacks_corner(above, rows[index:]):
        header, body = Row(above.line, ["", *above.cells]), rows[index:]
        for row in body:
            if 1 < len(row.cells) < len(header.cells) or (len(row.cells) == 1 and row != body[0]):
                cause = "the row is shorter than those above, as when R wraps a wide table"
                raise table.error(row, f"{cause}; save it with write.csv")
    elif len(body) > 1 and _are_tiers(header, body[0]):
        header, tiers = _joined(table, header, body.pop(0))
    elif _are_tiers(above, header) and (not header.cell(0) or _repeats(header.cells)):
        header, tiers = _joined(table, above, header)
    # pandas prints the name of its index on a line of its own.
    if body and len(body[0].cells) == 1 and len(header.cells) > 1 and _is_key(body[0].cell(0)):
        header.cells[0] = body.pop(0).cells[0]
    if len(body) > 1 and _holds_units(body[0]):
        del body[0]
    if table.delimiter == " " and body:
        _check_spaced(table, header, max(len(row.cells) for row in body))
    table.check_widths(header, body)
    if not body:
        raise table.error(header, "there are no results below this header; add a row per instance")
    return header, tiers, body


def _below_wide_titles(rows: list[Row], index: int) -> int:
    """The commas or spaces of a title can make it as wide as the table."""
    for place, row in enumerate(rows[index + 1 : index + 30], index + 1):
        if _has_results(row) and not _TITLE.match(row.cell(0)):
            break
        top = rows[index]
        is_title = _TITLE.match(" ".join(top.cells)) or _is_key(row.cell(0))
        distinct = len(set(row.cells)) == len(row.cells) > 1 and not any(
            map(is_blank, row.cells[1:])
        )
        fits = any(len(it.cells) == len(row.cells) for it in rows[place + 1 : place + 2])
        if is_title and distinct and fits and not _has_results(row):
            index = place
    return index


def _holds_units(row: Row) -> bool:
    unnamed = not row.cells[0] or row.cells[0][0] in "[("
    alike = len(set(row.cells[1:])) == 1 or all(it[:1] in "[(" for it in row.cells)
    return unnamed and alike and not any(re.search(r"\d", it) or is_result(it) for it in row.cells)


def _check_spaced(table: Table, header: Row, width: int) -> None:
    """A heading of two words would move all that follow it to the wrong column."""
    if len(header.cells) == width + 1 and header.cells[0] in ("#", "%", "//"):
        del header.cells[0]
    if len(header.cells) > width:
        raise table.error(
            header,
            f"{len(header.cells)} headings stand above {width} columns; put quotes round any "
            "heading that holds a space",
        )


def _is_key(heading: str) -> bool:
    return any(headings.names_role(heading, role) is not None for role in ("instance", "algorithm"))


def _has_results(row: Row) -> bool:
    return any(map(is_result, row.cells[1:]))


def _repeats(cells: list[str]) -> bool:
    filled = list(filter(None, cells))
    return 1 < len(set(filled)) < len(filled)


def _lacks_corner(above: Row, rows: list[Row]) -> bool:
    if not 1 < len(above.cells) == len(rows[0].cells) - 1 or not all(above.cells):
        return False
    if _has_results(above) or not _has_results(rows[0]) or _is_key(rows[0].cell(0)):
        return False
    # Under a heading for the names, a cell too many is more likely a decimal comma.
    return not _is_key(above.cell(0)) or all(row.cell(0).isdigit() for row in rows)


def _are_tiers(upper: Row, lower: Row) -> bool:
    names = upper.cells[1:]
    spans = "" in names or _repeats(names) or len(upper.cells) < len(lower.cells)
    return (
        spans
        and len(set(upper.cells) - {""}) > 1
        and not _has_results(lower)
        and _repeats(lower.cells[1:])
    )


def _joined(table: Table, upper: Row, lower: Row) -> tuple[Row, Tiers]:
    cells, tiers, top = [], {}, ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        own, below = upper.cell(column), lower.cell(column)
        if not column or not below or own == below:
            cells.append(below or own)
            top = ""
        elif top := own or top:
            cells.append(f"{top} {below}")
            tiers[column] = (top, below)
        else:
            cells.append(below)
    if {below for _, below in tiers.values()} & set(cells):
        cause = "it is unclear which columns each upper heading spans"
        raise table.error(upper, f"{cause}; put each above the first of its columns")
    return Row(upper.line, cells), tiers
