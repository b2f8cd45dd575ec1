"""Ranks that rounding cannot disturb, and the mean results that get ranked."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lekbench.analysis.results import Floats, Results, mean

# How far reading, averaging and subtracting can move a number, relative to its operands.
ROUNDING = 2 * np.finfo(float).eps


def average_ranks(values: Floats, magnitudes: Floats) -> Floats:
    """Ranks from 1, shared between values that only rounding tells apart.

    `magnitudes` holds the size of the numbers behind each value: 5.6 − 5.3 and 0.4 − 0.1
    differ in binary, by an error that comes from the 5.6 and not from the 0.3.
    """
    order = np.argsort(values, kind="stable")
    ordered, slack = values[order], ROUNDING * magnitudes[order]
    starts_group = np.r_[True, ordered[1:] > ordered[:-1] + slack[1:] + slack[:-1]]
    starts = np.flatnonzero(starts_group)
    ends = np.r_[starts[1:], len(values)]
    ranks = np.empty(len(values))
    ranks[order] = np.repeat((starts + ends + 1) / 2, ends - starts)
    return ranks


@dataclass(frozen=True)
class Scores:
    """Instances × algorithms. Fewer infeasible runs is better, and then a lower mean.

    A difference in feasibility outweighs any difference in means, so it counts as infinite.
    """

    means: Floats
    infeasible_shares: Floats

    @classmethod
    def of(cls, results: Results, instances: list[str], units: list[float]) -> Self:
        rows = [results.row(instance) for instance in instances]
        means = np.nan_to_num([[mean(cell.objectives) for cell in row] for row in rows])
        shares = np.array([[cell.infeasible / cell.runs for cell in row] for row in rows])
        signs = [results.sign(instance) for instance in instances]
        return cls(means / np.c_[units] * np.c_[signs], shares)

    def ranks(self) -> Floats:
        """The rank of each algorithm on each instance."""
        ranks = np.array([average_ranks(row, abs(row)) for row in self.means])
        for row in np.flatnonzero(self.infeasible_shares.any(axis=1)):
            tiers = np.unique(self.infeasible_shares[row], return_inverse=True)[1]
            ranks[row] = average_ranks(tiers * len(tiers) + ranks[row], np.zeros(len(tiers)))
        return ranks

    def range_ranks(self) -> Floats:
        """The instances, ranked by how far apart the algorithms lie on them."""
        ranges = np.ptp(self.means, axis=1)
        ranges[np.ptp(self.infeasible_shares, axis=1) > 0] = np.inf
        return average_ranks(ranges, abs(self.means).max(axis=1))

    def signed_ranks(self, first: int, second: int) -> Floats:
        """The ranked differences, negative where `first` is better. Ties are left out."""
        differences = self.means[:, first] - self.means[:, second]
        magnitudes = abs(self.means[:, [first, second]]).max(axis=1)
        shares = self.infeasible_shares[:, first] - self.infeasible_shares[:, second]
        differences = np.where(shares != 0, np.copysign(np.inf, shares), differences)
        differ = abs(differences) > 2 * ROUNDING * magnitudes
        if not differ.any():
            return np.empty(0)
        ranks = average_ranks(abs(differences[differ]), magnitudes[differ])
        ranks[differences[differ] < 0] *= -1
        return ranks
