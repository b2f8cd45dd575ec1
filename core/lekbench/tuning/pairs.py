"""The (instance, seed) pairs of a race, and the instances that it must not see."""

from collections.abc import Sequence
from hashlib import sha256
from itertools import count, islice
from typing import NamedTuple

from lekbench.errors import InputError

MOST_PAIRS = 500
# The final test counts its seeds from 0, and a program may keep a seed in 32 bits with a sign.
_FIRST_SEED, _SEEDS = 10**6, 2 * 10**9


class Pair(NamedTuple):
    instance: str
    seed: int


def _draw(*key: object) -> int:
    """A hash, not a generator, since a stored tuning must go on under any numpy."""
    return int.from_bytes(sha256(repr(key).encode()).digest()[:8])


def _shuffled(instances: Sequence[str], *key: object) -> list[str]:
    return [instances[i] for i in sorted(range(len(instances)), key=lambda i: _draw(*key, i))]


def pairs_for(instances: Sequence[str], seed: int) -> list[Pair]:
    """Each instance once, in a drawn order, and then each again with another seed."""
    first = _FIRST_SEED + _draw(seed) % _SEEDS
    order = (name for lap in count() for name in _shuffled(instances, seed, lap))
    return [Pair(name, first + index) for index, name in enumerate(islice(order, MOST_PAIRS))]


def set_aside(instances: Sequence[str], seed: int) -> tuple[list[str], list[str]]:
    """Two thirds for the race, and one for the test."""
    if len(instances) < 2:
        raise InputError(
            "the winner is tested on instances that the race never saw; give at least two "
            "instances, or add test_instances"
        )
    unseen = set(_shuffled(instances, seed, "test")[: round(len(instances) / 3)])
    return [it for it in instances if it not in unseen], [it for it in instances if it in unseen]
