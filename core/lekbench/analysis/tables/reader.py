"""From a table's rows to results. Whatever is left out or assumed becomes a warning."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from unicodedata import normalize

from lekbench.analysis.exports.runs import unguarded
from lekbench.analysis.results import MAX_MAGNITUDE, Cell, Results
from lekbench.analysis.tables.columns import INFEASIBLE, Columns, is_total
from lekbench.analysis.wording import count, listing
from lekbench.errors import InputError
from lekbench.parsing.tables import Row, Table, read_table
from lekbench.parsing.text import read_bytes
from lekbench.replies import State
from lekbench.support.models import check_name

MAX_TABLE_BYTES = 512 * 2**20

_BLANKS = ("", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none")
_NO = ("false", "no", "0")
_YES = ("true", "yes", "1")


def read_results(
    path: Path, *, maximize: bool = False, value: str | None = None, encoding: str | None = None
) -> Results:
    table = read_table(read_bytes(path, MAX_TABLE_BYTES), str(path), encoding)
    header, body = table.header_and_body()
    if not body:
        raise table.error(header, "there are no results below this header; add a row an instance")
    columns = Columns.of(table, header, body, value)
    # Pasting can bring a second header, or the fence of a Markdown block.
    body = [row for row in body if row.cells != header.cells and row.cells != ["```"]]
    _drop_percent_signs(table, body, columns)
    reader = _Reader(table, columns, Results(maximize))
    for row in body:
        reader.add(row)
    return reader.finish()


def _drop_percent_signs(table: Table, body: list[Row], columns: Columns) -> None:
    cells = [(row, i) for row in body for i in columns.values if row.cell(i).endswith("%")]
    if not cells:
        return
    for row in body:
        for column in columns.values:
            if row.cell(column)[-1:].isdigit():
                cause = f"{row.cell(column)!r:.40} has no % while other results do"
                raise table.error(row, f"{cause}; write them all one way")
    for row, column in cells:
        row.cells[column] = row.cells[column].removesuffix("%").strip()


def _lookalikes(names: Iterable[str]) -> list[str]:
    groups = defaultdict(list)
    for name in names:
        groups[normalize("NFKC", name).casefold().rstrip(".")].append(repr(name))
    alike = [listing(group) for group in groups.values() if len(group) > 1]
    return [f"{group} count as different names; spell them alike if not." for group in alike[:3]]


class _Reader:
    def __init__(self, table: Table, columns: Columns, results: Results) -> None:
        self._table, self._columns, self._results = table, columns, results
        self._left_out = list(columns.left_out)
        # Where higher is better, infinity is no penalty.
        self._infeasible = INFEASIBLE[:1] if results.maximize else INFEASIBLE
        self._blank_lines: list[int] = []

    def add(self, row: Row) -> None:
        roles = self._columns.roles
        down = self._name(row, "instance" if "instance" in roles else "algorithm")
        if is_total(down):
            self._left_out.append(down)
            return
        for column, across in self._columns.values.items():
            if self._columns.long:
                across = self._name(row, "algorithm")
            instance, algorithm = (down, across) if "instance" in roles else (across, down)
            self._add_run(row, column, self._results.cell(instance, algorithm))
        if (best_known := self._optional_number(row, "best_known")) is not None:
            if self._results.instances[down] not in (None, best_known):
                raise self._table.error(row, f"{down} has a second best known value; keep one")
            self._results.instances[down] = best_known

    def finish(self) -> Results:
        results = self._results
        for name in [*results.instances, *results.algorithms]:
            check_name(name)
        if not results.cells:
            raise InputError(f"{self._table.source} holds totals only; add a row an instance")
        for kind in (results.instances, results.algorithms):
            results.remarks += _lookalikes(kind)
        if self._left_out:
            names = listing([repr(name) for name in dict.fromkeys(self._left_out)])
            results.remarks.append(f"Left out as totals, sizes or text: {names}.")
        if lines := self._blank_lines:
            blanks = count(len(lines), "result is", "results are")
            results.remarks.append(f"{blanks} missing from the table, first on line {lines[0]}.")
        repeats = [name for (name, _), cell in results.cells.items() if cell.runs > 1]
        if repeats and "seed" not in self._columns.roles:
            results.remarks.append(
                f"Rows repeat {listing(dict.fromkeys(repeats))}, and count as separate runs. "
                "A column headed seed or run says that this is meant."
            )
        return results

    def _text(self, row: Row, role: str) -> str:
        column = self._columns.roles.get(role)
        return "" if column is None else row.cell(column)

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
        if self._text(row, role).casefold() in _BLANKS:
            return None
        return self._number(row, self._columns.roles[role])

    def _add_run(self, row: Row, column: int, cell: Cell) -> None:
        state = self._text(row, "state").casefold() or State.SUCCEEDED
        if state != State.SUCCEEDED:
            if state not in list(State):
                raise self._table.error(row, f"the state is {state!r:.40}; use {', '.join(State)}")
            self._results.without_result[State(state)] += 1
            return
        text, feasible = row.cell(column).casefold(), self._text(row, "feasible").casefold()
        if feasible not in (*_YES, *_NO, *_BLANKS):
            raise self._table.error(row, f"feasible is {feasible!r:.40}; write true or false")
        if text in self._infeasible or feasible in _NO:
            cell.infeasible += 1
        elif text in _BLANKS:
            self._blank_lines.append(row.line)
            return
        else:
            cell.objectives.append(self._number(row, column))
        if seed := self._text(row, "seed"):
            cell.seeds.append(seed)
        for role, figures in (("evaluations", cell.evaluations), ("seconds", cell.seconds)):
            if (figure := self._optional_number(row, role)) is not None:
                figures.append(figure)
        if cpu := self._text(row, "cpu"):
            self._results.cpus.add(cpu)
