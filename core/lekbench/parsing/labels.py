"""The names of the rows or columns of a table, and a count above it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from lekbench.errors import InputError
from lekbench.parsing.tables import Row, Table
from lekbench.support.models import check_name

_THINGS = "(?:n|size|cities|nodes|points|places)"
_COUNT = re.compile(
    rf"(?:{_THINGS} ?[:=]? ?)?(\d{{1,12}})(?:[.,]0+)?(?: {_THINGS})?", re.IGNORECASE
)


def count_in(row: Row) -> int | None:
    """The number on a line such as `52`, `n = 52` or `52 cities`."""
    match = _COUNT.fullmatch(" ".join(row.cells)) if len(row.cells) <= 3 else None
    return int(match[1]) if match else None


def counts_up(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(start + n) for n in range(len(cells))] for start in (0, 1))


def told_apart(names: Sequence[str], keys: Sequence[str] | None = None) -> list[str]:
    """Namesakes get their key in brackets, or else their number."""
    times = Counter(names)
    return [
        f"{name} ({keys[index] if keys else index + 1})" if name and times[name] > 1 else name
        for index, name in enumerate(names)
    ]


def labels(table: Table, cells: Iterable[tuple[Row, str]]) -> tuple[str, ...]:
    """Distinct names or ids, each on one line. One that has none goes by its number."""
    lines: dict[str, int] = {}
    for number, (row, cell) in enumerate(cells, 1):
        # A spreadsheet or a data frame may have turned the id 7 into 7.0.
        label = re.sub(r"^(\d+)[.,]0$", r"\1", " ".join(cell.split())) or f"#{number}"
        try:
            check_name(label)
        except InputError as error:
            raise table.error(row, str(error)) from None
        if label in lines:
            cause = f"duplicate name or id {label!r}: line {lines[label]} has it too; change one"
            raise table.error(row, cause)
        lines[label] = row.line
    return tuple(lines)
