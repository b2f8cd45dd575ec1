"""A table of times with a row for each job and a column for each machine."""

import re

import numpy as np

from lekbench.parsing.labels import labels
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.flowshop.instance import FlowShopInstance
from lekbench.problems.shops import limits
from lekbench.problems.shops.sections import first_section
from lekbench.problems.tsp.places import find_header

_JOB = re.compile(r"(?:jobs?|orders?|products?|parts?|items?|lots?|batch|tasks?)(?![a-z])|j\W?\d+$")
_MACHINE = re.compile(r"(?:machines?|stages?|stations?)(?![a-z])|m\W?\d+$")
_LABEL = re.compile(r"(?:id|no|nr|number|name|index|unnamed: 0|#|)\.?$")
_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|gesamt|average|mean)\b")
_NOT_MODELLED = re.compile(r"\b(?:due|deadline|release|set-?up|weight|priority|quantity|qty)\b")
_REMARK = re.compile(r"(?:remarks?|notes?|comments?|description)$")
_FEWEST_BARE_COLUMNS = 4


def _folded(cell: str) -> str:
    return cell.casefold().replace("_", " ")


def _is_a(pattern: re.Pattern[str], cell: str) -> bool:
    return pattern.match(_folded(cell)) is not None


def _split(table: Table) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the jobs."""
    first, body = table.header_and_body()
    titles = first.cells[1:] or first.cells
    numbered = any(titles == [str(n + start) for n in range(len(titles))] for start in (0, 1))
    corner = _is_a(_LABEL, first.cells[0]) or (
        _is_a(_JOB, first.cells[0]) and not first.cells[0][-1].isdigit()
    )
    # A data frame without names heads its columns 0, 1, 2 and so on.
    counts_from_zero = len(titles) > 1 and first.cells == list(map(str, range(len(first.cells))))
    if not any(map(is_number, titles)) or (numbered and corner) or counts_from_zero:
        return first, body
    return None, [first, *body]


def _head(file: InstanceFile) -> list[Row]:
    """The first rows of a table that holds numbers and no places."""
    if looks_like_tsplib(file.text) or file.suffix == ".json":
        return []
    table = Table(file.source, file.table.delimiter, file.table.rows[:30])
    if len(table.rows) < 2 or find_header(table) is not None:
        return []
    return table.rows if any(map(is_number, table.rows[-1].cells)) else []


def _names_jobs_or_machines(file: InstanceFile) -> bool:
    cells = max((row.cells for row in _head(file)), key=len, default=[])
    return any(_is_a(_JOB, cell) or _is_a(_MACHINE, cell) for cell in cells[:2])


def _could_be_times(file: InstanceFile) -> bool:
    if not (head := _head(file)):
        return False
    first = max(head, key=lambda row: len(row.cells))
    rows = [row.cells for row in head if any(map(is_number, row.cells))]
    if len(rows[0]) <= 2 and first_section(file):
        return False
    if file.suffix not in READER.suffixes or _has_diagonal(rows) or _has_diagonal(rows[1:]):
        return False
    return not is_number(first.cell(1)) or len(first.cells) >= _FEWEST_BARE_COLUMNS


def _has_diagonal(rows: list[list[str]]) -> bool:
    for start in (0, 1):
        cells = [row[start + n] for n, row in enumerate(rows) if start + n < len(row)]
        if len(cells) > 1 and len(set(cells)) == 1:
            return True
    return False


def _read(file: InstanceFile) -> FlowShopInstance:
    table = file.table
    header, body = _split(table)
    corner = header.cells[0] if header else "?"
    named = not all(is_number(row.cell(0)) for row in body[:2]) or (
        header is not None and not is_number(corner) and _heads_names(header, body)
    )
    cells = (header or body[0]).cells
    columns = [n for n in range(int(named), len(cells)) if not _is_a(_REMARK, cells[n])]
    limits.check_shape(len(body), len(columns))
    titles = [(header, header.cells[column]) for column in columns] if header else []
    names = [(row, row.cell(0)) for row in body] if named else []
    for row, title in titles:
        if _NOT_MODELLED.search(_folded(title)):
            raise table.error(row, f"lekbench does not model {title!r:.40}; remove that column")
    for row, label in [*titles[-1:], *names[-1:]]:
        if _is_a(_TOTAL, label):
            raise table.error(row, f"{label!r:.40} is neither a job nor a machine; remove it")
    table = table.with_numbers(body, columns)
    times = np.array([[_time(table, row, column) for column in columns] for row in body])
    jobs, machines = labels(table, names) or None, labels(table, titles) or None
    if _rows_are_machines(corner, jobs, machines):
        times, jobs, machines = times.T.copy(), machines, jobs
    return FlowShopInstance(name=file.name, times=times, job_names=jobs, machine_names=machines)


def _heads_names(header: Row, body: list[Row]) -> bool:
    """Whether a first column of numbers names the rows, and holds no times."""
    corner, cells = header.cells[0], [row.cell(0) for row in body]
    if corner[-1:].isdigit() and not _is_a(_LABEL, corner):
        return False
    counts_up = any(cells == [str(n + start) for n in range(len(cells))] for start in (0, 1))
    return (counts_up and len(cells) > 3) or any(
        _is_a(it, corner) for it in (_JOB, _LABEL, _MACHINE)
    )


def _rows_are_machines(
    corner: str, rows: tuple[str, ...] | None, columns: tuple[str, ...] | None
) -> bool:
    def all_are(pattern: re.Pattern[str], names: tuple[str, ...] | None) -> bool:
        return names is not None and all(_is_a(pattern, name) for name in names)

    if all_are(_MACHINE, columns) or all_are(_JOB, rows):
        return False
    headed = rows is not None and _is_a(_MACHINE, corner)
    return headed or all_are(_MACHINE, rows) or all_are(_JOB, columns)


def _time(table: Table, row: Row, column: int) -> int:
    time = table.number(row, column)
    if not (0 <= time <= limits.MAX_TOTAL_TIME and time.is_integer()):
        raise table.error(
            row,
            f"{row.cell(column):.40} is not a whole number from 0 to {limits.MAX_TOTAL_TIME:,}; "
            "use a unit of time that makes it one",
        )
    return int(time)


READER = Reader(
    "a table of jobs and machines", (".csv", ".tsv", ".xlsx"), _names_jobs_or_machines, _read
)
# Distances, points and results are tables of numbers too.
BARE_READER = READER._replace(recognises=_could_be_times, on_request=True)
