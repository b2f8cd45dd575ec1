"""One parameter's values, laid out on the unit interval."""

from dataclasses import dataclass
from math import ceil, log, log10
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Real values are rounded to about this share of their range, so that a winner is short to write.
_RESOLUTION = 1e-4


def same(one: object, other: object) -> bool:
    """Equal, without Python's `True == 1`."""
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    whole: bool
    log: bool

    def value(self, unit: float) -> Any:
        value = float(self._values(np.array(unit)))
        if self.whole:
            return int(value)
        span = value * log(self.high / self.low) if self.log else self.high - self.low
        rounded = round(value, ceil(-log10(span * _RESOLUTION)))
        return float(min(max(rounded, self.low), self.high))

    def unit(self, value: Any) -> float:
        """NaN for what is no number. A default outside the interval lies at its nearer end."""
        if not is_number(value):
            return np.nan
        return float(self._units(np.array(min(max(value, self.low), self.high), float)))

    def snap(self, units: Floats) -> Floats:
        return self._units(self._values(units)) if self.whole else units

    def features(self, units: Floats) -> Floats:
        """Stretched at both ends, where a rate of 0.01 differs more from 0 than 0.51 from 0.5."""
        stretched: Floats = np.arcsin(np.sqrt(units.clip(0, 1))) * 2 / np.pi
        return np.nan_to_num(stretched, nan=0.5)[:, None]

    def _ends(self) -> Floats:
        # The first and last whole numbers get as wide a share as their neighbours.
        ends = np.array([self.low - self.whole / 2, self.high + self.whole / 2])
        return np.log(ends) if self.log else ends

    def _values(self, units: Floats) -> Floats:
        start, end = self._ends()
        values = start + units * (end - start)
        values = np.exp(values) if self.log else values
        return np.asarray(np.clip(np.round(values) if self.whole else values, self.low, self.high))

    def _units(self, values: Floats) -> Floats:
        start, end = self._ends()
        return np.asarray(((np.log(values) if self.log else values) - start) / (end - start))


@dataclass(frozen=True)
class Choices:
    values: tuple[Any, ...]

    @property
    def ordered(self) -> bool:
        return all(map(is_number, self.values))

    def value(self, unit: float) -> Any:
        return self.values[int(self._indices(np.array(unit)))]

    def unit(self, value: Any) -> float:
        found = (index for index, own in enumerate(self.values) if same(own, value))
        return (next(found, np.nan) + 0.5) / len(self.values)

    def snap(self, units: Floats) -> Floats:
        return (self._indices(units) + 0.5) / len(self.values)

    def features(self, units: Floats) -> Floats:
        if self.ordered:
            return np.nan_to_num(units, nan=0.5)[:, None]
        return np.asarray(0.5 * (self._indices(units)[:, None] == np.arange(len(self.values))))

    def _indices(self, units: Floats) -> Floats:
        return np.minimum(np.floor(units * len(self.values)), len(self.values) - 1)


Dimension = Interval | Choices
