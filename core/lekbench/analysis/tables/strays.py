"""Columns that stand among the algorithms but are none: row numbers, sizes, times and optima."""

import re
from collections.abc import Collection
from math import log10

import numpy as np

from lekbench.analysis.results import Floats
from lekbench.analysis.tables import headings
from lekbench.analysis.tables.footers import is_total
from lekbench.analysis.tables.optima import sign_of_optimum
from lekbench.analysis.tables.series import (
    Block,
    Finding,
    deviations,
    is_whole,
    magnitudes,
    typical,
)

# Columns that are this many powers of ten apart may measure different things.
_APART = log10(3)


def by_heading(name: str) -> Finding | None:
    if headings.says(name, "optimum") and not headings.mentions(name, "time", "summary", "serial"):
        return Finding("best known", "a best known value")
    if is_total(name):
        return Finding("leave out", "a summary")
    return Finding("leave out", "a size") if headings.says(name, "size") else None


def odd_algorithms(block: Block, maximize: bool) -> dict[int, Finding]:
    names = block.algorithms
    found = {i: finding for i, name in enumerate(names) if (finding := by_heading(name))}
    found |= dict.fromkeys(_ranks(block, found), Finding("leave out", "ranks"))
    rest = [i for i in range(len(names)) if i not in found]
    if len(rest) < 2 or not block.instances:
        return found
    peers = _on_one_scale(block, rest)
    for index in rest:
        others = [i for i in peers if i != index and i not in found]
        if others and (finding := _other_quantity(block, index, others, index in peers)):
            found[index] = finding
    rest = [i for i in rest if i not in found]
    for index in rest if len(rest) > 1 else []:
        others = [i for i in rest if i != index]
        if finding := _derived(block, index, others, maximize):
            found[index] = finding
    return found


def _ranks(block: Block, taken: Collection[int]) -> list[int]:
    """The columns that share out the ranks 1 to k in every row, beside k columns of results."""
    rest = [i for i in range(len(block.algorithms)) if i not in taken]
    count, columns = len(rest) // 2, block.values.T
    small = [i for i in rest if ((columns[i] >= 1) & (columns[i] <= count)).all()]
    shared_out = (columns[small].sum(axis=0) == count * (count + 1) / 2).all()
    return small if shared_out and len(small) == count > 1 and len(block.instances) > 2 else []


def _on_one_scale(block: Block, columns: list[int]) -> list[int]:
    """The largest group of columns whose sizes follow each other closely."""
    named = [i for i in columns if not headings.says(block.algorithms[i], "time")]
    columns = named or columns
    levels = np.array([typical(column) for column in deviations(block.values[:, columns]).T])
    order = np.argsort(levels)
    groups = np.split(np.array(columns)[order], np.flatnonzero(np.diff(levels[order]) > _APART) + 1)
    words = {i: set(headings.words(block.algorithms[i])) for i in columns}

    def likeliness(group: list[int]) -> tuple[int, int, int]:
        # Sizes stand before the results. A further measure follows its own, as "GA t" does "GA".
        further = sum(any(words[i] > words[j] for j in columns[:200]) for i in group[:200])
        together = group[-1] - group[0] < len(group)
        return len(group), -further, group[-1] if together else -group[0]

    return max((sorted(group.tolist()) for group in groups), key=likeliness)


