"""Rows that repeat an instance and an algorithm: runs, or results of several kinds."""

import re
from itertools import pairwise

from lekbench.analysis.tables.cells import is_result
from lekbench.analysis.tables.keys import Roles
from lekbench.analysis.tables.sheet import Sheet, flags
from lekbench.analysis.wording import listing
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row

_RUN = re.compile(r"(?:(?:run|rep|seed|fold)[-_ ]?)?(\d{1,6})(?:\.0)?", re.IGNORECASE)
_FAILURE = re.compile(
    r"fail(ed|ure)?|crash(ed)?|error|abort(ed)?|infeasible|invalid", re.IGNORECASE
)


def find_runs(sheet: Sheet, roles: Roles) -> None:
    """Take as the run a column that counts 1, 2, 3 within each instance and algorithm."""
    groups = [] if "seed" in roles else sheet.groups(_key(roles))
    found = [i for i in sheet.free if groups and all(_counts(rows, i) for rows in groups)]
    if len(found) == 1 and len(groups) > 1 and len(sheet.free) > 1 and not sheet.is_kept(found[0]):
        roles["seed"] = [sheet.take(found[0])]


def _counts(rows: list[Row], column: int) -> bool:
    numbers = set()
    for row in rows:
        if not (match := _RUN.fullmatch(row.cell(column))):
            return False
        numbers.add(int(match[1]))
    return len(numbers) > 1 and min(numbers) < 2 and max(numbers) - min(numbers) < len(numbers)


def _key(roles: Roles) -> list[int]:
    return [*roles.get("instance", []), *roles.get("algorithm", [])]


def refuse_mixture(sheet: Sheet, roles: Roles, columns: list[int]) -> None:
    """Rows that repeat are runs, unless one of these columns sorts them into kinds."""
    seed = roles.get("seed", [])
    # Runs that are numbered through the whole table tell nothing.
    if seed and len(set(sheet.texts(seed[0]))) == len(sheet.body):
        seed = []
    groups = sheet.groups(_key(roles) + seed)
    for column in columns if groups else []:
        levels = [frozenset(row.cell(column) for row in rows) for rows in groups]
        mixed = [level for level in levels if len(level) > 1]
        if column in sheet.labels():
            shared = len(groups) == 1 or len(frozenset().union(*mixed)) < sum(map(len, mixed))
            sorts = shared and len(mixed) > len(groups) * (0 if seed else 0.75)
        else:
            sorts = len(mixed) == len(groups) > 1 == len(set(mixed))
        if sorts and not sheet.is_kept(column):
            raise sheet.error(_mixture(sheet, roles, column))
    for rows in groups if not seed else []:
        for title in sheet.titles:
            if rows[0].line < title.line < rows[-1].line:
                cause = "a second table seems to start here, since names repeat below"
                raise sheet.table.error(title, f"{cause}; keep one, or remove this line")


def refuse_traces(sheet: Sheet, roles: Roles) -> None:
    """A run may have a row for each improvement, or for each of several budgets."""
    efforts = [i for role in ("evaluations", "generations", "seconds") for i in roles.get(role, [])]
    refuse_mixture(sheet, roles, efforts)
    groups = sheet.groups(_key(roles) + roles["seed"]) if efforts and "seed" in roles else []
    for column in efforts if len(groups) > 2 else []:
        table = sheet.table.with_numbers(sheet.body, [column])
        spent = (
            [table.number(r, column) for r in it if is_number(r.cell(column))] for it in groups
        )
        rising = [before < after for it in spent for before, after in pairwise(it)]
        if rising and all(rising):
            name = sheet.name(column)
            raise table.error(
                groups[0][1],
                f"each run has several rows with rising {name}, as in a trace; keep the last row "
                f"of each. If every row is a run, say {flags('ignore', [name])}",
            )


def refuse_failures(sheet: Sheet, roles: Roles, value: int) -> None:
    """A run that failed may have a number, such as 0, in place of its result."""
    rows = [row for row in sheet.body if is_result(row.cell(value))]
    for column in sheet.labels() if "feasible" not in roles else []:
        failed = [row for row in rows if _FAILURE.fullmatch(row.cell(column))]
        for row in (row for row in failed if is_number(row.cell(value))):
            name, others = sheet.name(column), {it.cell(column) for it in rows}
            wanted = [f"{name}={it}" for it in sorted(others) if not _FAILURE.fullmatch(it)]
            raise sheet.table.error(
                row,
                f"{name} is {row.cell(column)!r}, yet it has a result. To leave out such rows, "
                f"say {flags('where', wanted[:8])}; to count them, say {flags('ignore', [name])}",
            )


def _mixture(sheet: Sheet, roles: Roles, column: int) -> str:
    name, values = sheet.name(column), list(dict.fromkeys(sheet.texts(column)))
    instance = flags("instance-column", map(sheet.name, [*roles.get("instance", []), column]))
    algorithm = flags("algorithm-column", map(sheet.name, [*roles.get("algorithm", []), column]))
    return (
        f"rows that differ in {name!r} ({listing([repr(v[:40]) for v in values], 8)}) would be "
        f"averaged together; pick one with {flags('where', [f'{name}={values[0]}'])}. If it tells "
        f"instances apart, say {instance}; if algorithms, {algorithm}; if runs, "
        f"{flags('ignore', [name])}"
    )
