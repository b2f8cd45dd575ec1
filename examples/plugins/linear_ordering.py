"""The linear ordering problem, as a plug-in: order the items to agree with the most preferences.

    lekbench solve examples/plugins/league.lop --plugin examples/plugins/linear_ordering.py

A file holds n, then an n × n table as in LOLIB. The entry in row a and column b is what is gained
if a comes before b. A solution lists the items in order, from 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple, Self

import numpy as np

import lekbench

MAX_ITEMS = 1000
MAX_GAIN = 10**9


class Gains(NamedTuple):
    table: np.ndarray


def total_gain(data: Gains, order: np.ndarray) -> int:
    total = 0
    for later in range(len(order)):
        for earlier in range(later):
            total += data.table[order[earlier], order[later]]
    return total


def insertion_gain(data: Gains, order: np.ndarray, source: int, target: int) -> int:
    """Only the pairs of the moved item with those that it passes change their order."""
    item, gain = order[source], 0
    for passed in order[min(source, target) : max(source, target) + 1]:
        gain += data.table[passed, item] - data.table[item, passed]
    return gain if source < target else -gain


def draw(axes: Any, instance: "LinearOrdering", solution: list[int] | None, style: Any) -> None:
    """The table in the solution's order. A good one is dark above its diagonal."""
    order = np.array(solution or range(1, instance.size + 1)) - 1
    axes.imshow(np.array(instance.gains)[np.ix_(order, order)], cmap="Blues")
    axes.set_axis_off()


@lekbench.problem(
    "lop",
    data=Gains,
    cost=total_gain,
    maximize=True,
    cost_change={"insert": insertion_gain},
    title="Linear ordering",
    unit=("item", "items"),
    draw=draw,
)
@dataclass(frozen=True, eq=False, kw_only=True)
class LinearOrdering(lekbench.Instance):
    suffixes = (".lop",)
    default_params = {"population": 100, "climb_move": "insert"}

    gains: list[list[int]]

    def __post_init__(self) -> None:
        # The compiled cost checks no bounds, and documents also arrive over HTTP.
        rows = self.gains
        if not (
            isinstance(rows, list)
            and 1 <= len(rows) <= MAX_ITEMS
            and all(isinstance(row, list) and len(row) == len(rows) for row in rows)
            and all(type(gain) is int and abs(gain) <= MAX_GAIN for row in rows for gain in row)
        ):
            raise lekbench.InputError(
                f"the gains must be a square table of 1 to {MAX_ITEMS} rows, in whole numbers "
                f"up to {MAX_GAIN:,}"
            )

    @property
    def size(self) -> int:
        return len(self.gains)

    @classmethod
    def from_text(cls, text: str, name: str) -> Self:
        size, *values = map(int, text.split())
        if size < 1 or len(values) != size * size:
            raise lekbench.InputError(
                f"the size {size} needs a {size} × {size} table, but {len(values)} numbers follow"
            )
        return cls(name=name, gains=[values[row * size : (row + 1) * size] for row in range(size)])

    def to_document(self) -> dict[str, Any]:
        return {"problem": "lop", "gains": self.gains}

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        return cls(name=name, gains=document.get("gains"))

    def kernel_data(self) -> Gains:
        return Gains(np.array(self.gains, np.int64))

    def evaluate(self, solution: list[int]) -> lekbench.Evaluation:
        whole = all(type(item) is int for item in solution)
        if not whole or sorted(solution) != list(range(1, self.size + 1)):
            reason = f"a solution holds each item from 1 to {self.size} once"
            return lekbench.Evaluation(objective=None, feasible=False, reasons=[reason])
        gain = sum(self.gains[a - 1][b - 1] for a, b in combinations(solution, 2))
        return lekbench.Evaluation(objective=gain, feasible=True)
