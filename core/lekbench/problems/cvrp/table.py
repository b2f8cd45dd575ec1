"""A table of places, as for the TSP, with demands, a capacity and a depot."""

import re
from dataclasses import dataclass, replace

from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table
from lekbench.problems.checks import check_count
from lekbench.problems.cvrp.instance import MAX_CUSTOMERS, CvrpInstance
from lekbench.problems.files import InstanceFile, Reader
from lekbench.problems.tsp import places

_DEMAND = re.compile(r"(customer|node)?demand[a-z]*|bedarf|nachfrage")
_OTHER_DEMAND = re.compile(r"quantity|qty|load|weight")
_CAPACITY = re.compile(r"(vehicle|truck)?(capacity|capacidade?|capacité|kapazität)(kg|t|units)?")
_UNIT = re.compile(r"[(\[_] ?(kg|t|tons?|tonnes|lbs?|l|m3|m³)[)\]]?$")
_ROLE = re.compile(r"(is)?depot|(node)?type|kind|role")
_NOT_MODELLED = {
    "time windows": r"ready(time)?|due(date|time)?|deadline|earliest.*|latest.*|.*window.*"
    r"|tw(early|late|start|end|open|close)?|time(from|to)|open(s|ing)?(time)?|clos(es?|ing)(time)?|(start|end)time",
    "service times": r"service(time|duration|min|minutes)?",
    "pickups": r"pickup.*|backhaul.*",
    "a fixed fleet": r"(number(of)?|num|max)?(vehicles|trucks)|fleet(size)?",
    "a limit on route length": r"max(imum)?(route)?(distance|length|duration)",
}
_SETTING = re.compile(r"([^:=]*)[:=](.*)")
_YES = ("1", "1.0", "yes", "y", "true", "x")


@dataclass(frozen=True, kw_only=True)
class _PlacesOnly(InstanceFile):
    """The file as the TSP's reader is to see it."""

    places: Table

    @property
    def table(self) -> Table:
        return self.places


def _word(cell: str) -> str:
    """Without case, units or punctuation, so that "Demand (kg)" is "demand"."""
    return re.sub(r"[(\[].*|[\W_]", "", cell.casefold())


def _columns(header: Row, heading: re.Pattern[str]) -> list[int]:
    return [column for column, cell in enumerate(header.cells) if heading.fullmatch(_word(cell))]


def _demand_columns(header: Row) -> list[int]:
    return _columns(header, _DEMAND) or _columns(header, _OTHER_DEMAND)


def _recognises(file: InstanceFile) -> bool:
    found = places.find_header(file.table)
    return found is not None and bool(_demand_columns(found.row) or _columns(found.row, _CAPACITY))


def read_table(file: InstanceFile) -> CvrpInstance:
    table, found = file.table, places.find_header(file.table)
    assert found is not None
    header, body = found.row, list(found.body)
    # Lines such as `capacity,100` stand above the header, or at the very end.
    settings = [_setting(row) for row in found.above]
    while body and _CAPACITY.fullmatch(_word(_setting(body[-1]).cell(0))):
        settings.append(_setting(body.pop()))
    check_count(max(len(body) - 1, 0), MAX_CUSTOMERS, "customers")
    _refuse_other_problems(table, header, settings)
    table.check_widths(header, body)
    if not _demand_columns(header):
        raise table.error(header, "there is a capacity but no demand; head its column demand")
    demand, *others = _demand_columns(header)
    if others:
        raise table.error(header, "two columns could be the demand; keep one")
    depot = _depot(table, header, body, demand)
    demands = [
        0 if row is depot and not row.cell(demand) else table.number(row, demand) for row in body
    ]
    capacity = _capacity(table, header, body, settings)
    own = {demand, *_columns(header, _CAPACITY), *_columns(header, _ROLE)}
    _check_units(table, header, own, settings)
    _warn_of_unread(file, found, own)
    rows = [
        Row(row.line, ["" if column in own else cell for column, cell in enumerate(row.cells)])
        for row in body
    ]
    bare = replace(table, rows=[header, *rows])
    view = _PlacesOnly(file.text, file.name, file.suffix, file.source, file.warnings, places=bare)
    return CvrpInstance.on(places.read_places(view), demands, capacity, body.index(depot))


