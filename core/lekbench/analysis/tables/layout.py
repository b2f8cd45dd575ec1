"""How a table is laid out, judged by its structure. What is ambiguous is refused with its flag."""

import re
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from lekbench.analysis.tables import headings
from lekbench.analysis.tables.footers import is_total, odd_instances
from lekbench.analysis.tables.keys import Roles, find_keys, headed
from lekbench.analysis.tables.measures import long_value, wide_values
from lekbench.analysis.tables.repeats import (
    find_runs,
    refuse_failures,
    refuse_mixture,
    refuse_traces,
)
from lekbench.analysis.tables.series import Block, Finding, deviations, typical
from lekbench.analysis.tables.sheet import Sheet, flags, is_among
from lekbench.analysis.tables.strays import by_heading, odd_algorithms
from lekbench.analysis.wording import listing
from lekbench.parsing.tables import Row

_OF_A_RUN = ("state", "feasible", "generations", "evaluations", "seconds", "cpu", "maximize")
# The columns of an export that vary between runs without making them unlike.
_INCIDENTAL = (
    *("id", "attempts", "reused", "worker", "error"),
    *("cpu_seconds", "peak_memory_mb", "seconds_limit", "cpu_seconds_limit"),
)
_Axis = Literal["row", "column"]


@dataclass
class Layout:
    roles: Roles
    # The columns of results with their names. Long form has one.
    values: dict[int, str] = field(default_factory=dict)
    # Where the algorithms are rows, so is the best known value.
    best_known_row: Row | None = None

    def text(self, row: Row, role: str) -> str:
        return " ".join(filter(None, map(row.cell, self.roles.get(role, ()))))


def find_layout(sheet: Sheet, maximize: bool) -> Layout:
    layout = Layout(find_keys(sheet))
    if "instance" in layout.roles and "algorithm" in layout.roles:
        _long(sheet, layout)
    else:
        _wide(sheet, layout, maximize)
    named = {role: " + ".join(map(sheet.name, found)) for role, found in layout.roles.items()}
    shown = [role for role in named if role not in _OF_A_RUN]
    sheet.reading.columns = {
        role: f"column {named[role]}" if named[role].isdigit() else named[role] for role in shown
    } | sheet.reading.columns
    return layout


def _long(sheet: Sheet, layout: Layout) -> None:
    roles, given = layout.roles, sheet.choices.value
    sheet.reading.layout = "long"
    value = None if given is None else sheet.take(sheet.column(given))
    roles |= {role: found for role in _OF_A_RUN if (found := headed(sheet, role))}
    for column in sheet.numeric():
        finding = by_heading(sheet.name(column))
        if finding and finding.action == "best known" and "best_known" not in roles:
            roles["best_known"] = [sheet.take(column)]
    names = [layout.text(row, "instance") or row.cell(0) for row in sheet.body]
    totals = {
        name for name in {*names} if is_total(name) and not is_among(name, sheet.choices.keep)
    }
    sheet.body = [row for row, name in zip(sheet.body, names, strict=True) if name not in totals]
    for name in sorted(totals):
        sheet.reading.leave_out("row", name, "a summary")
    if not sheet.body:
        raise sheet.error("the table holds totals only; add a row per instance")
    find_runs(sheet, roles)
    value = sheet.take(long_value(sheet, roles["instance"])) if value is None else value
    name = sheet.reading.columns["value"] = sheet.name(value)
    layout.values = {value: name}
    if given is not None and headings.folded(name) not in headings.OBJECTIVES:
        # They describe the objective, and something else is compared.
        for role in ("best_known", "maximize"):
            sheet.free += roles.pop(role, [])
    exported = "state" in roles
    for column in [i for i in sheet.free if exported and sheet.name(i) == "problem"][:1]:
        roles["problem"] = [sheet.take(column)]
    refuse_mixture(
        sheet, roles, [i for i in sheet.free if not (exported and sheet.name(i) in _INCIDENTAL)]
    )
    if not exported:
        refuse_traces(sheet, roles)
        refuse_failures(sheet, roles, value)
    for column in sorted(sheet.free):
        sheet.leave_out(column, "not compared")


