"""Continuous Bird Mating Optimizer (Askarzadeh 2014, doi:10.1016/j.cnsns.2013.08.027).

The society starts as uniform random vectors, ranked. In each generation:

1. Each bird takes the role of its rank.
2. It makes a brood. A parthenogenetic bird perturbs its own genes. Any other draws mates of the
   other sex by roulette and blends with each, chaotically if it is promiscuous; then one gene may
   mutate. Genes out of range are brought back.
3. The brood is evaluated.
4. Each brood that is better replaces its parent.
5. The birds are ranked again, which also sets the roulette wheels.

The loop is in `rkbmo` and in `minimize`, which differ only in step 3.
"""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from lekbench.algorithms.base import Probability
from lekbench.algorithms.birds.society import (
    PARTHENOGENETIC,
    POLYANDROUS,
    POLYGYNOUS,
    PROMISCUOUS,
    Groups,
    SocietyParams,
    by_sex,
    role_of,
)
from lekbench.algorithms.population import Individuals
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.memory import copy
from lekbench.jit.rng import below, uniform
from lekbench.operators.real import Box, blend, blend_chaotically, confine, perturb, redraw
from lekbench.operators.roulette import Wheel, new_wheel, set_wheel, spin
from lekbench.operators.sorting import sort_by
from lekbench.support.models import NOT_A_FLAG

Factor = Annotated[float, Field(ge=0, le=100), NOT_A_FLAG]


class BmoParams(SocietyParams):
    weight_start: Factor = Field(default=2.5, description="Weight of a mate at the start.")
    weight_end: Factor = Field(default=0.25, description="Weight of a mate at the budget's end.")
    step: Factor = Field(default=0.001, description="Relative size of a perturbation.")
    perturb_start: Probability = Field(
        default=0.9, description="Probability that a gene is perturbed, at the start."
    )
    perturb_end: Probability = Field(
        default=0.1, description="Probability that a gene is perturbed, at the budget's end."
    )


class RealSociety(NamedTuple):
    birds: Individuals
    broods: Individuals
    ranking: Array
    spare: Array
    female_wheel: Wheel
    male_wheel: Wheel
    mates: Array
    chaos: Array  # The logistic map's one number.
    box: Box
    groups: Groups
    mutation_rate: float
    step: float
    weights: tuple[float, float]
    perturb_chances: tuple[float, float]


def new_real_society(params: BmoParams, box: Box, cost_type: type) -> RealSociety:
    """An empty society. Its first broods, from `random_brood`, replace all of it."""
    shape, groups = (params.population, len(box.lower)), params.groups()
    worst = np.inf if cost_type is np.float64 else np.iinfo(np.int64).max
    ranking = np.arange(params.population, dtype=np.uint32)
    return RealSociety(
        Individuals(np.zeros(shape), np.full(params.population, worst, cost_type)),
        Individuals(np.zeros(shape), np.full(params.population, worst, cost_type)),
        ranking,
        np.empty_like(ranking),
        new_wheel(groups.polyandrous),
        new_wheel(params.population - groups.polyandrous),
        np.zeros(params.mates, np.int64),
        np.zeros(1),
        box,
        groups,
        params.mutation_rate,
        params.step,
        (params.weight_start, params.weight_end),
        (params.perturb_start, params.perturb_end),
    )


@inline
def random_brood(society: RealSociety, rank: int, rng: Array) -> None:
    bird = society.ranking[rank]
    for gene in range(len(society.box.lower)):
        redraw(society.broods.genomes[bird], gene, society.box, rng)
    copy(society.birds.genomes[bird], society.broods.genomes[bird])


@inline
def _spin_distinct(wheel: Wheel, mates: Array, rng: Array) -> None:
    for count in range(len(mates)):
        slot, earlier = spin(wheel, rng), 0
        # The next in rank stands in for a repeat: one bird may own nearly all of the wheel.
        while earlier < count:
            if mates[earlier] == slot:
                slot, earlier = (slot + 1) % len(wheel.ends), 0
            else:
                earlier += 1
        mates[count] = slot


@inline
def _scheduled(ends: tuple[float, float], spent: float) -> float:
    return ends[0] + (ends[1] - ends[0]) * spent


@inline
def breed(society: RealSociety, rank: int, spent: float, rng: Array) -> None:
    """Make the brood of the bird of this rank, when this share of the budget is spent."""
    genomes, ranking = society.birds.genomes, society.ranking
    bird, brood = genomes[ranking[rank]], society.broods.genomes[ranking[rank]]
    # 1. Take a role.
    role = role_of(rank, society.groups)
    # 2. Breed.
    copy(brood, bird)
    if role == PARTHENOGENETIC:
        perturb(brood, society.step, _scheduled(society.perturb_chances, spent), rng)
    else:
        females, males = by_sex(ranking, society.groups)
        other_sex = males if role == POLYANDROUS else females
        wheel = society.male_wheel if role == POLYANDROUS else society.female_wheel
        several = (role == POLYANDROUS) | (role == POLYGYNOUS)
        mates = society.mates if several else society.mates[:1]
        _spin_distinct(wheel, mates, rng)
        weight = _scheduled(society.weights, spent)
        for slot in mates:
            mate = genomes[other_sex[slot]]
            if role == PROMISCUOUS:
                blend_chaotically(brood, bird, mate, weight, society.chaos, rng)
            else:
                blend(brood, bird, mate, weight, rng)
        if uniform(rng) < society.mutation_rate:
            redraw(brood, below(rng, len(brood)), society.box, rng)
    confine(brood, society.box, rng)


@kernel
def replace_where_better(birds: Individuals, broods: Individuals) -> None:
    for bird in range(len(birds.costs)):
        if broods.costs[bird] < birds.costs[bird]:
            birds.costs[bird] = broods.costs[bird]
            copy(birds.genomes[bird], broods.genomes[bird])


@kernel
def rank_and_set_wheels(society: RealSociety) -> None:
    costs = society.birds.costs
    sort_by(society.ranking, costs, society.spare)
    females, males = by_sex(society.ranking, society.groups)
    set_wheel(society.female_wheel, costs, females)
    if len(males):
        set_wheel(society.male_wheel, costs, males)