def _check_units(table: Table, header: Row, own: set[int], settings: list[Row]) -> None:
    keys = [row.cell(0) for row in settings if _CAPACITY.fullmatch(_word(row.cell(0)))]
    found = (_UNIT.search(key.casefold()) for key in [*map(header.cell, own), *keys])
    if len(units := sorted({match[1] for match in found if match})) > 1:
        cause = f"demands and capacity are in {' and '.join(units)}; give them in one unit"
        raise table.error(header, cause)


def _warn_of_unread(file: InstanceFile, found: places.Header, own: set[int]) -> None:
    """Numbers in a further column may be a constraint under a heading that we do not know."""
    header, row = found.row, found.body[len(found.body) // 2]
    read = own.union(*(columns for axes in found.axes for columns in axes.columns.values()))
    unread = [
        repr(cell[:40])
        for column, cell in enumerate(header.cells)
        if column > min(read) and column not in read and is_number(row.cell(column))
        if not places.is_label(_word(cell))
    ]
    if unread:
        file.warnings.append(
            f"{file.source}: the numbers under {', '.join(unread[:8])} are not read"
        )


def _setting(row: Row) -> Row:
    """A row as a key and a value, whether they share a cell or not."""
    match = _SETTING.fullmatch(row.cell(0))
    cells = [*match.groups(), *row.cells[1:]] if match else row.cells
    return Row(row.line, [cell.strip() for cell in cells if cell.strip(" :=")])


def _refuse_other_problems(table: Table, header: Row, settings: list[Row]) -> None:
    keys = [(row, key) for row in settings if len(row.cells) > 1 for key in row.cells[::2]]
    for row, key in [*keys, *((header, cell) for cell in header.cells)]:
        for constraint, heading in _NOT_MODELLED.items():
            if re.fullmatch(heading, _word(key)):
                raise table.error(
                    row,
                    f"{key!r:.40} asks for {constraint}, which lekbench does not model; remove it "
                    "to solve the problem without it",
                )


def _depot(table: Table, header: Row, body: list[Row], demand: int) -> Row:
    flags = [column for column in _columns(header, _ROLE) if "depot" in _word(header.cells[column])]
    marked = [
        row
        for row in body
        if "depot" in map(_word, row.cells) or any(row.cell(it).casefold() in _YES for it in flags)
    ]
    if len(marked) > 1:
        raise table.error(marked[1], "a second depot, which lekbench does not model; keep one")
    found = marked or [row for row in body if not (row.cell(demand) and table.number(row, demand))]
    if len(found) != 1:
        raise table.error(
            found[1] if found else header,
            f"{len(found) or 'no'} places have no demand, so the depot is not clear; name it "
            "depot, or write depot in a column headed type",
        )
    return found[0]


def _capacity(table: Table, header: Row, body: list[Row], settings: list[Row]) -> float:
    cells = [
        (row, 1) for row in settings if row.cell(1) and _CAPACITY.fullmatch(_word(row.cell(0)))
    ]
    for row, _ in cells:
        if len(row.cells) > 2 and row.cell(2)[0].isdigit():
            raise table.error(row, "give the capacity as one number, such as 1500")
    cells += [(row, it) for it in _columns(header, _CAPACITY) for row in body if row.cell(it)]
    if not cells:
        raise table.error(
            header, "the vehicles' capacity is missing; add a column capacity, filled in one row"
        )
    capacity = table.number(*cells[0])
    for row, column in cells:
        if table.number(row, column) != capacity:
            raise table.error(
                row, f"the capacity differs from line {cells[0][0].line}; all vehicles have one"
            )
    return capacity


READER = Reader(
    "a table of places with demands", (".csv", ".tsv"), _recognises, read_table, distinctive=True
)
