"""A whole problem in one folder: jobs on one machine, for the least weighted sum of real ends."""

from dataclasses import dataclass
from itertools import accumulate
from random import Random
from typing import Annotated, NamedTuple

import numpy as np

import lekbench


class Jobs(NamedTuple):
    time: np.ndarray
    weight: np.ndarray


def weighted_ends(jobs, order):
    clock = total = 0.0
    for job in order:
        clock += jobs.time[job]
        total += jobs.weight[job] * clock
    return total


def swap_change(jobs, order, first, second):
    a, b = order[first], order[second]
    between_time = between_weight = 0.0
    for job in order[first + 1 : second]:
        between_time += jobs.time[job]
        between_weight += jobs.weight[job]
    return (
        jobs.weight[a] * (between_time + jobs.time[b])
        - jobs.weight[b] * (between_time + jobs.time[a])
        + between_weight * (jobs.time[b] - jobs.time[a])
    )


def pass_a_neighbour(jobs, order, position, limit):
    tried = 0
    for left in range(max(position - 1, 0), min(position + 1, len(order) - 1)):
        if tried < limit:
            tried += 1
            a, b = order[left], order[left + 1]
            change = jobs.weight[a] * jobs.time[b] - jobs.weight[b] * jobs.time[a]
            if change < 0:
                order[left], order[left + 1] = b, a
                return change, tried
    return 0.0, tried


def smiths_rule(instance, seconds):
    ratios = [time / weight for time, weight in instance.jobs]
    solution = instance.decode(np.argsort(ratios).tolist())
    return solution, instance.evaluate(solution).objective


def draw(axes, instance, solution, style):
    order = instance.encode(solution) if solution else range(instance.size)
    axes.bar(range(instance.size), [instance.jobs[job][0] for job in order], color=style.colour)


def generate(jobs: Annotated[int, "How many jobs."] = 30, seed=0):
    """Jobs with random times and weights."""
    draw = Random(seed).random
    return Queue(name=f"queue-{jobs}", jobs=[[1 + draw(), 1 + draw()] for _ in range(jobs)])


@lekbench.problem(
    "queue",
    data=Jobs,
    cost=weighted_ends,
    decimals=6,
    cost_change={"swap": swap_change},
    local_search=pass_a_neighbour,
    exact=smiths_rule,
    title="One machine",
    unit=("job", "jobs"),
    group="shift",
    draw=draw,
    solution_file=(
        ".shifts",
        lambda _, text: [list(map(int, line.split("/"))) for line in text.split()],
        lambda _, shifts: "\n".join("/".join(map(str, shift)) for shift in shifts),
    ),
    generate=generate,
    examples={"queue-30": generate},
    catalogue="best.csv",
)
@dataclass(frozen=True, eq=False, kw_only=True)
class Queue(lekbench.Instance):
    """A solution is the order of the jobs, written as two shifts."""

    suffixes = (".jobs",)

    jobs: list

    @property
    def size(self):
        return len(self.jobs)

    @classmethod
    def from_text(cls, text, name):
        return cls(name=name, jobs=[list(map(float, line.split())) for line in text.splitlines()])

    def to_document(self):
        return {"problem": "queue", "jobs": self.jobs}

    @classmethod
    def from_document(cls, document, name):
        return cls(name=name, jobs=document["jobs"])

    def kernel_data(self):
        return Jobs(*np.array(self.jobs).T.copy())

    def decode(self, genome):
        order = [gene + 1 for gene in genome]
        return [order[: self.size // 2], order[self.size // 2 :]]

    def encode(self, solution):
        return [job - 1 for shift in solution for job in shift]

    def evaluate(self, solution):
        times, weights = zip(*(self.jobs[job] for job in self.encode(solution)), strict=True)
        objective = sum(w * end for w, end in zip(weights, accumulate(times), strict=True))
        return lekbench.Evaluation(objective=objective, feasible=True)