def _wide(sheet: Sheet, layout: Layout, maximize: bool) -> None:
    roles = layout.roles
    down = "instance" if "instance" in roles else "algorithm"
    sheet.reading.layout = "wide" if down == "instance" else "transposed"
    find_runs(sheet, roles)
    # A setting stands before the results.
    refuse_mixture(sheet, roles, sheet.labels() + sheet.numeric()[:-2][:1])
    layout.values = wide_values(sheet, roles[down][0])
    rows, columns = list(sheet.body), list(layout.values)
    if not columns:
        for row in (row for row in rows if re.search(r"\d", "".join(row.cells[1:][-1:]))):
            cause = f"{row.cells[-1]!r:.40} is not a number, and no column holds results"
            raise sheet.table.error(row, f"{cause}; write them as 12.3, 1.2e3 or 12.3 ± 0.4")
        raise sheet.error("no column holds results; give each algorithm a column")
    # A footer may have its name in the column of row numbers.
    names = [layout.text(row, down) or row.cell(0) for row in rows]
    if len(names) > 2 and names == list(layout.values.values()):
        raise sheet.error("the rows and the columns have the same names, so these are no results")
    texts = [[row.cell(column) for column in columns] for row in rows]
    mark = sheet.table.with_numbers(rows, columns).likely_mark
    block = Block.of(names, list(layout.values.values()), texts, mark)
    judge = _Judge(sheet, layout, rows, columns)
    across: tuple[_Axis, _Axis] = ("row", "column")
    if down == "algorithm":
        block, across = block.transposed(), ("column", "row")
    # Footers come first, since they hide what a column does. Sizes and times hide footers in turn.
    for _ in range(2):
        block = block.without(judge.apply(odd_instances(block), block.instances, across[0]))
        if down == "instance":
            _check_orientation(sheet, roles["instance"][0], block)
        gone = judge.apply(odd_algorithms(block, maximize), block.algorithms, across[1])
        block = block.transposed().without(gone).transposed()
        if not gone or not block.algorithms:
            break
    sheet.body, layout.values = judge.rows, {i: layout.values[i] for i in judge.columns}
    if not sheet.body or not layout.values:
        raise sheet.error("the table holds totals only; add a row per instance")


def _check_orientation(sheet: Sheet, key: int, block: Block) -> None:
    """Results differ more between instances than between algorithms, as a rule."""
    if sheet.choices.instance_columns or headings.mentions_role(sheet.name(key), "instance"):
        return
    if min(block.values.shape) < 2:
        return
    across = typical(np.abs(deviations(block.values)))
    down = typical(np.abs(deviations(block.values.T)))
    numbered = [
        [any(map(str.isdigit, name)) for name in names]
        for names in (block.algorithms, block.instances)
    ]
    named_so = all(numbered[0]) and 2 * sum(numbered[1]) < len(numbered[1])
    if across > 5 * down and len(block.algorithms) > 2 and (across > 0.2 or named_so):
        raise sheet.error(
            f"the results differ far more between the columns ({listing(block.algorithms, 4)}) "
            "than between the rows. If the columns are instances, say --transpose; if the rows "
            f"are, say {flags('instance-column', [sheet.name(key)])}"
        )
    note = "No heading says that the rows are instances. If they are algorithms, say --transpose."
    if note not in sheet.reading.notes:
        sheet.reading.notes.append(note)


@dataclass
class _Judge:
    """Acts on what was found, unless --keep overrules it."""

    sheet: Sheet
    layout: Layout
    rows: list[Row]
    columns: list[int]

    def apply(self, findings: dict[int, Finding], names: list[str], axis: _Axis) -> list[int]:
        """The positions of the rows or columns that are no results."""
        sheet, reading = self.sheet, self.sheet.reading
        gone, doubts = [], {}
        for index, (action, reason) in sorted(findings.items()):
            name = names[index] if axis == "row" else sheet.name(self.columns[index])
            if is_among(name, sheet.choices.keep):
                continue
            if action == "ask":
                doubts[name] = reason
            elif action == "mention":
                note = f"{name!r} {reason}. To leave it out, say {flags('ignore', [name])}."
                reading.notes += [note] * (note not in reading.notes)
            else:
                gone.append(index)
                if action == "leave out" or not self._take_best_known(index, axis):
                    reading.leave_out(axis, name, reason)
        if doubts:
            name, reason = next(iter(doubts.items()))
            like = f" The same doubt holds for {listing(list(doubts)[1:])}." * (len(doubts) > 1)
            raise sheet.error(
                f"the {axis} {name!r} may hold no results: {reason}.{like} To leave out, say "
                f"{flags('ignore', doubts)}; to compare, say {flags('keep', doubts)}"
            )
        for index in reversed(gone):
            del (self.rows if axis == "row" else self.columns)[index]
        return gone

    def _take_best_known(self, index: int, axis: _Axis) -> bool:
        if "best_known" in self.layout.roles or self.layout.best_known_row:
            return False
        if axis == "row":
            self.layout.best_known_row = self.rows[index]
            self.sheet.reading.columns["best_known"] = self.layout.text(
                self.rows[index], "algorithm"
            )
        else:
            self.layout.roles["best_known"] = [self.columns[index]]
        return True
