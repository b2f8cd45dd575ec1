"""Which rows of a summary deserve bold type."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from math import inf, isclose
from typing import Self

from lekbench.analysis.wording import decimals_for, direction
from lekbench.replies import SummaryRow


def by_instance(rows: Iterable[SummaryRow]) -> dict[str, dict[str, SummaryRow]]:
    grouped: dict[str, dict[str, SummaryRow]] = {}
    for row in rows:
        grouped.setdefault(row.instance, {})[row.algorithm] = row
    return grouped


def direction_of(rows: Collection[SummaryRow]) -> str:
    maximized = {row.instance: None for row in rows if row.maximize}
    return direction(maximized, len({row.instance for row in rows}))


@dataclass(frozen=True)
class Leaders:
    """The best figures on one instance. A mean that leaves out runs leads no whole one."""

    best: float
    mean: float
    feasible_share: float
    decimals: int

    @classmethod
    def of(cls, rows: Collection[SummaryRow]) -> Self:
        share = max(map(_feasible_share, rows))
        means = [row.mean for row in rows if row.mean is not None and _feasible_share(row) == share]
        sign = -1 if any(row.maximize for row in rows) else 1
        costs = [sign * mean for mean in means]
        best = min((sign * row.best for row in rows if row.best is not None), default=inf)
        return cls(sign * best, sign * min(costs, default=inf), share, decimals_for(costs))

    def has_best_run(self, row: SummaryRow) -> bool:
        return row.best == self.best

    def has_best_mean(self, row: SummaryRow) -> bool:
        if row.mean is None or _feasible_share(row) < self.feasible_share:
            return False
        return isclose(row.mean, self.mean, rel_tol=1e-14)


def _feasible_share(row: SummaryRow) -> float:
    return row.feasible_runs / max(row.runs, 1)
