"""What a file looks like, for the user whose file no reader recognises."""

import re
from itertools import groupby

from lekbench.errors import InputError
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row
from lekbench.parsing.text import line_at
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.files import InstanceFile

_SOLUTION = "a solution, which `lekbench evaluate` takes after its instance"
_SIGNS = {
    r"\A\s*<(!doctype html|html)": "a web page, and not the raw file that it shows",
    r"\A\s*<[?\w]": "XML",
    r"\Aversion https://git-lfs": "a Git LFS pointer, and not the file that it points to",
    r"\A%PDF": "a PDF document",
    r"^\s*TOUR_SECTION|\A\s*Route #": _SOLUTION,
    r"^(algorithms|instances) *:": "a spec, which `lekbench run` takes",
}
_TYPE = re.compile(r"^[^\S\n]*TYPE\b[^\w\n]*(\w{1,20})", re.IGNORECASE | re.MULTILINE)
_HEAD = 100_000


def known_kind(file: InstanceFile) -> str | None:
    head = file.text[:_HEAD]
    for sign, kind in _SIGNS.items():
        if re.search(sign, head, re.IGNORECASE | re.MULTILINE):
            return kind
    if looks_like_tsplib(head):
        if kind_given := _TYPE.search(head):
            line = line_at(head, kind_given.start())
            return f"a TSPLIB file of another problem (line {line}: TYPE is {kind_given[1]!r})"
        return "a TSPLIB file without a TYPE"
    return None


def shape(file: InstanceFile) -> str:
    try:
        rows = file.table.rows
    except InputError:
        rows = []
    first_line = file.text.lstrip()[:40].partition("\n")[0]
    return _numbers(rows) or _table(rows) or f"text that begins {first_line!r}"


def _numbers(rows: list[Row]) -> str | None:
    """Such as `102 bare numbers (line 1 has 2, lines 2 to 6 have 20 each)`."""
    rows = [Row(row.line, " ".join(row.cells).split()) for row in rows]
    if len(rows) > 2 and not all(map(is_number, rows[0].cells)) and len(rows[0].cells) == 1:
        rows = rows[1:]
    if not rows or not all(is_number(cell) for row in rows[:100] for cell in row.cells[:100]):
        return None
    cells = [cell for row in rows for cell in row.cells]
    distinct = set(cells)
    if len(distinct) >= max(3, len(cells) - 1) and distinct <= set(map(str, range(len(cells) + 1))):
        return _SOLUTION
    runs = [list(run) for _, run in groupby(rows, lambda row: len(row.cells))]
    shapes = [
        f"lines {run[0].line} to {run[-1].line} have {len(run[0].cells):,} each"
        if len(run) > 1
        else f"line {run[0].line} has {len(run[0].cells):,}"
        for run in runs[:3]
    ]
    return f"{len(cells):,} bare numbers ({', '.join(shapes)}{', …' if runs[3:] else ''})"


def _table(rows: list[Row]) -> str | None:
    if len(rows) < 2 or not any(map(is_number, rows[-1].cells)):
        return None
    width = len(rows[-1].cells)
    index = next(i for i, row in enumerate(rows) if len(row.cells) >= width)
    header, body = rows[index], rows[index + 1 :]
    if width < 2 or not body or sum(len(row.cells) == width for row in body) * 2 < len(body):
        return None
    if any(map(is_number, header.cells[1:])):
        return f"a table of {len(body) + 1:,} rows of {width:,} cells, with no header"
    headings = ", ".join(f"{cell:.24}" for cell in header.cells[:6] if cell)
    return (
        f"a table of {len(body):,} rows headed {headings}{', …' if header.cells[6:] else ''}. "
        "Places need the headings x and y, or latitude and longitude, and a table of results is "
        "for `lekbench compare`"
    )
