"""Tables as spreadsheets and people save them, with the line of every row."""

import csv
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import islice
from typing import NamedTuple, Self

from lekbench.errors import InputError
from lekbench.parsing import numerals
from lekbench.parsing.text import LineError, decode_text, without_fences

MAX_ROWS = 1_100_000
MAX_CELLS = 25_000_000
MAX_LINE = 1_000_000

# In order of precedence: cells between semicolons may hold commas, and any may hold spaces.
_DELIMITERS = "\t;|, "
_DECLARED_DELIMITER = re.compile(r'\s*"?sep=(.)"?[^\w\n]*$', re.IGNORECASE | re.MULTILINE)
_SAMPLE = 200_000
_COULD_BE_THOUSANDS = re.compile(r"[.,][0-9]{3}(?![0-9])")
# A last line, which comes out as a row of its own unless an open quote swallows it.
_END = "\0"


class Row(NamedTuple):
    line: int
    # Stripped of spaces, and without the empty cells at the row's end.
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """Every row that is not blank, titles included."""

    source: str
    delimiter: str
    rows: list[Row]
    # The rows and columns that are read as numbers, once a reader has said so.
    numbers: tuple[list[Row], Collection[int]] | None = None

    def with_numbers(self, body: list[Row], columns: Collection[int]) -> Self:
        """The same table, in which only these cells tell the decimal mark. A name may be 1.2."""
        return replace(self, numbers=(body, set(columns)))

    def header_index(self) -> int:
        """The header is the first row as wide as most are. What stands above it is a title."""
        if not self.rows:
            raise InputError(f"{self.source} is empty")
        widths = Counter(len(row.cells) for row in self.rows)
        usual = max(widths, key=lambda width: (width > 1, widths[width], width))
        return next(i for i, row in enumerate(self.rows) if len(row.cells) >= usual)

    def header_and_body(self) -> tuple[Row, list[Row]]:
        index = self.header_index()
        header, body = self.rows[index], self.rows[index + 1 :]
        self.check_widths(header, body)
        return header, body

    def check_widths(self, header: Row, body: list[Row]) -> None:
        for row in body:
            if len(row.cells) > len(header.cells):
                raise self.error(
                    row,
                    f"{len(row.cells)} cells, but the header on line {header.line} has "
                    f"{len(header.cells)}; put quotes round any cell that holds {self.delimiter!r}",
                )

    def error(self, row: Row, cause: str) -> LineError:
        return LineError(self.source, row.line, cause)

    def number(self, row: Row, column: int) -> float:
        """A cell as a finite number, or else an error that gives its line."""
        return float(self._plain(row, column))

    def decimal(self, row: Row, column: int) -> Decimal:
        """As `number`, but exactly as written."""
        return Decimal(self._plain(row, column))

    def plain_numbers(self, cells: list[str]) -> list[float] | None:
        """Many cells at once, if all are simple enough to need none of the checks of `number`."""
        text = " ".join(cells)
        mark = "," if self.delimiter == ";" and "." not in text else "."
        if re.search(f"[^0-9 {mark}]|[0-9]{{100}}", text):
            return None
        if _COULD_BE_THOUSANDS.search(text) and (self.likely_mark != mark or self._is_grouped):
            return None
        try:
            return [float(cell.replace(",", ".")) for cell in cells]
        except ValueError:
            return None

    def _plain(self, row: Row, column: int) -> str:
        text = row.cell(column)
        marks = numerals.decimal_marks(text)
        if not marks:
            found = f"{text!r:.40}" if text else "empty"
            raise self.error(row, f"column {column + 1} is {found}; it must be a number")
        mark = self._settle(row, text) if numerals.is_ambiguous(text) else marks[0]
        plain = numerals.in_plain_notation(text, mark)
        if not math.isfinite(float(plain)):
            raise self.error(row, f"{text!r:.40} is too large a number")
        return plain

    @cached_property
    def _shown_mark(self) -> str | None:
        """The mark on which all the cells agree that can be read in only one way."""
        body, columns = self.numbers or (self.rows, None)
        cells = (
            (column, cell)
            for row in body
            for column, cell in enumerate(row.cells)
            if ("." in cell or "," in cell) and (columns is None or column in columns)
        )
        showing: dict[str, set[int]] = {}
        with_commas = set()
        for column, cell in islice(cells, _SAMPLE):
            marks = numerals.decimal_marks(cell)
            if len(marks) == 1:
                showing.setdefault(marks[0], set()).add(column)
            elif marks and "," in cell:
                with_commas.add(column)
        # Unless the reader has said, one dotted column beside several with commas may hold names.
        dotted = showing.get(".", set())
        outvoted = len(dotted) == 1 < len(with_commas) and dotted.isdisjoint(with_commas)
        if outvoted and columns is None and self.delimiter != ",":
            del showing["."]
        return next(iter(showing)) if len(showing) == 1 else None

    @cached_property
    def _is_grouped(self) -> bool:
        """Whether a column has 442 beside 7.883, which suggests thousands against the custom."""
        if self._shown_mark or self.delimiter == "," or self.numbers is None:
            return False
        body, columns = self.numbers
        for column in islice(columns, 100):
            cells = [row.cell(column) for row in body[:1000]]
            digits = max((len(cell) for cell in cells if cell.isdigit()), default=0)
            if digits == 3 and sum(map(numerals.is_ambiguous, cells)) > 1:
                return True
        return False

    @property
    def _customary_mark(self) -> str:
        return "," if self.delimiter == ";" else "."

    @property
    def likely_mark(self) -> str:
        return self._shown_mark or self._customary_mark

    def _settle(self, row: Row, text: str) -> str:
        """The decimal mark for a number that has two readings."""
        if self._shown_mark is None and (self._customary_mark not in text or self._is_grouped):
            raise self.error(
                row,
                f"{text} could have decimals or thousands, and no other cell tells which; "
                f"write {text}0 or {re.sub('[.,]', '', text)}",
            )
        return self.likely_mark