def _other_quantity(block: Block, index: int, others: list[int], is_peer: bool) -> Finding | None:
    name, column, rest = block.algorithms[index], block.values[:, index], block.values[:, others]
    ratios = magnitudes(column) - magnitudes(rest[:, 0]) + deviations(rest)[:, 0]
    distance = typical(np.abs(ratios))
    apart, leads, whole = distance > log10(2), index < min(others), is_whole(column)
    if _counts_up(column) and not any(np.ptp(np.diff(other)) < 1e-9 for other in rest.T):
        if (apart and leads) or name == "#" or headings.says(name, "serial"):
            return Finding("leave out", "row numbers")
        if apart or len(column) > 4:
            return Finding("ask", "it counts up")
    if headings.says(name, "time", "spread", "serial") or headings.folded(name) == "gap":
        # SD and MS are also steepest descent and multi-start.
        if apart and len(name) > 2:
            return Finding("leave out", "on another scale")
        if len(name) > 2 or distance > 1:
            return Finding("ask", "its heading is not that of an algorithm")
    # A count of something is headed by a plural, or by a symbol in lower case.
    counted = re.fullmatch(r"(.*[ #_])?[A-Za-z][a-z]{2,}s|[d-z]|\|\w\||#.*", name)
    constant = np.ptp(column) == 0 and len(column) > 3 and np.ptp(rest, axis=0).all()
    if whole and leads and len(others) > 1:
        if (apart and _is_in_names(column, block.instances)) or (counted and not is_peer):
            return Finding("leave out", "a size")
        if constant and column[0] and (counted or apart):
            return Finding("ask", "it is the same for every instance")
    hinted = [headings.mentions(block.algorithms[i], "time", "spread") for i in (index, *others)]
    if apart and len(name) > 2 and hinted[0] and not any(hinted[1:]):
        return Finding("ask", "it is on another scale than the algorithms")
    if is_peer or len(column) < 3:
        return None
    spread = typical(np.ptp(magnitudes(rest), axis=1))
    # A poor algorithm is far from the others too, but it rises and falls with them.
    variation = typical(np.abs(magnitudes(rest[:, 0]) - typical(magnitudes(rest[:, 0]))))
    follows = typical(np.abs(ratios - typical(ratios))) <= max(variation / 2, 0.02)
    tight = len(others) > 1 and spread < log10(1.2) and (not follows or typical(ratios) < -1)
    if tight or (whole != is_whole(rest) and distance > max(1.5, 2 * spread)):
        return Finding("ask", "it is on another scale than the algorithms")
    return Finding("mention", "is on another scale than the others") if distance > 1 else None


def _counts_up(column: Floats) -> bool:
    return len(column) > 2 and column[0] in (0, 1) and bool((np.diff(column) == 1).all())


def _is_in_names(column: Floats, names: list[str]) -> bool:
    pairs = zip(column, names, strict=True)
    return 4 * sum(f"{size:.0f}" in re.findall(r"\d+", name) for size, name in pairs) > 3 * len(
        names
    )


def _derived(block: Block, index: int, others: list[int], maximize: bool) -> Finding | None:
    """A bound looks like an algorithm that always wins, so it takes a second sign to tell."""
    name, column, rest = block.algorithms[index], block.values[:, index], block.values[:, others]
    margins = (rest - column[:, None]) * (-1 if maximize else 1)
    bounds = (margins > 0).any() and not (margins < 0).any()
    # F and Z alone may be algorithms, while f* and z* are optima.
    if headings.says(name, "bound") and len(name) > 1:
        if bounds and not headings.folded(name).startswith("ref"):
            return Finding("leave out", "a bound on the results")
        if not all(headings.says(block.algorithms[i], "bound") for i in others):
            return Finding("ask", "its heading is that of a reference value")
    if bounds and (sign := sign_of_optimum(block, index, others)):
        return Finding("ask", f"no algorithm beats it, and {sign}")
    if len(column) < 4:
        return None
    if index > max(others) and len(others) > 2 and (ranges := np.ptp(rest, axis=1)).any():
        for what, summary in (("mean", rest.mean(axis=1)), ("sum", rest.sum(axis=1))):
            slack = np.minimum(2 * block.rounding[:, index], ranges / 10)
            if (np.abs(column - summary) <= slack + 1e-9 * np.abs(column)).all():
                return Finding("ask", f"it is the {what} of the algorithms")
        is_copy = (column == rest.T).all(axis=1).any()
        for what, extreme in (("least", rest.min(axis=1)), ("largest", rest.max(axis=1))):
            if (column == extreme).all() and ranges.all() and not is_copy:
                return Finding("ask", f"it is always the {what} of the algorithms")
    if not bounds:
        return None
    return Finding("mention", "is never beaten, as a best known value would be")
