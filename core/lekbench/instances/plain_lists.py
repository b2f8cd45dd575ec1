"""Solutions as plain lists. Where a text can be read in several ways, each way is given."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from lekbench.parsing.labels import counts_up
from lekbench.parsing.tables import Row, parse_table
from lekbench.parsing.text import LineError

_ARROW = r"-+>|=>|→"
_SEPARATOR = re.compile(rf"""{_ARROW}|(?<=\d)-(?=\d)|(?<!\S)[-–](?!\S)|[\s,;()\[\]"']""")
_NUMBER = re.compile(r"-?\d{1,18}(\.\d*)?(e\+?\d\d?)?", re.IGNORECASE | re.ASCII)
_LABEL = re.compile(r"\s*+(?:([^:=]*+)(?::|=(?!>))|([^\W\d]++)(?=\s))")
_REMARK = re.compile(
    r"\s*+(#|%|//|EOF\b|(\w+ )?(cost|length|distance|objective|makespan|value|time|seed)\b)",
    re.IGNORECASE,
)
_ORDER_HEADING = re.compile(r"|#|index|order|pos(ition)?|rank|step|seq(uence)?|visit|facility")


class _Line(NamedTuple):
    number: int
    label: str
    groups: list[list[Any]]

    @property
    def items(self) -> list[Any]:
        return [item for group in self.groups for item in group]


def flat_readings(text: str, source: str, names: Sequence[str]) -> list[list[Any]]:
    """Numbers or names in order, perhaps after a header or their count."""
    if found := _by_names(text, source, names) or _by_columns(text, source):
        return [found]
    lines = [line for line in _lines(text, source) if line.items]
    if chain := _by_edges(lines):
        return [chain]
    if all(len(line.items) == 1 and re.search(r"\d", line.label) for line in lines):
        _check_labels(lines, source, "give the list in order, without them")
    items = [item for line in lines for item in line.items]
    if items[-1:] == [-1]:
        items.pop()
    readings = [items] if items else []
    # A closed tour is one longer than its count.
    if items and items[0] in (len(items) - 1, len(items) - 2):
        readings.append(items[1:])
    # Programs print the objective on a line of its own. It is too large to be part of the list.
    for aside, rest in ((lines[:1], lines[1:]), (lines[-1:], lines[:-1])):
        if rest and len(aside[0].items) <= 2 and aside[0].items[0] > len(items):
            readings.append([item for line in rest for item in line.items])
    return readings


def _by_edges(lines: list[_Line]) -> list[Any] | None:
    """`n n`, and then n lines of `from to length` that close a round, as Concorde writes."""
    edges = [line.items for line in lines[1:]]
    if {len(edge) for edge in edges} != {3} or lines[0].items != [len(edges)] * 2:
        return None
    starts = [edge[0] for edge in edges]
    return starts if [edge[1] for edge in edges] == [*starts[1:], starts[0]] else None


def nested_readings(text: str, source: str) -> list[list[Any]]:
    """One group per line, or groups parted by `|`. A blank line may be an empty group."""
    lines = _lines(text, source)
    filled = [line for line in lines if line.items or line.label]
    if not any(line.items for line in filled):
        return []
    labelled = [line for line in filled if line.label not in ("", "-") and len(line.groups) == 1]
    if len(filled) > 1:
        _check_labels(labelled, source, "give every group in order, an empty one as -")
    readings = [[group for line in chosen for group in line.groups] for chosen in (filled, lines)]
    first, *rest = readings[0]
    total = sum(map(len, rest))
    # Their count, the objective, or the numbers of jobs and machines may come first.
    is_objective = len(first) == 1 and first[0] > total
    if is_objective or first in ([len(rest)], [total], [total / (len(rest) or 1), len(rest)]):
        readings.append(rest)
    return readings


def _check_labels(lines: list[_Line], source: str, remedy: str) -> None:
    last_numbers = ["".join(re.findall(r"\d+", line.label)[-1:]) for line in lines]
    if not counts_up(last_numbers):
        raise LineError(source, lines[0].number, f"the lines' labels do not count up; {remedy}")


