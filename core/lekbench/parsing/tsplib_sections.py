"""The parts of a TSPLIB file (Reinelt 1991): `KEY : value` lines, and sections of numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError
from lekbench.parsing import numerals
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.text import LineError, line_at

MAX_KEYWORDS = 10_000

_KEYS = "NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE|EDGE_WEIGHT_FORMAT|EOF"
_KEYWORD = re.compile(
    rf"^[^\S\n]*+([A-Z_]+_SECTION\b|(?:{_KEYS})\b|[A-Z_]++(?=[^\S\n]*+:))(?:[:=;,]|[^\S\n])*+",
    re.IGNORECASE | re.MULTILINE,
)
_SIGNATURE = re.compile(
    r"^[^\S\n]*+(?:[A-Z_]+_SECTION\b|EDGE_WEIGHT_TYPE\b|DIMENSION[^\S\n]*+:)",
    re.IGNORECASE | re.MULTILINE,
)
_CHUNK = re.compile(r".{1,65536}[^\s;]*", re.DOTALL)
_NOT_PLAIN = re.compile(r"[^0-9\s.eE+-]")
# A comma between digits may be decimal. Any other separates.
_SEPARATOR = re.compile(r"(?:[\s;]|,(?!\d))+")


def looks_like_tsplib(text: str) -> bool:
    return _SIGNATURE.search(text, 0, 100_000) is not None


def _words(line: str) -> list[str]:
    words = [word for word in _SEPARATOR.split(line) if word]
    return words[0].split(",") if len(words) == 1 and words[0].count(",") > 1 else words


class Part(NamedTuple):
    """A keyword and all that follows it, up to the next one."""

    source: str
    keyword: str
    line: int
    text: str

    def word(self) -> str:
        """The value, in upper case, without any remark after it."""
        return re.split(r"[\s;,(]", self.text, maxsplit=1)[0].upper()

    def error(self, cause: str) -> LineError:
        return LineError(self.source, self.line, cause)

    def rows(self) -> Iterator[Row]:
        line, offset = self.line, 0
        for match in re.finditer(r"[^\s;,].*", self.text):
            line, offset = line + self.text.count("\n", offset, match.start()), match.start()
            for chunk in _CHUNK.finditer(match[0]):
                yield Row(line, _words(chunk[0]))

    def table(self, most_rows: int) -> Table:
        return Table(self.source, " ", list(islice(self.rows(), most_rows)))

    def numbers(self, most: int) -> NDArray[np.float64]:
        """The numbers, wherever their lines wrap. Reading stops soon after `most` of them."""
        blocks = [np.empty(0)]
        count = 0
        for block in self._blocks():
            blocks.append(block)
            count += len(block)
            if count > most:
                break
        return np.concatenate(blocks)

    def _blocks(self) -> Iterator[NDArray[np.float64]]:
        line = self.line
        for match in _CHUNK.finditer(self.text):
            chunk = match[0]
            block = _plain_numbers(chunk)
            if block is None:
                table = self._replace(line=line, text=chunk).table(len(chunk))
                cells = ((row, column) for row in table.rows for column in range(len(row.cells)))
                block = np.array([table.number(*cell) for cell in cells])
            yield block
            line += chunk.count("\n")

    def error_at(self, index: int, cause: str) -> LineError:
        """An error at the line of the number with this index, or at the last line."""
        line = self.line
        for row in self.rows():
            line, index = row.line, index - len(row.cells)
            if index < 0:
                break
        return LineError(self.source, line, cause)


def _plain_numbers(chunk: str) -> NDArray[np.float64] | None:
    try:
        block = np.array(chunk.split(), dtype=np.float64)
    except ValueError:
        return None
    return block if np.isfinite(block).all() and not _NOT_PLAIN.search(chunk) else None


@dataclass(frozen=True)
class TsplibFile:
    source: str
    parts: dict[str, Part]

    def require(self, keyword: str) -> Part:
        if keyword not in self.parts:
            raise InputError(f"{self.source} has no {keyword}; add it")
        return self.parts[keyword]

    def dimension(self, limit: int) -> int:
        part = self.require("DIMENSION")
        text = part.text.split("\n", 1)[0].split("(")[0].strip().rstrip(";,")
        marks = numerals.decimal_marks(text)
        value = float(numerals.in_plain_notation(text, marks[0])) if marks else 0.0
        if not (1 <= value <= limit and value.is_integer()):
            raise part.error(
                f"DIMENSION is {text!r:.40}, but must be a whole number from 1 to the limit of "
                f"{limit:,} for this kind of file"
            )
        return int(value)


def split_tsplib(text: str, source: str) -> TsplibFile:
    matches = list(islice(_KEYWORD.finditer(text), MAX_KEYWORDS + 1))
    if len(matches) > MAX_KEYWORDS:
        raise LineError(source, line_at(text, matches[-1].start()), "too many header lines")
    parts: dict[str, Part] = {}
    line, offset = 1, 0
    for match, (_, end) in zip(
        matches, pairwise([*(m.start() for m in matches), len(text)]), strict=True
    ):
        line, offset = line + text.count("\n", offset, match.start()), match.start()
        part = Part(source, match[1].upper(), line, text[match.end() : end])
        if part.keyword == "EOF":
            break
        earlier = parts.setdefault(part.keyword, part)
        matters = part.keyword.endswith(("_SECTION", "TYPE", "_FORMAT", "DIMENSION"))
        if matters and earlier.text.strip() != part.text.strip():
            raise part.error(f"{part.keyword} already stands on line {earlier.line}; keep one")
    return TsplibFile(source, parts)
