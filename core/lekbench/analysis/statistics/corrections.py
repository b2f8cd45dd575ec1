"""Corrections for making several tests at once."""

from collections.abc import Callable, Sequence

import numpy as np

from lekbench.analysis.results import Floats


def _adjust(
    p_values: Sequence[float], make_monotonic: Callable[[Floats], Floats], tests: int
) -> list[float]:
    order = np.argsort(p_values)
    scaled = np.asarray(p_values)[order] * (tests - np.arange(len(order)))
    adjusted = np.empty(len(order))
    adjusted[order] = np.minimum(1, make_monotonic(scaled))
    return list(map(float, adjusted))


def holm(p_values: Sequence[float], tests: int | None = None) -> list[float]:
    """Step down from the smallest p, keeping the maximum. `tests` also counts those not made."""
    return _adjust(p_values, np.maximum.accumulate, tests or len(p_values))


def hochberg(p_values: Sequence[float]) -> list[float]:
    """Step up from the largest p, keeping the minimum."""
    return _adjust(
        p_values, lambda scaled: np.minimum.accumulate(scaled[::-1])[::-1], len(p_values)
    )
