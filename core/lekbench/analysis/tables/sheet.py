"""A table below its header, less the rows and columns that are left out."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from shlex import quote

from lekbench.analysis.tables.cells import is_blank, is_result
from lekbench.analysis.tables.header import find_header
from lekbench.analysis.tables.reading import Choices, Reading
from lekbench.analysis.wording import count
from lekbench.errors import InputError, unknown_name
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table

_SAMPLE = 500
_COMMENT = re.compile(r"(?:#|//) ?[^\W\d]")
_NOTE = re.compile(r"[^\W\d]+ ?: |[*†‡]+ ")


def flags(flag: str, names: Iterable[str]) -> str:
    """As they are typed in a shell."""
    return " ".join(f"--{flag} {quote(name)}" for name in names)


def is_among(name: str, given: Iterable[str]) -> bool:
    return name.casefold() in (text.strip().casefold() for text in given)


class Sheet:
    def __init__(self, table: Table, choices: Choices) -> None:
        self.table, self.choices, self.reading = table, choices, Reading()
        self.header, self.tiers, body = find_header(table)
        # The columns that have no role yet.
        self.free = list(range(len(self.header.cells)))
        # Those that --where has left with one value.
        self.fixed: list[int] = []
        # Pasting can bring a second header.
        body = [row for row in body if row.cells != self.header.cells]
        remarks = self._remarks(body)
        self.titles = [row for row in body if row.line in remarks]
        self.body = [row for row in body if row.line not in remarks]
        if not self.body:
            raise self.error("there are no results below this header; add a row per instance")
        for row in self.titles:
            self.reading.leave_out("row", row.cells[0][:60], "no results")
        self._fill_down()
        self._select(choices.where)
        for name in choices.ignore:
            self._ignore(name)
        if not self.body:
            raise self.error("--ignore leaves no row; ignore less")
        for name in choices.keep:
            if not self._matches(name) and not self._rows_named(name):
                raise unknown_name("row or column", name, filter(None, self.header.cells))

    def error(self, cause: str) -> InputError:
        return self.table.error(self.header, cause)

    def name(self, column: int) -> str:
        """A column's heading, or else its number: the flags take both."""
        return self.header.cell(column) or str(column + 1)

    def column(self, name: str) -> int:
        found = self._matches(name)
        if len(found) > 1:
            raise self.error(f"two columns are headed {name!r:.60}; give the number of one")
        if not found:
            raise unknown_name("column", name, filter(None, self.header.cells))
        return found[0]

    def texts(self, column: int) -> list[str]:
        return [row.cell(column) for row in self.body]

    def groups(self, columns: list[int]) -> list[list[Row]]:
        """The rows that agree in these columns, where there are several."""
        groups: dict[tuple[str, ...], list[Row]] = {}
        for row in self.body:
            groups.setdefault(tuple(map(row.cell, columns)), []).append(row)
        return [rows for rows in groups.values() if len(rows) > 1]

    def is_kept(self, column: int) -> bool:
        return any(column in self._matches(name) for name in self.choices.keep)

    def take(self, column: int) -> int:
        if column in self.free:
            self.free.remove(column)
        return column

    def leave_out(self, column: int, reason: str) -> None:
        self.reading.leave_out("column", self.name(self.take(column)), reason)

    def labels(self) -> list[int]:
        """The free columns that hold mostly text."""
        return [column for column in self.free if column in self._textual]

    def numeric(self) -> list[int]:
        return [column for column in self.free if column not in self._textual]

    def counts_up(self, column: int) -> bool:
        texts = [text.rstrip(".") for text in self.texts(column)]
        # A footer has no number, or has its name there.
        while texts and not is_number(texts[-1]):
            texts.pop()
        start = int(texts[:1] == ["1"])
        return len(texts) > 2 and all(text == str(i) for i, text in enumerate(texts, start))

    def _remarks(self, body: list[Row]) -> set[int]:
        """The lines of titles, of rows that are commented out, and of notes at the end."""
        width = len(self.header.cells)
        remarks = [row for row in body if _COMMENT.match(row.cells[0])]
        remarks = remarks if 2 * len(remarks) < len(body) else []
        for row in reversed(body if width > 1 else []):
            if len(row.cells) > 1 and not _NOTE.match(" ".join(row.cells)):
                break
            remarks += [row] * (2 * sum(map(is_result, row.cells)) < width)
        lines = {row.line for row in remarks if not is_among(row.cells[0], self.choices.keep)}
        return lines | {row.line for row in body if len(row.cells) == 1 < width}

    @cached_property
    def _textual(self) -> set[int]:
        sample = self.body[:: len(self.body) // _SAMPLE + 1]
        found = set()
        for column in range(len(self.header.cells)):
            filled = [text for row in sample if not is_blank(text := row.cell(column))]
            if 2 * sum(map(is_result, filled)) < len(filled):
                found.add(column)
        return found

    def _matches(self, name: str) -> list[int]:
        cells = self.header.cells
        found = [i for i, text in enumerate(cells) if text == name]
        found = found or [i for i, text in enumerate(cells) if is_among(text, [name])]
        return found or [i for i in range(len(cells)) if str(i + 1) == name]

    def _rows_named(self, name: str) -> list[Row]:
        columns = {0, *self._textual}
        return [row for row in self.body if any(is_among(row.cell(i), [name]) for i in columns)]

    def _fill_down(self) -> None:
        """Papers name a group of rows once, and tell its rows apart in the next column."""
        if is_number(self.body[0].cell(0)):
            return
        for above, row in zip(self.body, self.body[1:], strict=False):
            if not row.cell(0) and row.cell(1) and not is_result(row.cell(1)):
                row.cells[0] = above.cell(0)

    def _select(self, conditions: Sequence[str]) -> None:
        wanted: dict[int, list[str]] = {}
        for condition in conditions:
            name, equals, value = condition.partition("=")
            if not equals:
                raise InputError(f"--where {condition!r:.60} has no =; write --where COLUMN=VALUE")
            wanted.setdefault(self.column(name.strip()), []).append(value.strip())
        for column, values in wanted.items():
            present = set(self.texts(column))
            chosen = set()
            for value in values:
                alike = {text for text in present if is_among(text, [value])}
                if not alike:
                    raise unknown_name(f"{self.name(column)} value", value, present)
                chosen |= {value} & present or alike
            kept = [row for row in self.body if row.cell(column) in chosen]
            rows = count(len(self.body) - len(kept), "row")
            self.reading.notes.append(
                f"--where left out {rows} whose {self.name(column)} is not {' or '.join(values)}."
            )
            self.body = kept
            if len(chosen) == 1:
                self.fixed.append(column)

    def _ignore(self, name: str) -> None:
        columns = self._matches(name)
        columns += [i for i, tier in self.tiers.items() if any(is_among(t, [name]) for t in tier)]
        for column in columns:
            self.leave_out(column, "--ignore")
        if columns:
            return
        if not (lines := {row.line for row in self._rows_named(name)}):
            raise unknown_name("row or column", name, filter(None, self.header.cells))
        self.body = [row for row in self.body if row.line not in lines]
        self.reading.leave_out("row", name, "--ignore")
