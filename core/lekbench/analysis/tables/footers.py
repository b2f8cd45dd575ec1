"""Rows that sum up the instances above them: means, totals, ranks and wins."""

import numpy as np

from lekbench.analysis.results import Floats
from lekbench.analysis.tables import headings
from lekbench.analysis.tables.series import Block, Finding, is_whole

_MOST_FOOTERS = 8
_MOST_RANKED = 200


def is_total(name: str) -> bool:
    """Whether the name alone shows that this is no instance and no algorithm."""
    numbered = any(map(str.isdigit, name))
    return headings.says(name, "summary") and headings.folded(name) != "gap" and not numbered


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
    for index, name in enumerate(names):
        if headings.words(name)[:1] in (["average"], ["avg"], ["mean"], ["subtotal"]):
            found.setdefault(index, Finding("ask", "its name is that of a summary"))
    return found


def _judge(block: Block, index: int, above: Block, follows_footer: bool) -> Finding | None:
    name, row = block.instances[index], block.values[index]
    complete = above.values[np.isfinite(above.values).all(axis=1)]
    # The names of a series, such as p1 and p2, differ in their numbers only.
    in_series = _stem(name) in map(_stem, above.instances)
    if in_series or not above.instances:
        return None
    if len(complete) > 2 and (what := _function_of(row, block.rounding[index], complete)):
        return Finding("leave out", f"the {what} of the instances")
    if headings.says(name, "time", "spread", "optimum", "size") or headings.folded(name) in (
        *("best", "min", "max", "gap", "wtl", "wdl", "wl"),
    ):
        return Finding("leave out", "a summary")
    last = index + 3 >= len(block.instances)
    if follows_footer and last and len(above.instances) > 3:
        return Finding("ask", "it follows a summary")
    if last and above.asides.all() and np.isfinite(row).any() and not block.asides[index].any():
        return Finding("ask", "it alone has no deviations")
    if last and len(complete) > 3 and _is_apart(row, complete):
        numbered = all(any(map(str.isdigit, other)) for other in above.instances)
        odd_name = numbered and not any(map(str.isdigit, name))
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


def _function_of(row: Floats, rounding: Floats, above: Floats) -> str | None:
    count = len(row)
    if count < 2 or np.ptp(row) == 0:
        return None
    # The rows above are rounded too.
    slack = 2 * rounding + 1e-9 * np.abs(row)

    def equals(summary: Floats) -> bool:
        return bool((np.abs(row - summary) <= slack).all())

    # Among coarse or similar numbers, an instance may equal a mean by chance.
    if np.prod(np.minimum(1, 2 * slack / np.maximum(above.std(axis=0), slack + 1e-150))) < 1e-3:
        if equals(above.mean(axis=0)):
            return "mean"
        if equals(above.sum(axis=0)):
            return "sum"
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
