"""Random numbers for seeded instances.

They rest only on `random.Random.random`, whose sequence Python keeps from version to version, and
on arithmetic that every platform rounds alike. So a seed gives the same instance everywhere.
"""

from random import Random
from typing import Annotated

from lekbench.errors import InputError

InstanceSeed = Annotated[int, "The same seed gives the same instance everywhere."]


class Draws:
    def __init__(self, seed: int) -> None:
        if seed < 0:
            raise InputError(f"the seed is {seed}, but must be 0 or more")
        self.fraction = Random(seed).random

    def between(self, low: int, high: int) -> int:
        return low + int(self.fraction() * (high - low + 1))

    def around(self, centre: int, reach: int) -> int:
        """Bell-shaped, and never further than `reach` from the centre."""
        return centre + sum(self.between(-reach, reach) for _ in range(4)) // 4
