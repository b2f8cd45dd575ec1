"""The numbers of a row or a column, and what is found out about them."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple, Self

import numpy as np

from lekbench.analysis.results import MAX_MAGNITUDE, Floats
from lekbench.analysis.tables.cells import bare, has_aside
from lekbench.parsing import numerals


class Finding(NamedTuple):
    action: Literal["best known", "leave out", "ask", "mention"]
    reason: str


@dataclass(frozen=True)
class Block:
    """The body of a wide table, with one row per instance. What is no number is NaN."""

    instances: list[str]
    algorithms: list[str]
    values: Floats
    # Half a unit of the last digit that is printed.
    rounding: Floats
    # 1 where a deviation follows the number.
    asides: Floats

    @classmethod
    def of(cls, down: list[str], across: list[str], texts: list[list[str]], mark: str) -> Self:
        cells = np.array([[_parsed(text, mark) for text in row] for row in texts], float)
        return cls(down, across, *cells.reshape(len(down), len(across), 3).transpose(2, 0, 1))

    def transposed(self) -> "Block":
        return Block(self.algorithms, self.instances, self.values.T, self.rounding.T, self.asides.T)

    def without(self, instances: list[int]) -> "Block":
        names = np.delete(np.array(self.instances, object), instances).tolist()
        parts = (np.delete(a, instances, 0) for a in (self.values, self.rounding, self.asides))
        return Block(names, self.algorithms, *parts)


def _parsed(text: str, mark: str) -> tuple[float, float, bool]:
    number = bare(text).removesuffix("%").strip()
    if marks := numerals.decimal_marks(number):
        exact = Decimal(numerals.in_plain_notation(number, mark if mark in marks else marks[0]))
        if abs(exact) <= MAX_MAGNITUDE:
            return float(exact), float(f"0.5e{exact.as_tuple().exponent}"), has_aside(text)
    return np.nan, np.nan, False


def typical(values: Floats) -> float:
    """The median of those that are finite, or else 0."""
    finite = values[np.isfinite(values)]
    return float(np.median(finite)) if finite.size else 0.0


def magnitudes(values: Floats) -> Floats:
    """Decimal logarithms. Zero has none."""
    return np.log10(np.where(values == 0, np.nan, np.abs(values)))


def deviations(values: Floats) -> Floats:
    """How many powers of ten each value lies above the median of its row."""
    logs = magnitudes(values)
    # A row without numbers has no median.
    filled = np.where(np.isnan(logs).all(axis=1, keepdims=True), 0, logs)
    medians: Floats = np.nanmedian(filled, axis=1, keepdims=True)
    return logs - medians


def is_whole(values: Floats) -> bool:
    return not (values % 1 > 0).any()
