"""The tuning tasks. Every tuner gets its runs from `Task.cost`, in this process."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import lekbench
from lekbench.algorithms.registry import find_algorithm
from lekbench.problems.flowshop.generate import generate_flowshop
from lekbench.problems.jobshop.generate import generate_jobshop
from lekbench.problems.registry import find_problem
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.schemas.tuning import TuningSpec
from lekbench.tuning.space import Space

RATE = {"min": 0, "max": 1}
POPULATION = {"min": 2, "max": 1000, "log": True}
MOVES = ["reverse", "insert", "swap"]
RACED, UNSEEN, TEST_SEEDS = 20, 20, 10


@dataclass
class Task:
    title: str
    algorithm: str
    domains: dict
    evaluations: int
    generate: object

    @cached_property
    def instances(self):
        return {str(number): self.generate(number) for number in range(RACED + UNSEEN)}

    def spec(self, runs, seed):
        raced = list(self.instances)[:RACED]
        return TuningSpec(
            algorithm=self.algorithm, space=self.domains, instances=raced, runs=runs, seed=seed
        )

    @cached_property
    def space(self):
        params = find_algorithm(self.algorithm).params
        defaults = params.for_problem(find_problem(self.instances["0"].problem), {})
        return Space(self.spec(1000, 0).space, params.model_json_schema(), defaults.model_dump())

    def refusal(self, point):
        try:
            find_algorithm(self.algorithm).params.parse(point)
        except lekbench.InputError as error:
            return str(error)

    def cost(self, point, instance, seed):
        if self.refusal(point):
            return inf
        settings = {"seed": seed, "params": point, "evaluations": self.evaluations}
        return lekbench.solve(self.instances[instance], self.algorithm, **settings).objective

    def unseen_costs(self, point):
        """A row for each instance that no tuner saw, and a column for each seed."""
        unseen = list(self.instances)[RACED:]
        return [[self.cost(point, name, seed) for seed in range(TEST_SEEDS)] for name in unseen]


TASKS = {
    "tsp": Task(
        "dpso, tours of 40 to 78 cities",
        "dpso",
        {
            "population": POPULATION,
            "mutation_move": MOVES,
            **dict.fromkeys(("mutation_rate", "cognitive_rate", "social_rate"), RATE),
        },
        10_000,
        lambda number: generate_tsp(40 + 2 * (number % 20), number),
    ),
    "flowshop": Task(
        "dbmo-adaptive, flow shops of 30 to 49 jobs",
        "dbmo-adaptive",
        {
            "population": POPULATION | {"min": 10},
            "mates": {"min": 1, "max": 16},
            "climb_tries": {"min": 1, "max": 1000, "log": True},
            "least_share": {"min": 0, "max": 0.2},
            **dict.fromkeys(("females", "mutation_rate", "exploring_mutation_rate"), RATE),
            "memory": RATE,
        },
        4_000,
        lambda number: generate_flowshop(30 + number % 20, 10, number),
    ),
    "jobshop": Task(
        "ga, job shops of 10 × 6",
        "ga",
        {
            "population": POPULATION,
            "elites": {"min": 1, "max": 100, "log": True},
            **dict.fromkeys(("crossover_rate", "mutation_rate"), RATE),
        },
        5_000,
        lambda number: generate_jobshop(10, 6, number),
    ),
}
# Tuners that take constraints are told that this is invalid. The others pay no run for it.
FORBIDDEN = {"ga": "elites >= population"}
