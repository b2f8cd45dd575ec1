"""Stable sorts of indices by their values, in the caller's own memory."""

from typing import Any

import numpy as np

from lekbench.search.jit import Array, inline, kernel
from lekbench.search.memory import copy

# Insertion is the fastest sort for input that is nearly in order, and the slowest for any other.
_SHIFTS_AN_ITEM = 8


@inline
def _insertion_sort(order: Array, values: Array) -> bool:
    """Sort, or give up with False once that proves to be much work."""
    allowance = _SHIFTS_AN_ITEM * len(order)
    highest = values[order[0]]
    for place in range(1, len(order)):
        item = order[place]
        value = values[item]
        if value >= highest:
            highest = value
            continue
        hole = place
        while hole > 0 and values[order[np.uint64(hole - 1)]] > value:
            order[np.uint64(hole)] = order[np.uint64(hole - 1)]
            hole -= 1
        order[np.uint64(hole)] = item
        allowance -= place - hole
        if allowance < 0:
            return False
    return True


@inline
def _merge(left: Array, right: Array, merged: Array, values: Array) -> None:
    taken_left = taken_right = 0
    while taken_left < len(left) and taken_right < len(right):
        one, other = left[taken_left], right[taken_right]
        from_right = values[other] < values[one]
        merged[taken_left + taken_right] = other if from_right else one
        taken_left += 1 - from_right
        taken_right += from_right
    copy(merged[taken_left + taken_right :], left[taken_left:])
    copy(merged[len(left) + taken_right :], right[taken_right:])


@kernel
def sort_by(order: Array, values: Array, spare: Array) -> None:
    """Sort the indices in `order` by their values. Linear if they are nearly in order."""
    if len(order) < 2 or _insertion_sort(order, values):
        return
    width = 1
    while width < len(order):
        for start in range(0, len(order), 2 * width):
            middle, end = start + width, start + 2 * width
            _merge(order[start:middle], order[middle:end], spare[start:], values)
        copy(order, spare[: len(order)])
        width *= 2


@inline
def sort_keys(
    keys: Array, lowest: float, width: float, order: Array, spare: Array, counts: Array
) -> None:
    """The ascending order of keys in [lowest, lowest + width], by buckets and then `sort_by`.

    `spare` and `order` are as long as the keys, and `counts` has one entry a bucket.
    """
    last_bucket = len(counts) - 1
    stretch = len(counts) / width
    for bucket in range(len(counts)):
        counts[bucket] = 0
    for item in range(len(keys)):
        spare[item] = min(np.int32((keys[item] - lowest) * stretch), last_bucket)
    for item in range(len(keys)):
        counts[spare[item]] += 1
    start: Any = np.uint32(0)
    for bucket in range(len(counts)):
        counts[bucket], start = start, np.uint32(start + counts[bucket])
    for item in range(len(keys)):
        place = counts[spare[item]]
        counts[spare[item]] = place + 1
        order[place] = item
    sort_by(order, keys, spare)
