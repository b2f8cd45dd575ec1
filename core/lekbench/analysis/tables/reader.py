"""From a table's rows to results, with an account of how they were read."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from unicodedata import normalize

from lekbench.analysis.exports.runs import unguarded
from lekbench.analysis.results import MAX_MAGNITUDE, Results
from lekbench.analysis.tables.cells import INFEASIBLE, bare, has_aside, is_blank
from lekbench.analysis.tables.forms import read_rows
from lekbench.analysis.tables.layout import Layout, find_layout
from lekbench.analysis.tables.reading import Choices, Reading
from lekbench.analysis.tables.sheet import Sheet
from lekbench.analysis.wording import count, listing
from lekbench.parsing.tables import Row
from lekbench.parsing.text import read_bytes
from lekbench.replies import State
from lekbench.support.models import check_name

MAX_TABLE_BYTES = 512 * 2**20

_NO = ("false", "no", "0")
_YES = ("true", "yes", "1")
# What is left out for these reasons needs no warning.
_HARMLESS = ("--ignore", "--where", "not compared", "another measure", "row numbers")


@dataclass
class TableResults(Results):
    reading: Reading = field(default_factory=Reading)


def read_results(
    path: Path,
    choices: Choices | None = None,
    *,
    maximize: bool = False,
    encoding: str | None = None,
) -> TableResults:
    table = read_rows(read_bytes(path, MAX_TABLE_BYTES), str(path), encoding)
    sheet = Sheet(table, choices or Choices())
    layout = find_layout(sheet, maximize)
    _strip_results(sheet, layout)
    reader = _Reader(sheet, layout, TableResults(maximize, reading=sheet.reading))
    for row in sheet.body:
        reader.add(row)
    return reader.finish()


def _strip_results(sheet: Sheet, layout: Layout) -> None:
    """Leave the bare number in each cell of results."""
    columns = [*layout.values, *layout.roles.get("best_known", ())]
    rows = [*sheet.body, *filter(None, [layout.best_known_row])]
    example, percent = None, False
    for row, column in ((row, i) for row in rows for i in columns if i < len(row.cells)):
        text = row.cells[column]
        if (number := bare(text)) != text:
            row.cells[column] = number
            example = example or (has_aside(text) and f"Of {text!r}, only {number} counts.")
        percent |= number.endswith("%") and column in layout.values
    if example:
        sheet.reading.notes.append(example)
    for row, column in ((row, i) for row in rows if percent for i in columns if row.cell(i)):
        if row.cells[column][-1].isdigit() and column in layout.values:
            cause = f"{row.cells[column]!r:.40} has no % while other results do"
            raise sheet.table.error(row, f"{cause}; write them all one way")
        row.cells[column] = row.cells[column].removesuffix("%").strip()


def _lookalikes(names: Iterable[str]) -> list[str]:
    groups = defaultdict(list)
    for name in names:
        groups[normalize("NFKC", name).casefold().rstrip(".")].append(repr(name))
    alike = [listing(group) for group in groups.values() if len(group) > 1]
    return [f"{group} count as different names; spell them alike if not." for group in alike[:3]]


class _Reader:
    def __init__(self, sheet: Sheet, layout: Layout, results: TableResults) -> None:
        self._layout, self._results, self._text = layout, results, layout.text
        figures = [layout.roles.get(role, ()) for role in ("best_known", "evaluations", "seconds")]
        numbers = [*layout.values, *(column for columns in figures for column in columns)]
        self._table = sheet.table.with_numbers(sheet.body, numbers)
        self._blank_lines: list[int] = []
        self._directions: dict[str, bool] = {}

    def add(self, row: Row) -> None:
        roles = self._layout.roles
        for column, across in self._layout.values.items():
            instance, algorithm = (
                self._name(row, role) if role in roles else unguarded(across)
                for role in ("instance", "algorithm")
            )
            self._add_direction(row, instance)
            if "problem" in roles:
                self._results.problems[instance] = self._name(row, "problem")
            self._add_run(row, column, instance, algorithm)
            best_known = self._optional_number(row, "best_known")
            if (known := self._layout.best_known_row) and not is_blank(known.cell(column)):
                best_known = self._number(known, column)
            if best_known is not None:
                if self._results.instances[instance] not in (None, best_known):
                    cause = f"{instance} has a second best known value; keep one"
                    raise self._table.error(row, cause)
                self._results.instances[instance] = best_known

    def finish(self) -> TableResults:
        results, reading = self._results, self._results.reading
        reading.instances, reading.algorithms = list(results.instances), list(results.algorithms)
        for name in [*results.instances, *results.algorithms]:
            check_name(name)
        for kind in (results.instances, results.algorithms):
            results.remarks += _lookalikes(kind)
        if names := {repr(p.name): None for p in reading.left_out if p.reason not in _HARMLESS}:
            results.remarks.append(f"Left out as totals, sizes or text: {listing(names)}.")
        if lines := self._blank_lines:
            blanks = count(len(lines), "result is", "results are")
            results.remarks.append(f"{blanks} missing from the table, first on line {lines[0]}.")
        every = {value for cell in results.cells.values() for value in cell.objectives}
        if -1 in every and min(every - {-1}, default=0) > 1:
            results.remarks.append(
                "-1 counts as a result. If it marks a failure, write infeasible."
            )
        repeats = [name for (name, _), cell in results.cells.items() if cell.runs > 1]
        if repeats and "seed" not in self._layout.roles:
            results.remarks.append(
                f"Rows repeat {listing(dict.fromkeys(repeats))}, and count as separate runs. "
                "A column headed seed or run says that this is meant."
            )
        return results

    def _name(self, row: Row, role: str) -> str:
        if not (text := self._text(row, role)):
            raise self._table.error(row, f"the {role} has no name; give one in every row")
        return unguarded(text)

    def _number(self, row: Row, column: int) -> float:
        number = self._table.number(row, column)
        if abs(number) > MAX_MAGNITUDE:
            raise self._table.error(row, f"{number:g} is too large; write infeasible for a penalty")
        return number

    def _optional_number(self, row: Row, role: str) -> float | None:
        if is_blank(self._text(row, role)):
            return None
        return self._number(row, self._layout.roles[role][0])

    def _truth(self, row: Row, role: str) -> bool | None:
        if is_blank(text := self._text(row, role).casefold()):
            return None
        if text not in (*_YES, *_NO):
            raise self._table.error(row, f"{role} is {text!r:.40}; write true or false")
        return text in _YES

    def _add_direction(self, row: Row, instance: str) -> None:
        if (maximize := self._truth(row, "maximize")) is None:
            return
        if self._directions.setdefault(instance, maximize) != maximize:
            raise self._table.error(row, f"maximize is both true and false for {instance}")
        if maximize:
            self._results.maximized.add(instance)

    def _add_run(self, row: Row, column: int, instance: str, algorithm: str) -> None:
        cell = self._results.cell(instance, algorithm)
        state = self._text(row, "state").casefold() or State.SUCCEEDED
        if state != State.SUCCEEDED:
            if state not in list(State):
                raise self._table.error(row, f"the state is {state!r:.40}; use {', '.join(State)}")
            self._results.without_result[State(state)] += 1
            return
        text = row.cell(column).casefold()
        # Where higher is better, infinity is no penalty.
        infeasible = INFEASIBLE if self._results.sign(instance) > 0 else INFEASIBLE[:1]
        if self._truth(row, "feasible") is False or text in infeasible:
            cell.infeasible += 1
        elif is_blank(text):
            self._blank_lines.append(row.line)
            return
        else:
            cell.objectives.append(self._number(row, column))
        if seed := self._text(row, "seed"):
            cell.seeds.append(seed)
        for role, figures in (("evaluations", cell.evaluations), ("seconds", cell.seconds)):
            if (figure := self._optional_number(row, role)) is not None:
                figures.append(figure)
        if generations := self._optional_number(row, "generations"):
            most = self._results.generations
            most[algorithm] = max(int(generations), most.get(algorithm, 0))
        if cpu := self._text(row, "cpu"):
            self._results.cpus.add(cpu)
