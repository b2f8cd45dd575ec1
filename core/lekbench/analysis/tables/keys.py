"""Which columns name the instances, the algorithms and the runs."""

from lekbench.analysis.tables import headings
from lekbench.analysis.tables.cells import is_result
from lekbench.analysis.tables.sheet import Sheet, flags
from lekbench.parsing.numerals import is_number

# The columns of each role. Several together can name an instance or an algorithm.
Roles = dict[str, list[int]]


def find_keys(sheet: Sheet) -> Roles:
    choices = sheet.choices
    given = {"instance": choices.instance_columns, "algorithm": choices.algorithm_columns}
    roles = {role: [sheet.take(sheet.column(name)) for name in given[role]] for role in given}
    if set(roles["instance"]) & set(roles["algorithm"]):
        raise sheet.error("one column cannot name both the instances and the algorithms")
    for role in given:
        roles[role] = roles[role] or headed(sheet, role)
    roles["seed"] = headed(sheet, "seed")
    for column in set(sheet.fixed) & set(sheet.free):
        sheet.leave_out(column, "--where")
    if not roles["instance"] and not roles["algorithm"]:
        _refuse_unnamed_pair(sheet)
        roles["instance"] = [sheet.take(_row_names(sheet))]
    elif not roles["instance"] or not roles["algorithm"]:
        known, lacking = sorted(given, key=lambda role: not roles[role])
        crossing = [i for i in sheet.labels() if _cross(sheet, roles[known], i)]
        if len(crossing) == 1 and (len(_measured(sheet)) == 1 or _is_value(sheet)):
            roles[lacking] = [sheet.take(crossing[0])]
        elif lacking == "instance" and sheet.free[:1] == [0] and _has_names(sheet, 0):
            roles[lacking] = [sheet.take(0)]
    if choices.transpose:
        if roles["instance"] and roles["algorithm"]:
            raise sheet.error("--transpose is for a table with one column per instance; drop it")
        roles["algorithm"], roles["instance"] = roles["algorithm"] or roles["instance"], []
    return {role: columns for role, columns in roles.items() if columns}


def headed(sheet: Sheet, role: str) -> list[int]:
    """Take the column whose heading gives it this role, if there is one."""
    ranks = {i: headings.names_role(sheet.header.cell(i), role) for i in sheet.free}
    exact = sorted((rank, i) for i, rank in ranks.items() if rank is not None)
    # Among algorithms, one may be called "heuristic" or "solver B", but its column holds numbers.
    found = [i for _, i in exact if role != "algorithm" or _can_name_algorithms(sheet, i)]
    partly = [i for i in sheet.labels() if headings.mentions_role(sheet.header.cell(i), role)]
    found += partly if len(partly) == 1 and role in ("instance", "algorithm") else []
    found.sort(key=lambda column: headings.folded(sheet.name(column)) == "name")
    return [sheet.take(i) for i in [i for i in found if not sheet.is_kept(i)][:1]]


def _can_name_algorithms(sheet: Sheet, column: int) -> bool:
    names = sheet.texts(column)
    return column == 0 or column in sheet.labels() or 2 * len(set(names)) <= len(names)


def _is_value(sheet: Sheet) -> bool:
    return any(
        sheet.name(i).casefold() in (*headings.OBJECTIVES[:4], str(sheet.choices.value).casefold())
        for i in sheet.numeric()
    )


def _measured(sheet: Sheet) -> list[int]:
    return [i for i in sheet.numeric() if sheet.header.cell(i)]


def _has_names(sheet: Sheet, column: int) -> bool:
    """Whether the rows of a table with a column of algorithms also have names of instances."""
    texts = sheet.texts(column)
    return column in sheet.labels() and (len(set(texts)) == 1 or len(_measured(sheet)) == 1)


def _cross(sheet: Sheet, key: list[int], column: int) -> bool:
    """Whether each of the two takes several values beside one value of the other."""
    return all(
        any(len({tuple(map(row.cell, b)) for row in rows}) > 1 for rows in sheet.groups(a))
        for a, b in ((key, [column]), ([column], key))
    )


def _refuse_unnamed_pair(sheet: Sheet) -> None:
    labels = sheet.labels()[:2]
    if len(labels) == 2 and len(_measured(sheet)) == 1 and _cross(sheet, labels[:1], labels[1]):
        first, second = map(sheet.name, labels)
        raise sheet.error(
            f"cannot tell which of {first!r} and {second!r} names the algorithms; say "
            f"{flags('algorithm-column', [first])} or {flags('algorithm-column', [second])}"
        )


def _row_names(sheet: Sheet) -> int:
    cells = sheet.header.cells
    if cells[0] and len(cells) > 1 and all(map(is_number, cells[1:])):
        raise sheet.error(
            "there is no header; add a line such as instance,first,second above, "
            "or if this is one, say --instance-column 1"
        )
    labels = sheet.labels()
    leading = [i for i in labels if i < min(_measured(sheet), default=0) or i == labels[0]]
    if leading:
        return max(leading, key=lambda column: len(set(sheet.texts(column))))
    if 0 in sheet.free and (
        not cells[0]
        or not all(map(is_result, sheet.texts(0)))
        or [i for i in sheet.free if sheet.counts_up(i)] == [0]
    ):
        return 0
    raise sheet.error("no column names the instances; say which does with --instance-column")
