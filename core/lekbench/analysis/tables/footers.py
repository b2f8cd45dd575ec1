"""Rows that sum up the instances above them: means, totals, ranks and wins."""

import numpy as np

from lekbench.analysis.results import Floats
from lekbench.analysis.tables import headings
from lekbench.analysis.tables.series import Block, Finding, is_whole

_MOST_FOOTERS = 8
_MOST_RANKED = 200
_DEVIATION = {"sd", "std", "stdev", "stddev", "deviation", "\u03c3"}


def is_total(name: str) -> bool:
    """Whether the name alone shows that this is no instance and no algorithm."""
    summary = headings.says(name, "summary") and headings.folded(name) != "gap"
    return summary and not _is_numbered(name)


def odd_instances(block: Block) -> dict[int, Finding]:
    names = block.instances
    found = {i: Finding("leave out", "a summary") for i, n in enumerate(names) if is_total(n)}
    for index in range(max(1, len(names) - _MOST_FOOTERS), len(names)):
        # An instance that has several rows has runs.
        if index in found or names.count(names[index]) > 1:
            continue
        above = block.without([*(i for i in found if i < index), *range(index, len(names))])
        if finding := _judge(block, index, above, index - 1 in found):
            found[index] = finding
    found = _subtotals(block, found) | found
    spreads = [i for i, name in enumerate(names) if _DEVIATION.intersection(headings.words(name))]
    for index in spreads if 1 < len(spreads) < len(names) else []:
        found.setdefault(index, Finding("ask", "its name is that of a deviation"))
    for index, name in enumerate(names):
        if headings.words(name)[:1] in (["average"], ["avg"], ["mean"], ["subtotal"]):
            found.setdefault(index, Finding("ask", "its name is that of a summary"))
    return found


def _subtotals(block: Block, known: dict[int, Finding]) -> dict[int, Finding]:
    """Among numbered instances, an unnumbered row may sum up its group, or all that follow."""
    names, values = block.instances, block.values
    odd = [i for i, name in enumerate(names) if not _is_numbered(name)]
    found, start = {}, 0
    for index in odd if 2 * len(odd) < min(len(names), _MOST_RANKED) else []:
        group = range(start, index) if index else range(1, len(names))
        rows = values[[i for i in group if i not in known]]
        if len(rows) > 2 and (what := _statistic(values[index], block.rounding[index], rows)):
            found[index] = Finding("ask", f"it is the {what} of the instances beside it")
        start = index + 1 if index in found or index in known else start
    return found


def _is_numbered(name: str) -> bool:
    return any(map(str.isdigit, name))


def _judge(block: Block, index: int, above: Block, follows_footer: bool) -> Finding | None:
    name, row = block.instances[index], block.values[index]
    complete = above.values[np.isfinite(above.values).all(axis=1)]
    # The names of a series, such as p1 and p2, differ in their numbers only.
    in_series = _stem(name) in map(_stem, above.instances)
    if in_series or not above.instances:
        return None
    if headings.says(name, "time", "spread", "optimum", "size") or headings.folded(name) in (
        *("best", "min", "max", "gap", "wtl", "wdl", "wl"),
    ):
        return Finding("leave out", "a summary")
    if len(complete) > 2 and (what := _function_of(row, block.rounding[index], complete)):
        # An instance may also repeat the results of another.
        if (row == complete).all(axis=1).any():
            return Finding("ask", f"it is the {what} of the instances")
        return Finding("leave out", f"the {what} of the instances")
    last = index + 3 >= len(block.instances)
    if follows_footer and last and len(above.instances) > 3:
        return Finding("ask", "it follows a summary")
    if last and above.asides.all() and np.isfinite(row).any() and not block.asides[index].any():
        return Finding("ask", "it alone has no deviations")
    odd_name = all(map(_is_numbered, above.instances)) and not _is_numbered(name)
    if last and odd_name and len(complete) == len(above.values) > 3 and np.isnan(row).any():
        return Finding("ask", "it alone lacks results, and its name is unlike the others")
    if last and len(complete) > 3 and _is_apart(row, complete):
        odd_digits = is_whole(complete) and not is_whole(row)
        if odd_name or odd_digits or headings.mentions(name, "summary", "time"):
            return Finding("ask", "it is on another scale than the other instances")
        return Finding("mention", "is on another scale than the other instances")
    return None


def _stem(name: str) -> str:
    return "".join(letter for letter in name if not letter.isdigit())


def _is_apart(row: Floats, above: Floats) -> bool:
    sizes, others = np.abs(row), np.abs(above)
    return bool((5 * sizes < others.min()).all() or (sizes > 100 * others.max()).all())


def _slack(row: Floats, rounding: Floats) -> Floats:
    # The rows above are rounded too.
    return 2 * rounding + 1e-9 * np.abs(row)


def _statistic(row: Floats, rounding: Floats, above: Floats) -> str | None:
    slack = _slack(row, rounding)
    # Among coarse or similar numbers, an instance may equal a mean by chance.
    chance = np.prod(np.minimum(1, 2 * slack / np.maximum(above.std(axis=0), slack + 1e-150)))
    if len(row) < 2 or np.ptp(row) == 0 or not chance < 1e-3:
        return None
    summaries = [("mean", above.mean(axis=0)), ("sum", above.sum(axis=0))]
    # These lie where skewed results crowd, so coarse numbers prove nothing.
    if (slack < np.abs(row) / 100).all():
        summaries += [("deviation", above.std(axis=0, ddof=lost)) for lost in (0, 1)]
        summaries += [("median", np.median(above, axis=0))]
        summaries += [("minimum", above.min(axis=0)), ("maximum", above.max(axis=0))]
        if (above > 0).all():
            summaries.append(("geometric mean", np.exp(np.log(above).mean(axis=0))))
    return next((what for what, it in summaries if (np.abs(row - it) <= slack).all()), None)


def _function_of(row: Floats, rounding: Floats, above: Floats) -> str | None:
    count, slack = len(row), _slack(row, rounding)
    if count < 2 or np.ptp(row) == 0:
        return None
    if what := _statistic(row, rounding, above):
        return what
    if ((np.abs(above) <= count).all(axis=1).any() and is_whole(row)) or count > _MOST_RANKED:
        return None
    for signed in (above, -above):
        better = (signed[:, :, None] > signed[:, None, :]).sum(axis=2)
        tied = (signed[:, :, None] == signed[:, None, :]).sum(axis=2)
        ranks = (better + (tied + 1) / 2).mean(axis=0)
        if (np.abs(row - ranks) <= np.minimum(slack, 0.06)).all():
            return "mean rank"
        if any((row == wins.sum(axis=0)).all() for wins in (better == 0, better + tied == 1)):
            return "count of wins"
    # Ranks that were computed from other figures still have the sum of ranks.
    is_ranks = (row >= 1).all() and abs(row.sum() - count * (count + 1) / 2) <= min(
        slack.sum(), 0.1
    )
    return "ranking" if is_ranks and (np.abs(above).max(axis=1) > count).all() else None
