"""The table of an .xlsx workbook, as text that the readers of tables take."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from lekbench.errors import InputError
from lekbench.parsing.numerals import is_ambiguous
from lekbench.parsing.tables import MAX_ROWS
from lekbench.parsing.text import LineError, check_size

MAX_UNPACKED_BYTES = 64 * 2**20
# Empty cells count up to the last of their row, since they take time too.
MAX_CELLS = 2_000_000

_INDEX = "xl/workbook.xml"
_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=.([A-Z]+\d+:[A-Z]+\d+)")

# The values of a sheet by row and column, both from 1.
_Grid = dict[tuple[int, int], object]


def is_workbook(data: bytes) -> bool:
    """Whether this is an .xlsx file, rather than text or another zip archive."""
    if not data.startswith(b"PK\x03\x04"):
        return False
    try:
        return _INDEX in zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False


def workbook_text(data: bytes, source: str) -> str:
    """The one visible sheet that has content, with tabs between cells and a line per row."""
    try:
        with warnings.catch_warnings():
            # They are about styles and drawings, which are not read.
            warnings.filterwarnings("ignore", module="openpyxl")
            grid = _only_sheet(data, source)
    except InputError:
        raise
    except Exception as error:  # The library lets through whatever its parsers raise.
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"{source} is a damaged workbook ({cause:.80}); save it again") from None
    margin = min(column for _, column in grid)
    rows: dict[int, list[str]] = {}
    for (row, column), value in sorted(grid.items()):
        cells = rows.setdefault(row, [])
        cells += [""] * (column - margin - len(cells)) + [_text(value)]
    return "".join("\t".join(rows.get(row, ())) + "\n" for row in range(1, max(rows) + 1))


def _only_sheet(data: bytes, source: str) -> _Grid:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(part.file_size for part in archive.infolist())
    check_size(unpacked, MAX_UNPACKED_BYTES, f"{source} when unpacked")

    def opened(data_only: bool) -> Any:
        return load_workbook(io.BytesIO(data), True, data_only=data_only, keep_links=False)

    book = opened(data_only=False)
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    filled = [sheet for sheet in visible if next(_cells(sheet, source), None)]
    if len(filled) > 1:
        names = ", ".join(repr(sheet.title) for sheet in filled[:8])
        raise InputError(f"{source} has several sheets ({names}); hide all but one, or save as CSV")
    if not filled:
        raise InputError(f"{source} is empty")
    xml = archive.read(filled[0]._worksheet_path)
    cells = list(_cells(opened(data_only=True)[filled[0].title], source))
    for cell in cells:
        # #N/A is how a spreadsheet says that a value is missing.
        if cell.data_type == "e" and cell.value != "#N/A":
            cause = f"cell {cell.coordinate} holds the error {cell.value}; correct or clear it"
            raise LineError(source, cell.row, cause)
    grid: _Grid = {(cell.row, cell.column): cell.value for cell in cells}
    if _FORMULA.search(xml):
        _check_formulas(filled[0], grid, b'fullCalcOnLoad="1"' in archive.read(_INDEX), source)
    grid = {place: value for place, value in grid.items() if _text(value)}
    if not grid:
        raise InputError(f"{source} is empty")
    _fill_merged(grid, xml, source)
    return grid


def _cells(sheet: Any, source: str) -> Iterator[Any]:
    """The cells that hold something, if only a formula's empty text."""
    # The size that a sheet declares is often wrong.
    sheet.reset_dimensions()
    seen = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        seen += len(row)
        if seen > MAX_CELLS or number > MAX_ROWS:
            raise _too_large(source)
        yield from (cell for cell in row if cell.value is not None or cell.data_type == "str")


def _too_large(source: str) -> InputError:
    return InputError(f"{source} spans more than the limit of {MAX_CELLS:,} cells; save it as CSV")


def _check_formulas(sheet: Any, grid: _Grid, stale: bool, source: str) -> None:
    """Programs that write formulas but cannot compute them store no value, or zeros."""
    formulas = [cell for cell in _cells(sheet, source) if cell.data_type == "f"]
    lacking = [cell for cell in formulas if (cell.row, cell.column) not in grid]
    if stale and not any(grid.get((cell.row, cell.column)) for cell in formulas):
        lacking = formulas
    if lacking:
        raise LineError(
            source,
            lacking[0].row,
            f"the formula in cell {lacking[0].coordinate} was never computed; "
            "recalculate the workbook in a spreadsheet program and save it",
        )


def _fill_merged(grid: _Grid, xml: bytes, source: str) -> None:
    """A cell merged downwards holds for each of its rows. One merged across stays at its left."""
    from openpyxl.worksheet.cell_range import CellRange

    spanned = 0
    for match in _MERGED.finditer(xml):
        area = CellRange(match[1].decode())
        if (value := grid.get((area.min_row, area.min_col))) is None:
            continue
        if area.max_col > area.min_col and not isinstance(value, str):
            cause = f"the merged cells {area} share one number; give each column its own"
            raise LineError(source, area.min_row, cause)
        spanned += (area.max_row - area.min_row) * area.max_col
        if spanned > MAX_CELLS:
            raise _too_large(source)
        for row in range(area.min_row, area.max_row + 1):
            grid[row, area.min_col] = value


def _text(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet keeps 15 digits, and a further 0 says that 1.234 is not 1234.
        text = f"{value:.15g}"
        return text + "0" if "e" not in text and is_ambiguous(text) else text
    text = "" if value is None else " ".join(str(value).split())
    return '"' + text.replace('"', '""') + '"' if re.search('[;|, "]', text) else text
