"""QAPLIB's instance files: the size, then two matrices whose rows may wrap anywhere."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from lekbench.errors import InputError
from lekbench.parsing.numerals import is_number
from lekbench.parsing.text import LineError
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.qap.instance import MAX_ENTRY, QapInstance, check_facilities
from lekbench.problems.shops.pairs import format_rows
from lekbench.problems.shops.sections import Line, whole_number, words_of

# Some copies put the optimum, or a bound and the best known value, after the size.
_LONGEST_HEADER = 3
_LONGEST_LINE = 30_000_000
_LOOK_AHEAD = 100_000
_PLAIN = re.compile(r"[ \t\d]+", re.ASCII)


def signed_number(word: str) -> int | None:
    if word[:1] not in ("-", "\u2212"):
        return whole_number(word)
    return number and -number if (number := whole_number(word[1:])) is not None else None


def numeric_lines(text: str) -> Iterator[Line]:
    """Without titles and comments. A row with a slip of the pen stays, so that it is named."""
    started = False
    for number, line in enumerate(text.split("\n"), 1):
        plain = _PLAIN.fullmatch(line, endpos=_LONGEST_LINE)
        words = line[:_LONGEST_LINE].split() if plain else words_of(line[:_LONGEST_LINE])
        numbers = len(words) if plain else sum(it.isdigit() or is_number(it) for it in words)
        if 2 * numbers > len(words) and (started or numbers == len(words)):
            started = True
            yield Line(number, words)


def _recognises(file: InstanceFile) -> bool:
    """Berths and shops begin with counts too, so a faulty file must look more like this format."""
    lines = list(numeric_lines(file.text[:_LOOK_AHEAD]))
    size = whole_number(lines[0].words[0]) if lines else None
    if not size or looks_like_tsplib(file.text):
        return False
    header, *widths = (len(line.words) for line in lines)
    one_matrix = sum(widths) == size**2 and file.suffix != ".dat"
    # Places and edges are listed in rows of two or three.
    listed = (
        file.suffix != ".dat" and size > 3 and set(widths) <= {2, 3} and sum(widths) != 2 * size**2
    )
    rows_follow = header == 1 and min(widths[:1], default=2) > 1
    if file.suffix == ".qap" or (rows_follow and not one_matrix and not listed):
        return True
    if header == 2 and lines[0].words[1] == str(size) and widths[:1] == [2 * size]:
        return False  # The `machine time` pairs of a square shop.
    count = sum(widths) + (header - 1 if header > _LONGEST_HEADER or not widths else 0)
    if len(file.text) > _LOOK_AHEAD:
        return len(file.text) > 4 * size**2 > count and (header == 1 or size > 50)
    return count == 2 * size**2 or (
        file.suffix == ".dat" and header <= _LONGEST_HEADER and count > size**2 > 4
    )


def _entries(line: Line, source: str) -> list[int]:
    numbers = []
    for word in line.words:
        if (number := signed_number(word)) is None or abs(number) > MAX_ENTRY:
            raise LineError(
                source,
                line.number,
                f"{word!r:.40} is not a whole number within ±{MAX_ENTRY:,}; "
                "write it in digits alone, in a unit that makes it whole",
            )
        numbers.append(number)
    return numbers


def _read(file: InstanceFile) -> QapInstance:
    lines = numeric_lines(file.text)
    header, following = next(lines), list(islice(lines, 1))
    size = whole_number(header.words[0]) or 0
    try:
        check_facilities(size)
    except InputError as error:
        raise LineError(file.source, header.number, str(error)) from None
    if len(header.words) > _LONGEST_HEADER or not following:
        following.insert(0, Line(header.number, header.words[1:]))
    promise = f"the size {size} needs two matrices of {size**2:,} numbers each"
    numbers: list[int] = []
    for line in (line for part in (following, lines) for line in part):
        if len(numbers) + len(line.words) > 2 * size**2:
            raise LineError(
                file.source,
                line.number,
                f"{promise}, but more follow; check the size, and remove any third matrix of "
                "linear costs, which lekbench does not model",
            )
        numbers += _entries(line, file.source)
    if len(numbers) < 2 * size**2:
        cause = f"{promise}, but the file ends after {len(numbers):,}; check that it is whole"
        raise LineError(file.source, line.number, cause)
    flow, distance = np.array(numbers, np.int64).reshape(2, size, size)
    return QapInstance(name=file.name, flow=flow, distance=distance)


def format_qaplib(instance: QapInstance) -> str:
    blocks = [[instance.size]], instance.flow.tolist(), instance.distance.tolist()
    return "\n".join(map(format_rows, blocks))


READER = Reader("a QAPLIB file", (".dat", ".qap"), _recognises, _read)
