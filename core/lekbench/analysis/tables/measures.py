"""Which columns hold the results: one in long form, and one per algorithm in wide form."""

import re
from collections import Counter

from lekbench.analysis.tables import headings
from lekbench.analysis.tables.cells import is_blank, is_result
from lekbench.analysis.tables.sheet import Sheet, flags, is_among
from lekbench.analysis.tables.strays import by_heading
from lekbench.analysis.wording import listing
from lekbench.errors import InputError, unknown_name

_RUN = re.compile(r"(?<![a-z])(?:run|seed|rep|trial|fold)[-_ .]?\d+$", re.IGNORECASE)


def _which(sheet: Sheet, names: list[str]) -> InputError:
    choices = listing([repr(name) for name in names], most=12) or "none"
    example = f", as in {flags('value', names[:1])}" if names else ""
    return sheet.error(
        f"cannot tell which column holds the results; name it with --value{example} "
        f"(the choices are {choices})"
    )


def _is_beside(measure: str) -> bool:
    """Whether this is printed beside a result, rather than being one."""
    return headings.mentions(measure, "spread", "time") or headings.says(measure, "size", "serial")


def long_value(sheet: Sheet, instance: list[int]) -> int:
    names = {i: sheet.name(i) for i in sheet.free if sheet.header.cell(i)}
    numeric = [i for i in sheet.numeric() if i in names and any(sheet.texts(i))]
    found = (
        [i for i in names if headings.folded(names[i]) == "objective"]
        or [i for i in names if headings.folded(names[i]) in headings.OBJECTIVES]
        or [i for i in numeric if not _is_beside(names[i]) and not sheet.counts_up(i)]
        or numeric
        or list(names)
    )
    if len(found) != 1:
        raise _which(sheet, [names[i] for i in dict.fromkeys(found + numeric)])
    # "Best" or "length" may describe the instance, and then all its rows agree.
    groups = sheet.groups(instance) if headings.folded(names[found[0]]) != "objective" else []
    varied = [i for i in numeric if any(len({row.cell(i) for row in it}) > 1 for it in groups)]
    if found[0] not in varied and (others := [i for i in varied if not _is_beside(names[i])]):
        raise _which(sheet, [names[i] for i in others + found])
    return found[0]


def wide_values(sheet: Sheet, key: int) -> dict[int, str]:
    """The columns of results, each with the name of its algorithm."""
    for column in list(sheet.free):
        if reason := _no_results(sheet, column, key):
            sheet.leave_out(column, reason)
    names = _one_measure(sheet)
    for column, name in names.items():
        if not name:
            remedy = f"give it one, or say {flags('ignore', [sheet.name(column)])}"
            raise sheet.error(f"column {column + 1} has no heading; {remedy}")
        if headings.folded(name) in headings.OBJECTIVES[:4] and not sheet.is_kept(column):
            raise sheet.error(
                f"a column {name!r} needs the columns instance and algorithm; add them, "
                "or name them with --instance-column and --algorithm-column"
            )
    measures = [n for i, n in names.items() if headings.is_measure(n) and not sheet.is_kept(i)]
    if len(measures) > 1 and sum(not by_heading(n) for n in {*names.values()} - {*measures}) < 2:
        raise sheet.error(
            f"the columns {listing(measures)} are measures, so there are no results of several "
            "algorithms on several instances; add the columns instance and algorithm"
        )
    runs = [name for i, name in names.items() if _RUN.search(name) and not sheet.is_kept(i)]
    if len(runs) > 1:
        raise sheet.error(
            f"the columns {listing(runs)} look like runs; give each run a row, with its number in "
            f"a column seed. To compare them as algorithms, say {flags('keep', runs[:30])}"
        )
    for name, times in Counter(names.values()).items():
        if times > 1:
            raise sheet.error(f"two columns are headed {name!r:.60}; rename one, or --ignore them")
    return names


def _no_results(sheet: Sheet, column: int, key: int) -> str | None:
    texts = [text for text in sheet.texts(column) if not is_blank(text)]
    if sheet.is_kept(column):
        return None
    if not texts:
        return "empty"
    # A number with a unit is a faulty result, and gets an error. 20x5 is a size.
    if not any(is_result(text) or re.match(r"[\d.,]+ ?[^\d\s.,]+$", text) for text in texts):
        return "text"
    # pandas and R write their row numbers in a first column without a heading.
    if column < key and (sheet.counts_up(column) or (column, sheet.header.cell(0)) == (0, "")):
        return "row numbers"
    return None


def _split(sheet: Sheet) -> dict[int, tuple[str, str]]:
    """The algorithm and the measure of each column, if algorithms have several columns."""
    tiers = {i: tier for i, tier in sheet.tiers.items() if i in sheet.free}
    if tiers:
        upside_down = all(headings.is_measure(upper) for upper, _ in tiers.values())
        return {i: (b, a) if upside_down else (a, b) for i, (a, b) in tiers.items()}
    parts, last = {}, ""
    for column in sheet.free:
        name, measure = headings.split_measure(sheet.header.cell(column))
        # In "GA, sd, SA, sd", each deviation belongs to the column before it.
        last = name or last
        if last and not sheet.is_kept(column):
            parts[column] = (last, measure.strip("()") if measure[:1] == "(" else measure)
    widths = Counter(name for name, _ in set(parts.values()))
    if sum(width > 1 for width in widths.values()) < 2:
        return {}
    return {i: part for i, part in parts.items() if widths[part[0]] > 1 or _is_beside(part[1])}


def _one_measure(sheet: Sheet) -> dict[int, str]:
    parts, value = _split(sheet), sheet.choices.value
    measures = list({measure.casefold(): measure for _, measure in parts.values()}.values())
    if value is None:
        chosen = [measure for measure in measures if not _is_beside(measure)]
        if "" in chosen and len(chosen) > 1:
            doubts = [sheet.name(i) for i, (_, found) in parts.items() if found and found in chosen]
            raise sheet.error(
                f"{listing(doubts)} may be further measures of the algorithms. To leave out, say "
                f"{flags('ignore', doubts)}; to compare as algorithms, say {flags('keep', doubts)}"
            )
        if parts and len(chosen) != 1:
            raise _which(sheet, measures)
    elif not parts:
        raise sheet.error(
            "--value needs the columns instance and algorithm; drop it, "
            "or name them with --instance-column and --algorithm-column"
        )
    elif not (chosen := [measure for measure in measures if is_among(measure, [value])]):
        raise unknown_name("measure", value, filter(None, measures))
    for column, (_, measure) in parts.items():
        if not is_among(measure, chosen):
            sheet.leave_out(column, "another measure")
        elif measure:
            sheet.reading.columns["value"] = measure
    return {i: parts[i][0] if i in parts else sheet.header.cell(i) for i in sheet.free}
