"""The two public text layouts of berth allocation.

They are those of Cordeau, Laporte, Legato and Moccia (2005), and of Kramer, Lalla-Ruiz, Iori and
Voß (2019). Both hold the same count of numbers, so only their lines tell them apart, and every
line must be just as long as its layout says.
"""

from collections.abc import Collection, Iterable
from itertools import dropwhile, groupby

from lekbench.errors import InputError
from lekbench.parsing import numerals
from lekbench.parsing.tables import Row, Table
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.bap.document import MAX_BERTHS, MAX_TIME, MAX_VESSELS, whole_array
from lekbench.problems.bap.instance import BapInstance
from lekbench.problems.files import InstanceFile, Reader

KRAMER_FORBIDDEN = 99999


def _numeric_rows(table: Table) -> list[Row]:
    rows = (Row(row.line, " ".join(row.cells).split()) for row in table.rows)
    return list(dropwhile(lambda row: not all(map(numerals.is_number, row.cells)), rows))


def looks_like_berths(file: InstanceFile) -> bool:
    """Whether two counts begin the file, and the lines below have about the layout's widths."""
    if looks_like_tsplib(file.text):
        return False
    table = file.table
    head = _numeric_rows(Table(table.source, table.delimiter, table.rows[:30]))
    top = 2 if [len(row.cells) for row in head[:2]] == [1, 1] else 1
    counts = [cell for row in head[:top] for cell in row.cells]
    if len(counts) != 2 or not counts[0].strip("0.,"):
        return False
    found = [len(row.cells) for row in _numeric_rows(table)[top:]]
    # Wide lines, narrow ones and wide ones again are a port, whatever the counts say.
    runs = [(width, len(list(run))) for width, run in groupby(found)]
    if len(runs) == 3 and runs[1][1] > 1 and runs[2][1] <= 2:
        (first, lines), (middle, _), (last, _) = runs
        if last in (first, 2 * first) and (lines == 1 or middle == 2):
            return True
    n, m = (table.number(Row(head[0].line, counts), column) for column in (0, 1))
    if not (1 <= n <= 10 * MAX_VESSELS and 1 <= m <= 10 * MAX_BERTHS):
        return False
    n, m = int(n), int(m)
    return _about(found, [n, *[m] * (n + 2), n] if top == 2 else [*[n] * m, *[2] * m, n, n], n)


def _about(found: list[int], widths: list[int], weights: int) -> bool:
    """Whether lines of these widths are the layout's, if wrapped, cut short or with a fault."""
    agree = [a == b for a, b in zip(found, widths, strict=False)]
    turn = next((index for index, width in enumerate(widths) if width != widths[0]), len(widths))
    return (
        (len(agree) > turn and all(agree[: turn + 1]))
        or (abs(len(found) - len(widths)) <= 1 and 3 * sum(agree) >= 2 * len(widths))
        or (sum(found) - sum(widths) in (0, weights) and (len(set(found)) > 1 or len(found) == 1))
    )


class _Lines:
    def __init__(self, table: Table, rows: list[Row], layout: str) -> None:
        self.table = Table(table.source, table.delimiter, rows)
        self.layout = layout
        self.taken = 0

    @property
    def row(self) -> Row:
        return self.table.rows[self.taken - 1]

    def take(self, what: str, counts: Collection[int]) -> list[int]:
        if self.taken == len(self.table.rows):
            raise self.table.error(self.row, f"the file ends before {what} of {self.layout}")
        self.taken += 1
        found = len(self.row.cells)
        if found not in counts:
            raise self.table.error(
                self.row,
                f"{self.layout} has {what} here, {' or '.join(map(str, counts))} numbers, but the "
                f"line has {found}; check the counts at the top, and keep each row on one line",
            )
        return [self._whole(column) for column in range(found)]

    def _whole(self, column: int) -> int:
        number = self.table.number(self.row, column)
        if not (0 <= number <= MAX_TIME and number.is_integer()):
            raise self.table.error(
                self.row,
                f"{self.row.cells[column]:.40} is not a whole number from 0 to {MAX_TIME:,}; "
                "use a unit of time that makes it one",
            )
        return int(number)

    def bounded(self, count: int, limit: int, things: str) -> int:
        if not 1 <= count <= limit:
            cause = f"there are {count:,} {things}, but lekbench takes from 1 to {limit:,}"
            raise self.table.error(self.row, cause)
        return count

    def finish(self) -> None:
        for row in self.table.rows[self.taken :]:
            raise self.table.error(row, f"{self.layout} ends before this line; check the counts")


