"""Which best solutions a page draws."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, zip_longest
from typing import Generic, TypeVar

from lekbench.problems.registry import known_problem
from lekbench.replies import Run

MOST_SOLUTIONS = 6

AnyRun = TypeVar("AnyRun", bound=Run)


class Showcase(Generic[AnyRun]):
    """The best run on each instance, of those that it is offered."""

    def __init__(self) -> None:
        self.best: dict[str, AnyRun] = {}

    def offer(self, run: AnyRun) -> None:
        if run.objective is not None:
            held = self.best.setdefault(run.instance, run).objective or 0
            if run.objective > held if run.maximize else run.objective < held:
                self.best[run.instance] = run

    def chosen(self) -> list[AnyRun]:
        """The problems take turns, and each one's share is spread evenly over its instances."""
        groups = defaultdict(list)
        for run in self.best.values():
            if getattr(known_problem(run.problem), "picture", None):
                groups[run.problem].append(run)
        turns: Iterable[AnyRun | None] = chain.from_iterable(zip_longest(*groups.values()))
        problems = [run.problem for run in turns if run][:MOST_SOLUTIONS]
        return [
            runs[i * (len(runs) - 1) // max(1, problems.count(problem) - 1)]
            for problem, runs in groups.items()
            for i in range(problems.count(problem))
        ]