def read_table(data: bytes, source: str, encoding: str | None = None) -> Table:
    return parse_table(decode_text(data, source, encoding), source)


def parse_table(
    text: str, source: str, max_rows: int = MAX_ROWS, max_cells: int = MAX_CELLS
) -> Table:
    # An accent may be saved as part of its letter or after it, and names must compare equal.
    text = unicodedata.normalize("NFC", without_fences(text))
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        delimiter = _find_delimiter(text)
    limits = f"{max_rows:,} rows or {max_cells:,} cells"
    # Blank lines and empty cells make no rows, but take time all the same.
    if text.count("\n") > 2 * MAX_ROWS or (delimiter != " " and text.count(delimiter) > max_cells):
        raise InputError(f"{source} goes past the limit of {limits}")
    if delimiter == " " and len(text) < _SAMPLE and '"' not in text:
        text = _with_phrases_quoted(text)
    rows = []
    cell_count = 0
    for row in _split(text, delimiter, source):
        rows.append(row)
        cell_count += len(row.cells)
        if len(rows) > max_rows or cell_count > max_cells:
            raise LineError(source, row.line, f"the table goes past the limit of {limits}")
    return Table(source, delimiter, rows)


def _find_delimiter(text: str) -> str:
    """The first delimiter that occurs on most lines."""
    sample = re.sub(r'"[^"\n]*"', "text", text.lstrip()[:_SAMPLE])
    lines = [line for line in sample.split("\n") if line.strip()][:200]
    counts = {mark: sum(mark in line.strip(" ") for line in lines) for mark in _DELIMITERS}
    counts["\t"] = sum("\t" in line.strip() for line in lines)
    # In "1,5 2,5" the commas are decimal.
    counts[","] -= sum(
        "," in line and len(words := line.split()) > 1 and all(map(_is_bare_number, words))
        for line in lines
    )
    most = max(counts.values())
    return next((mark for mark, count in counts.items() if 2 * count > most), ",")


def _with_phrases_quoted(text: str) -> str:
    """In columns that are set apart by wide gaps, a single space lies within a name."""

    def cells_of(line: str) -> Iterator[str]:
        for phrase in filter(None, re.split(r"\s{2,}|\t", line.strip())):
            words = phrase.split(" ")
            yield from words if all(map(numerals.is_number, words)) else [f'"{phrase}"']

    lines = text.split("\n")
    if len({len(line.split()) for line in lines} - {0}) < 2:
        return text
    rows = [list(cells_of(line)) for line in lines]
    widths = set(map(len, rows)) - {0}
    return "\n".join(map(" ".join, rows)) if len(widths) == 1 < min(widths) else text


def _is_bare_number(word: str) -> bool:
    return numerals.is_number(word) and word == word.strip(",")


def _split(text: str, delimiter: str, source: str) -> Iterator[Row]:
    reader = csv.reader(_lines(text, delimiter, source), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for record in reader:
            cells = [cell.strip() for cell in record]
            if cells == [_END]:
                return
            while cells and not cells[-1]:
                cells.pop()
            if cells and cells[-1].endswith(_END):
                raise csv.Error
            if cells:
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise LineError(source, line, "a quote is never closed, or a cell is too long") from None


def _lines(text: str, delimiter: str, source: str) -> Iterator[str]:
    for number, match in enumerate(re.finditer(r".*\n|.+", text), 1):
        line = match[0]
        if len(line) > MAX_LINE:
            raise LineError(source, number, f"the line is longer than {MAX_LINE:,} characters")
        yield line.replace("\t", " ") if delimiter == " " else line
    yield _END