def _lines(text: str, source: str) -> list[_Line]:
    """The lines of numbers, and the blank ones. Words above them are a header."""
    lines: list[_Line] = []
    begun = False
    for number, line in enumerate(text.removesuffix("\n").split("\n"), 1):
        if _REMARK.match(line):
            continue
        label = _LABEL.match(line)
        rest = line[label.end() :] if label else line
        words = [[word for word in _SEPARATOR.split(part) if word] for part in rest.split("|")]
        strays = [word for group in words for word in group if not _NUMBER.fullmatch(word)]
        count = sum(map(len, words)) - len(strays)
        if strays and (begun or count > len(strays)):
            raise LineError(source, number, f"{strays[0]!r:.40} is not a number; correct it")
        name = label[0].strip() if label else "-" if line.strip() in ("-", "–", "[]") else ""
        if strays or (label and not begun and count < 2 and not re.search(r"\d", name)):
            lines.clear()
            continue
        begun = begun or count > 0
        groups = [[_number(word) for word in group] for group in words]
        lines.append(_Line(number, name, groups))
    return lines


def _number(word: str) -> float:
    value = float(word)
    return int(value) if value.is_integer() else value


def _by_columns(text: str, source: str) -> list[Any] | None:
    """A table of two columns, of which the header says that one gives the order."""
    if not re.search(r"[^\W\d]|\A\s*,0\s", text[:2000]):
        return None
    table = parse_table(text, source)
    headers = [row for row in table.rows[:30] if _could_head_columns(row)]
    ordered = [row for row in headers if any(map(_heads_order, row.cells))]
    if not headers:
        return None
    header = (ordered or headers)[-1]
    body = [row for row in table.rows if row.line > header.line]
    if len(body) < 2 or {len(row.cells) for row in body} != {2}:
        return None
    ordering = list(map(_heads_order, header.cells))
    if not any(ordering):
        raise table.error(header, "neither column is headed position; keep only the solution's")
    # In an assignment, "position" is the location.
    order = 1 if header.cells[1].casefold() == "facility" else ordering.index(True)
    body.sort(key=lambda row: table.number(row, order))
    return [_number(str(table.number(row, 1 - order))) for row in body]


def _could_head_columns(row: Row) -> bool:
    words = len(row.cells) == 2 and not re.search(r"[\d:=]", "".join(row.cells))
    return words or row.cells == ["", "0"]


def _heads_order(cell: str) -> bool:
    return bool(_ORDER_HEADING.fullmatch(cell.casefold()))


def _by_names(text: str, source: str, names: Sequence[str]) -> list[Any] | None:
    """Names on one line, one per line, or down one column of a table."""
    known = {name.casefold(): name for name in names if not _NUMBER.fullmatch(name)}
    if not known:
        return None
    text = unicodedata.normalize("NFC", text)
    lines = [Row(n, [it.strip()]) for n, it in enumerate(text.split("\n"), 1) if it.strip()]
    rows = parse_table(re.sub(rf" *(?:{_ARROW}) *", "\t", text), source).rows
    listings = [[(row.line, row.cells[0]) for row in lines]]
    listings.append([(row.line, it) for row in lines for it in re.split(" [-–] ", row.cells[0])])
    listings.append([(row.line, cell) for row in rows for cell in row.cells])
    width = max((len(row.cells) for row in rows), default=0) if len(rows) > 2 else 0
    listings += [[(row.line, row.cell(column)) for row in rows] for column in range(min(width, 50))]

    def share(listing: list[tuple[int, str]]) -> tuple[bool, int]:
        hits = sum(cell.casefold() in known for _, cell in listing)
        return 2 * hits > len(listing), hits

    listing = max(listings, key=share)
    if not share(listing)[0]:
        return None
    exact = set(names)
    if listing[0][1].casefold() not in known and len(listing) > len(names):
        listing = listing[1:]
    for line, cell in listing:
        if cell not in exact and cell.casefold() not in known:
            raise LineError(source, line, f"the instance has no name {cell!r:.40}; correct it")
    return [cell if cell in exact else known[cell.casefold()] for _, cell in listing]
