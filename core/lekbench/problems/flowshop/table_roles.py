"""Which rows and columns of a table are jobs, which are machines, and which are neither."""

import re
from collections.abc import Sequence

from lekbench.parsing.labels import counts_up
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.problems.files import InstanceFile

JOB = re.compile(
    r"(?:(?:job|order|product|part|item|lot|task|trabajo|tarea|tarefa|tâche)s?|batch|auftrag)"
    r"(?![a-z])|j\W?\d+$"
)
MACHINE = re.compile(
    r"(?:(?:machine|stage|station|m[aá]quina)s?|maschinen?)(?![a-z])|m\W?\d+$"
    r"|.* on (?:m|machine) ?\d+$"
)
LABEL = re.compile(r"(?:id|no|nr|number|name|index|unnamed: 0|#|)\.?$")
TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|gesamt|average|mean)\b")
_NOT_MODELLED = re.compile(
    r"\b(?:due|deadline|release|arrival|set-?up|weight|priority|quantity|qty)(?:date|time)?s?\b"
)
_REMARK = re.compile(r"(?:remarks?|notes?|comments?|description)$")
_TIME = re.compile(r"(?:proc\w* ?)?(?:time|duration)\W*\d*$")

_Names = Sequence[str] | None


def _folded(cell: str) -> str:
    return cell.casefold().replace("_", " ")


def is_a(pattern: re.Pattern[str], cell: str) -> bool:
    return pattern.match(_folded(cell)) is not None


def sort_columns(
    file: InstanceFile, header: Row | None, body: list[Row]
) -> tuple[int | None, list[int]]:
    """The column of names, if there is one, and those of times."""
    has_words = not all(is_number(row.cell(0)) for row in body[:2])
    counts = len(body) > 3 and counts_up([row.cell(0) for row in body])
    if header is None:
        if counts:
            file.warnings.append(
                f"{file.source}: the first column counts up, so it is read as the jobs' numbers. "
                "If it holds times, add a header such as M1,M2,M3"
            )
        named = has_words or counts
        return 0 if named else None, list(range(named, len(body[0].cells)))
    cells = header.cells
    _refuse_other_problems(file.table, header)
    # A heading with a number is one of a series, as M1 and job 1 are.
    single = [i for i, cell in enumerate(cells) if not cell[-1:].isdigit() or is_a(LABEL, cell)]
    naming = [i for i in single if _heads_names(cells, i)]
    series = [i for i, cell in enumerate(cells) if i not in single and is_a(MACHINE, cell)]
    is_series = len(series) > 1 and bool(re.search(r"\D0*[01]$", cells[series[0]]))
    if has_words or (0 in single and (counts or is_series)):
        naming = sorted({0, *naming})
    columns = [i for i, it in enumerate(cells) if i not in naming and not is_a(_REMARK, it)]
    for column in columns if is_series else []:
        if column > series[-1] and not is_a(MACHINE, cells[column]):
            raise file.table.error(
                header,
                f"{cells[column]!r:.40} is neither a job nor a machine; remove that column, or "
                "head it like the other machines",
            )
    worded = [i for i in naming if body and not is_number(body[0].cell(i))]
    return next(iter(worded or naming[::-1]), None), columns


def _heads_names(cells: list[str], column: int) -> bool:
    """Not so one of several, as "job A" is beside "job B"."""
    if is_a(LABEL, cells[column]):
        return column < 3 and (column == 0 or bool(cells[column]))
    if column:
        return bool(re.fullmatch(r"jobs?(?: ?(?:id|no\.?|name|number))?", _folded(cells[column])))
    kind = JOB if is_a(JOB, cells[0]) else MACHINE
    alone = not any(is_a(kind, it) for it in cells[1:]) or not re.search(r"[ _]\w$", cells[0])
    return is_a(kind, cells[0]) and alone


def _refuse_other_problems(table: Table, header: Row) -> None:
    for title in header.cells[1:]:
        if _NOT_MODELLED.search(_folded(title)):
            raise table.error(header, f"lekbench does not model {title!r:.40}; remove that column")
    if all(any(is_a(kind, it) for it in header.cells[1:]) for kind in (MACHINE, _TIME)):
        raise table.error(
            header,
            "this lists operations, each with its machine and time. For a flow shop give a row "
            "per job and a column per machine, and for a job shop `n m` above rows of "
            "`machine time` pairs",
        )


def _all_are(pattern: re.Pattern[str], names: _Names) -> bool:
    return names is not None and all(is_a(pattern, name) for name in names)


def rows_are_jobs(rows: _Names, columns: _Names) -> bool:
    return _all_are(MACHINE, columns) or _all_are(JOB, rows)


def rows_are_machines(corner: str, rows: _Names, columns: _Names) -> bool:
    headed = is_a(MACHINE, corner) or _all_are(MACHINE, rows) or _all_are(JOB, columns)
    return headed and not rows_are_jobs(rows, columns)


def check_order(file: InstanceFile, machines: Sequence[str]) -> None:
    """A pivot table sorts M10 before M2."""
    numbers = [int(found[0]) for it in machines if (found := re.search(r"\d{1,9}$", it))]
    if _all_are(MACHINE, machines) and numbers != sorted(numbers):
        file.warnings.append(
            f"{file.source}: the jobs pass the machines in the table's order, "
            f"{', '.join(machines[:4]):.80}, and not in that of their numbers"
        )
