"""One colour per algorithm, in every figure and table, on a light page or a dark one."""

from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

# Petroff's ten colours (arXiv:2107.02270), which stay apart under colour blindness.
COLOURS = (
    *("#3f90da", "#ffa90e", "#bd1f01", "#94a4a2", "#832db6"),
    *("#a96b59", "#e76300", "#b9ac70", "#717581", "#92dadd"),
)
_MARKERS = "osD^vP<X>p"
# These labels keep their colour from one experiment to the next.
_REGULARS = (
    *("dbmo", "ga", "rkbmo", "pso", "dpso"),
    *("ils", "dbmo-memetic", "exact", "random", "dbmo-adaptive"),
)


class Look(NamedTuple):
    """The marker tells algorithms apart in grey print; dashes do where colours run out."""

    colour: str
    marker: str
    dashed: bool


def looks(algorithms: Iterable[str]) -> dict[str, Look]:
    """The same labels get the same looks, in whatever order they come."""
    names = sorted(set(algorithms))
    slots = {name: _REGULARS.index(name) for name in names if name in _REGULARS}
    taken = set(slots.values())
    free = (slot for slot in count() if slot not in taken)
    slots |= {name: next(free) for name in names if name not in slots}
    size = len(COLOURS)
    return {
        name: Look(COLOURS[slot % size], _MARKERS[(slot + slot // size) % size], slot >= size)
        for name, slot in slots.items()
    }
