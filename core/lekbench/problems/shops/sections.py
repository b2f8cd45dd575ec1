"""Text files of shops, cut into instances: a line of counts, and the numbers below it.

A collection has prose between its instances. It may hold stray quotes and commas, so these files
are not read as tables.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from lekbench.errors import InputError
from lekbench.parsing import numerals
from lekbench.parsing.tables import MAX_LINE
from lekbench.parsing.text import LineError
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.files import MAX_NUMBERS, MAX_TABLE_ROWS, InstanceFile
from lekbench.problems.shops import limits
from lekbench.problems.shops.instance import Matrix

_WORD = re.compile(r'[^\s;|"]+')
_NAME = re.compile(r"[\W_]*instance\W+([\w.+-]+)\W*", re.IGNORECASE)
_MACHINES = re.compile(r"\W*machines\W*", re.IGNORECASE)
_LOOK_AHEAD = 100_000


class Line(NamedTuple):
    number: int
    words: list[str]


def whole_number(word: str) -> int | None:
    """Also as a spreadsheet or NumPy writes one: 54.0, 54,00 or 5.4e+01."""
    if word.isascii() and word.isdigit() and len(word) < 20:
        return int(word)
    marks = numerals.decimal_marks(word)
    if not marks or numerals.is_ambiguous(word):
        return None
    value = float(numerals.in_plain_notation(word, marks[0]))
    return int(value) if value >= 0 and value.is_integer() else None


def words_of(line: str) -> list[str]:
    """Without any comment. A comma parts numbers, unless something else does."""
    words = _WORD.findall(line.partition("#")[0])
    if len(words) == 1 or any(word != word.strip(",") for word in words):
        return [part for word in words for part in word.split(",") if part]
    return words


@dataclass
class Section:
    source: str
    name: str
    header: Line
    rows: list[Line] = field(default_factory=list)
    count: int = 0  # Of the numbers in the rows.

    def error(self, line: Line, cause: str) -> LineError:
        return LineError(self.source, line.number, cause)

    @property
    def stated_shape(self) -> tuple[int, int]:
        """Jobs and machines, unchecked, with 0 for what is no count."""
        jobs, machines = (whole_number(word) or 0 for word in [*self.header.words, ""][:2])
        return jobs, machines

    def shape(self) -> tuple[int, int]:
        try:
            limits.check_shape(*self.stated_shape)
        except InputError as error:
            raise self.error(self.header, str(error)) from None
        return self.stated_shape

    def has_rows(self, count: int, width: int) -> bool:
        return len(self.rows) == count and all(len(row.words) == width for row in self.rows)

    def matrix(self, count: int, width: int, what: str) -> Matrix:
        """All the numbers, as `count` rows of `what`. A row may be wrapped over several lines."""
        ends = set(np.cumsum([len(row.words) for row in self.rows]).tolist())
        if self.count != count * width or not ends.issuperset(range(width, self.count, width)):
            raise self._misfit(count, width, what)
        numbers = [self._time(row, word) for row in self.rows for word in row.words]
        return np.array(numbers, np.int64).reshape(count, width)

    def line_of(self, index: int) -> Line:
        """The line that holds one of the numbers."""
        return next(islice((row for row in self.rows for _ in row.words), index, None))

    def _misfit(self, count: int, width: int, what: str) -> LineError:
        promise = f"line {self.header.number} promises {count} rows of {what}"
        for row in self.rows[:count]:
            if len(row.words) != width:
                return self.error(row, f"{promise}, {width} numbers each, not {len(row.words)}")
        if len(self.rows) < count:
            last = [self.header, *self.rows][-1]
            return self.error(last, f"{promise}, but they end here after {len(self.rows)}")
        return self.error(
            self.rows[count],
            f"{promise}, but more numbers follow; check the counts, and remove any setup times, "
            "release dates or due dates, which lekbench does not model",
        )

    def _time(self, row: Line, word: str) -> int:
        number = whole_number(word)
        if number is None or number > limits.MAX_TOTAL_TIME:
            raise self.error(
                row,
                f"{word!r:.40} is not a whole number from 0 to {limits.MAX_TOTAL_TIME:,}; "
                "write it in digits alone, in a unit of time that makes it whole",
            )
        return number


def _sections(file: InstanceFile, text: str) -> Iterator[Section]:
    section, name, after_prose, total = None, file.name, False, 0
    for number, match in enumerate(re.finditer(r".*\n|.+", text), 1):
        if number > 3 * MAX_TABLE_ROWS or len(match[0]) > MAX_LINE or total > MAX_NUMBERS:
            raise LineError(file.source, number, "the file is too long for a shop; split it")
        line = Line(number, words_of(match[0]))
        numbers = sum(word.isdigit() or numerals.is_number(word) for word in line.words)
        # Below a header, a row with a slip of the pen is still a row, so that its fault is named.
        if 2 * numbers <= len(line.words) or (section is None and numbers < len(line.words)):
            if len(match[0]) < 300 and (named := _NAME.fullmatch(match[0])):
                name = named[1]
            after_prose |= bool(match[0].strip(' \t\n,;"')) and not _MACHINES.fullmatch(match[0])
            continue
        if section is None or (after_prose and _is_next_header(section, line)):
            if section:
                yield section
            section, name = Section(file.source, name, line), file.name
        else:
            section.rows.append(line)
            section.count += len(line.words)
            if section.count > 2 * limits.MAX_OPERATIONS:
                section.shape()
                raise section.error(line, "there are more numbers than the counts promise")
        after_prose, total = False, total + len(line.words)
    if section:
        yield section


def _is_next_header(section: Section, line: Line) -> bool:
    jobs, machines = section.stated_shape
    return len(line.words) == len(section.header.words) and section.count >= jobs * machines


def read_sections(file: InstanceFile) -> list[Section]:
    sections = list(_sections(file, file.text))
    if len(sections) == 1:
        sections[0].name = file.name
    return sections


def first_section(file: InstanceFile) -> Section | None:
    """The start of the file, if it begins with counts and is of no other known kind."""
    if looks_like_tsplib(file.text):
        return None
    section = next(_sections(file, file.text[:_LOOK_AHEAD]), None)
    if section is None or 0 in (shape := section.stated_shape):
        return None
    # Lists of points have rows of two numbers, and so have the opening hours of berths.
    pairs = sum(len(row.words) == 2 for row in section.rows[:-1])
    too_many = pairs > (0 if min(shape) > 2 else 2 * max(shape))
    return None if too_many and section.count != 2 * np.prod(shape) else section
