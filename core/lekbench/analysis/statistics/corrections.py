"""Corrections for making several tests at once."""

from collections.abc import Callable, Sequence

import numpy as np

from lekbench.analysis.results import Floats


def _adjust(p_values: Sequence[float], make_monotonic: Callable[[Floats], Floats]) -> list[float]:
    order = np.argsort(p_values)
    scaled = np.asarray(p_values)[order] * np.arange(len(order), 0, -1)
    adjusted = np.empty(len(order))
    adjusted[order] = np.minimum(1, make_monotonic(scaled))
    return list(map(float, adjusted))


def holm(p_values: Sequence[float]) -> list[float]:
    """Step down from the smallest p, keeping the maximum."""
    return _adjust(p_values, np.maximum.accumulate)


def hochberg(p_values: Sequence[float]) -> list[float]:
    """Step up from the largest p, keeping the minimum."""
    return _adjust(p_values, lambda scaled: np.minimum.accumulate(scaled[::-1])[::-1])
