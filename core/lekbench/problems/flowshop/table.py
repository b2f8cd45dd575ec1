"""A table of times with a row for each job and a column for each machine."""

import numpy as np

from lekbench.parsing.labels import counts_up, labels
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.flowshop import table_roles as roles
from lekbench.problems.flowshop.instance import FlowShopInstance
from lekbench.problems.flowshop.table_roles import JOB, LABEL, MACHINE, is_a
from lekbench.problems.shops import limits
from lekbench.problems.shops.instance import Matrix
from lekbench.problems.shops.sections import first_section
from lekbench.problems.tsp.places import find_header

_FEWEST_BARE_COLUMNS = 4


def _split(table: Table) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the jobs."""
    first, body = table.header_and_body()
    titles = first.cells[1:] or first.cells
    numbered = counts_up(titles)
    corner = is_a(LABEL, first.cells[0]) or (
        (is_a(JOB, first.cells[0]) or is_a(MACHINE, first.cells[0]))
        and not first.cells[0][-1].isdigit()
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
    return any(is_a(JOB, cell) or is_a(MACHINE, cell) for cell in cells[:2])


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
    naming, columns = roles.sort_columns(file, header, body)
    limits.check_shape(len(body), len(columns))
    titles = [(header, header.cells[column]) for column in columns] if header else []
    names = [] if naming is None else [(row, row.cell(naming)) for row in body]
    for row, label in [*titles[-1:], *names[-1:]]:
        if is_a(roles.TOTAL, label):
            raise table.error(row, f"{label!r:.40} is neither a job nor a machine; remove it")
    table = table.with_numbers(body, columns)
    times = np.array([[_time(table, row, column) for column in columns] for row in body])
    for axis, lines, row in (("row", times, body[-1]), ("column", times.T, header or body[0])):
        if _ends_in_sum(lines):
            raise table.error(row, f"the last {axis} is the sum of the others; remove it")
    jobs, machines = labels(table, names) or None, labels(table, titles) or None
    corner = header.cell(naming) if header and naming is not None else ""
    if roles.rows_are_machines(corner, jobs, machines):
        times, jobs, machines = times.T.copy(), machines, jobs
    elif len(body) < len(columns) and not roles.rows_are_jobs(jobs, machines):
        file.warnings.append(
            f"{file.source} is read as {len(body)} jobs on {len(columns)} machines. If its rows "
            "are machines, head their names with machine"
        )
    roles.check_order(file, machines or ())
    return FlowShopInstance(name=file.name, times=times, job_names=jobs, machine_names=machines)


def _ends_in_sum(lines: Matrix) -> bool:
    telling = min(lines.shape) > 2 and lines.size > 9 and lines[:-1].any(axis=1).sum() > 1
    return bool(telling and (lines[-1] == lines[:-1].sum(axis=0)).all())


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
