"""Best known values that users supply: a table of names and values."""

import re
from pathlib import Path

from lekbench.errors import InputError
from lekbench.instances.formats import instance_name, text_of
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table, parse_table
from lekbench.parsing.text import read_bytes
from lekbench.support.models import MAX_EXACT_INTEGER

MAX_TABLE_BYTES = 2**20

_NAME_HEADING = re.compile(r"name|instance", re.IGNORECASE)
_VALUE_HEADING = re.compile(r"best|optim|\bopt\b|\bbks\b|\bbkv\b", re.IGNORECASE)
# The form of TSPLIB's own list of optima: `a280 : 2579`.
_COLON = re.compile(r"^([^\s:,;]+)[ \t]*:[ \t]*(?=\d)", re.MULTILINE)


def check_best_known(value: float) -> float:
    if not abs(value) <= MAX_EXACT_INTEGER:
        raise InputError(f"the best known value {value:g} is not within ±{MAX_EXACT_INTEGER:,}")
    return int(value) if value.is_integer() else value


def read_best_known(path: Path, encoding: str | None = None) -> dict[str, float]:
    """Values by case-folded name. A name may carry its file's suffix."""
    source = str(path)
    text = text_of(read_bytes(path, MAX_TABLE_BYTES), source, encoding)
    table = parse_table(_COLON.sub("\\1\t", text), source)
    names, column, body = _layout(table)
    values: dict[str, float] = {}
    for row in body:
        if not row.cell(column):
            continue
        value = table.number(row, column)
        try:
            name, value = instance_name(row.cell(names)).casefold(), check_best_known(value)
        except InputError as error:
            raise table.error(row, str(error)) from None
        if values.setdefault(name, value) != value:
            raise table.error(row, f"{row.cell(names)} has another value above; keep one")
    return values


def _layout(table: Table) -> tuple[int, int, list[Row]]:
    """The column of names, that of values, and the rows below any header."""
    header, body = table.header_and_body()
    if len(header.cells) == 2 and is_number(header.cells[1]):
        return 0, 1, [header, *body]
    values = [i for i, cell in enumerate(header.cells) if _VALUE_HEADING.search(cell)]
    if not values and len(header.cells) == 2:
        values = [1]
    if len(values) != 1 or len(header.cells) < 2 or not body:
        raise table.error(
            header, "give two columns, of names and of values, or head one column best_known"
        )
    others = [i for i in range(len(header.cells)) if i != values[0]]
    names = next((i for i in others if _NAME_HEADING.search(header.cells[i])), others[0])
    return names, values[0], body
