"""The society that all bird variants share: five roles, given by rank."""

from collections.abc import Callable
from itertools import accumulate
from math import isclose
from typing import NamedTuple, Self

from pydantic import Field, model_validator

from lekbench.algorithms.base import MAX_POPULATION, Mates, Params, Population, Probability
from lekbench.jit.compiling import Array, inline
from lekbench.jit.intrinsics import macro

# From the best birds to the worst.
PARTHENOGENETIC, POLYANDROUS, MONOGAMOUS, POLYGYNOUS, PROMISCUOUS = range(5)


class Groups(NamedTuple):
    """The rank at which each group ends. The first two groups are the females."""

    parthenogenetic: int
    polyandrous: int
    monogamous: int
    polygynous: int
    promiscuous: int


@inline
def role_of(rank: int, groups: Groups) -> int:
    if rank < groups.parthenogenetic:
        return PARTHENOGENETIC
    if rank < groups.polyandrous:
        return POLYANDROUS
    if rank < groups.monogamous:
        return MONOGAMOUS
    return POLYGYNOUS if rank < groups.polygynous else PROMISCUOUS


@macro
def by_sex(ranking: Array, groups: Groups) -> tuple[Array, Array]:
    """The females and the males, as views that follow the ranking when it is sorted again."""
    return ranking[: groups.polyandrous], ranking[groups.polyandrous :]


class SocietyParams(Params):
    _from_problem = {"population": "population"}

    population: Population = Field(default=200, description="Birds in the society.")
    mates: Mates = Field(default=3, description="Mates of a polyandrous or polygynous bird.")
    mutation_rate: Probability = Field(default=0.1, description="Probability that a brood mutates.")
    parthenogenetic: Probability = Field(default=0.05, description="Share of females with no mate.")
    polyandrous: Probability = Field(
        default=0.05, description="Share of females with several mates."
    )
    monogamous: Probability = Field(default=0.5, description="Share of males with one mate.")
    polygynous: Probability = Field(default=0.3, description="Share of males with several mates.")
    promiscuous: Probability = Field(default=0.1, description="Share of the lowest-ranked males.")

    def _shares(self) -> list[float]:
        return [getattr(self, group) for group in Groups._fields]

    def groups(self, population: int | None = None) -> Groups:
        size = population or self.population
        # The nudge keeps a sum such as 0.1 + 0.5 + 0.3 from rounding a whole bird away.
        return Groups(*(min(size, int(size * end + 1e-3)) for end in accumulate(self._shares())))

    def _everyone_finds_mates(self, population: int) -> bool:
        females = self.groups(population).polyandrous
        females_needed = self.mates if self.polygynous else min(1, population - females)
        males_needed = self.mates if self.polyandrous else 0
        return females >= females_needed and population - females >= males_needed

    @model_validator(mode="after")
    def _check_groups(self) -> Self:
        if not isclose(sum(self._shares()), 1, abs_tol=1e-9):
            raise ValueError(
                f"the shares of the five groups add up to {sum(self._shares()):g}; "
                f"set {', '.join(Groups._fields)} so that they add up to 1"
            )
        require_mates(self.population, self.mates, self._everyone_finds_mates)
        return self


def require_mates(population: int, mates: int, finds_mates: Callable[[int], bool]) -> None:
    """Refuse a population in which some bird lacks mates, and name the least that would do."""
    minimum = next(filter(finds_mates, range(population, MAX_POPULATION + 1)), None)
    if minimum is None:
        raise ValueError("these shares leave a group without mates; give both sexes a share")
    if minimum > population:
        raise ValueError(
            f"a population of {population} is too small to give each bird its "
            f"{mates} mates; the minimum with these shares is {minimum}"
        )