def read_berths(file: InstanceFile) -> BapInstance:
    table, name = file.table, file.name
    rows = _numeric_rows(table)
    cordeau = len(rows[0].cells) == 2
    lines = _Lines(table, rows, "Cordeau's layout" if cordeau else "Kramer's layout")
    return _read_cordeau(lines, name) if cordeau else _read_kramer(lines, name)


def _read_cordeau(lines: _Lines, name: str) -> BapInstance:
    vessels, berths = lines.take("the counts of vessels and berths", [2])
    lines.bounded(vessels, MAX_VESSELS, "vessels")
    numbers = range(1, lines.bounded(berths, MAX_BERTHS, "berths") + 1)
    handling = [lines.take(f"the handling times at berth {k}", [vessels]) for k in numbers]
    windows = [lines.take(f"the opening and closing of berth {k}", [2]) for k in numbers]
    arrival = lines.take("the arrivals", [vessels])
    latest_departure = lines.take("the latest departures", [vessels])
    lines.finish()
    return BapInstance(
        name=name,
        arrival=whole_array(arrival),
        latest_departure=whole_array(latest_departure),
        weight=whole_array([1] * vessels),
        opening=whole_array([opening for opening, _ in windows]),
        closing=whole_array([closing for _, closing in windows]),
        handling=whole_array(list(zip(*handling, strict=True))),
    )


def _read_kramer(lines: _Lines, name: str) -> BapInstance:
    vessels = lines.bounded(lines.take("the count of vessels", [1])[0], MAX_VESSELS, "vessels")
    berths = lines.bounded(lines.take("the count of berths", [1])[0], MAX_BERTHS, "berths")
    arrival = lines.take("the arrivals", [vessels])
    opening = lines.take("the openings", [berths])
    handling = []
    for vessel in range(1, vessels + 1):
        times = lines.take(f"the handling times of vessel {vessel}", [berths])
        if 0 in times:
            cause = f"a handling time is 0; Kramer's layout forbids a berth with {KRAMER_FORBIDDEN}"
            raise lines.table.error(lines.row, cause)
        handling.append([0 if time == KRAMER_FORBIDDEN else time for time in times])
    closing = lines.take("the closings", [berths])
    last = lines.take("the latest departures, and any weights,", [vessels, 2 * vessels])
    if len(last) == vessels and lines.taken < len(lines.table.rows):
        last += lines.take("the weights", [vessels])
    lines.finish()
    return BapInstance(
        name=name,
        arrival=whole_array(arrival),
        latest_departure=whole_array(last[:vessels]),
        weight=whole_array(last[vessels:] or [1] * vessels),
        opening=whole_array(opening),
        closing=whole_array(closing),
        handling=whole_array(handling),
    )


def format_kramer(port: BapInstance) -> str:
    """With the weights after the latest departures. The layout has no place for names."""
    if (port.handling == KRAMER_FORBIDDEN).any():
        raise InputError(
            f"{port.name} has a handling time of {KRAMER_FORBIDDEN}, which forbids the berth in "
            "Kramer's layout; use JSON"
        )
    handling = [[time or KRAMER_FORBIDDEN for time in row] for row in port.handling.tolist()]
    rows: list[Iterable[object]] = [
        [port.vessels],
        [port.berths],
        port.arrival,
        port.opening,
        *handling,
        port.closing,
    ]
    rows.append([*port.latest_departure, *port.weight])
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


READER = Reader(
    "Cordeau's or Kramer's berth layout",
    (".txt", ".bap"),
    looks_like_berths,
    read_berths,
    presumed=True,
)
