"""Stable sorts of indices by their values, in the caller's own memory."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.intrinsics import LANES, count_lower
from lekbench.jit.memory import copy

# Insertion is the fastest sort for input that is nearly in order, and the slowest for any other.
_SHIFTS_AN_ITEM = 8
# Up to here, comparing all pairs in vector registers beats buckets and their branches.
_MOST_COUNTED = 2 * LANES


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


class KeyScratch(NamedTuple):
    levels: Array  # The keys in 16 bits, with room for whole vectors.
    ranks: Array
    buckets: Array
    counts: Array
    spare: Array


def key_scratch(order: Array) -> KeyScratch:
    size = len(order)
    return KeyScratch(
        np.zeros(size + LANES, np.int16),
        np.zeros(size + LANES, np.uint16),
        np.zeros(size, np.uint32),
        np.zeros(2 * size, np.uint32),
        np.zeros_like(order),
    )


@inline
def _sort_by_counting(keys: Array, width: float, order: Array, scratch: KeyScratch) -> bool:
    """Place each key after as many as are lower, or give False if 16 bits leave two alike."""
    levels, ranks, size = scratch.levels, scratch.ranks, len(keys)
    stretch = 65535 / width
    for item in range(size):
        levels[item] = np.int32(keys[item] * stretch) - 32768
    for start in range(0, size, LANES):
        count_lower(levels[:size], levels[start:], ranks[start:])
    pairs = 0
    for item in range(size):
        order[ranks[item]] = item
        pairs += ranks[item]
    return pairs == size * (size - 1) // 2


@inline
def _sort_by_buckets(keys: Array, width: float, order: Array, scratch: KeyScratch) -> None:
    buckets, counts = scratch.buckets, scratch.counts
    stretch = (len(counts) - 1) / width
    for bucket in range(len(counts)):
        counts[bucket] = 0
    for item in range(len(keys)):
        buckets[item] = np.int32(keys[item] * stretch)
    for item in range(len(keys)):
        counts[buckets[item]] += 1
    start: Any = np.uint32(0)
    for bucket in range(len(counts)):
        counts[bucket], start = start, np.uint32(start + counts[bucket])
    for item in range(len(keys)):
        place = counts[buckets[item]]
        counts[buckets[item]] = place + 1
        order[place] = item
    sort_by(order, keys, scratch.spare)


@inline
def sort_keys(keys: Array, width: float, order: Array, scratch: KeyScratch) -> None:
    """The stable ascending order of keys in [0, width]."""
    if len(keys) > _MOST_COUNTED or not _sort_by_counting(keys, width, order, scratch):
        _sort_by_buckets(keys, width, order, scratch)
