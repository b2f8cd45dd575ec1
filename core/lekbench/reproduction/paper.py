"""What the paper prints, faults included. paper.csv holds the figures of its Tables 2 and 5."""

import csv
from functools import cache
from importlib.resources import files
from typing import NamedTuple

CITATION = (
    "Arram, Ayob, Kendall and Sulaiman, “Bird Mating Optimizer for Combinatorial Optimization "
    "Problems”, IEEE Access 8, 2020, doi:10.1109/ACCESS.2020.2993491"
)
# In the order that it claims, the best first.
ALGORITHMS = ("dbmo", "pso", "ga", "rkbmo")
# A second particle swarm, which it cites and does not run.
CITED = "dpso"
SEEDS = 30
PROBLEMS = {"tsp": "Travelling salesman", "bap": "Berth allocation"}
# The numbers of its tables of results, ranks and p-values.
TABLES = {"tsp": (2, 3, 4), "bap": (5, 6, 7)}
SOLVED_TO_OPTIMALITY = ("i03", "i04", "i05", "i14", "i15", "i17", "i18")


class Figures(NamedTuple):
    """`gap` is that of the best run, in percent, and `seconds` the mean time to the best."""

    gap: float
    mean: float
    std: float
    seconds: float


class Ranking(NamedTuple):
    """As text, since the paper cuts its digits off and does not round."""

    friedman: str
    quade: str
    p: str = ""
    holm: str = ""


RANKINGS = {
    "tsp": {
        "dbmo": Ranking("1", "1"),
        "pso": Ranking("2.45", "2.56", "0.0003", "0.0003"),
        "ga": Ranking("2.55", "2.43", "0.0001", "0.0002"),
        "rkbmo": Ranking("4", "4", "0.0000", "0.0000"),
    },
    "bap": {
        "dbmo": Ranking("1", "1"),
        "pso": Ranking("2", "2", "0.0027", "0.0027"),
        "ga": Ranking("3", "3", "0.0000", "0.0000"),
        "rkbmo": Ranking("4", "4", "0.0000", "0.0000"),
    },
}


class Fault(NamedTuple):
    """It touches these `Figures` of one algorithm: on `instances`, or else on all."""

    mark: str
    problem: str
    algorithm: str
    instances: tuple[str, ...]
    figures: tuple[str, ...]
    description: str


FAULTS = (
    Fault(
        *("†", "tsp", "dbmo", ("eil76",), Figures._fields),
        "The mean, deviation and time of dbmo on eil76 repeat those on eil101, and its gap fits "
        "that wrong mean.",
    ),
    Fault(
        *("‡", "tsp", "ga", ("eil76", "eil101"), Figures._fields),
        "The rows of ga on eil76 and eil101 look swapped: the instance with the shorter optimal "
        "tour has by far the longer mean.",
    ),
    Fault(
        *("§", "tsp", "pso", (), ("gap", "std")),
        "The gap, mean and deviation of pso cannot all hold on any TSP instance. The best of 30 "
        "runs lies at most 5.3 deviations below their mean; here it lies further, or above it.",
    ),
    Fault(
        *("¶", "bap", "ga", (), ("gap",)),
        "On berth allocation the gap of ga is that of its mean, not of its best run.",
    ),
)


@cache
def results(problem: str) -> dict[str, dict[str, Figures]]:
    """By instance and algorithm."""
    lines = files(__package__).joinpath("paper.csv").read_text("utf-8").splitlines()
    return {
        row["instance"]: {
            name: Figures(*(float(row[f"{name}_{figure}"]) for figure in Figures._fields))
            for name in ALGORITHMS
        }
        for row in csv.DictReader(lines)
        if row["problem"] == problem
    }


def fault_mark(problem: str, instance: str, algorithm: str, figure: str) -> str:
    """Empty where the figure is sound."""
    return "".join(
        fault.mark
        for fault in FAULTS
        if (fault.problem, fault.algorithm) == (problem, algorithm)
        and instance in (fault.instances or [instance])
        and figure in fault.figures
    )
