"""The evaluator that an algorithm in plain Python gets."""

import sys
from collections.abc import Callable
from contextlib import suppress
from types import FrameType
from typing import Any, NoReturn, cast

import numpy as np
from numpy.typing import ArrayLike

from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    Ledger,
    budget_spent,
    end_generation,
    next_member,
    record_in_batches,
    running,
)
from lekbench.errors import InputError
from lekbench.instances.solutions import scored
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.costs import cost_of
from lekbench.operators.validity import is_permutation
from lekbench.problems.base import Instance

# Clean-up code may evaluate a few times after the stop. Any more is a refusal to stop.
MOST_LATE_CALLS = 100
INVALID = np.iinfo(np.int64).min


class BudgetSpent(BaseException):
    """Ends an algorithm. Like KeyboardInterrupt, it passes through `except Exception`."""


@kernel
def checked_cost(data: Any, given: Array, genome: Array, seen: Array) -> Any:
    """Copy a user's genome into `genome` and give its cost, or else give INVALID."""
    if not is_permutation(given, seen):
        return INVALID
    for place in range(len(genome)):
        genome[place] = given[place]
    return cost_of(data, genome)


@kernel
def _recorded_cost(
    data: Any, given: Array, genome: Array, seen: Array, generation: int, ledger: Ledger
) -> Any:
    cost = checked_cost(data, given, genome, seen)
    if cost != INVALID:
        record_in_batches(ledger, genome, cost, generation)
    return cost


class Evaluator:
    """Call it with a genome for its cost. It counts, keeps the best, and ends the run."""

    def __init__(self, search: Search, generation: int) -> None:
        self._search, self._generation = search, generation
        self._room = (search.genomes(), np.zeros(search.genes, np.uint8), generation, search.ledger)
        sample = np.zeros(search.genes, np.int64)
        self._recorded_cost = search.compile(_recorded_cost, search.data, sample, *self._room)
        self._late_calls = 0
        self._interruption: BaseException | None = None

    @property
    def running(self) -> bool:
        """False once the next call would end the run."""
        return not self._search.finished and self._interruption is None

    @property
    def spent(self) -> float:
        """The share of the budget that is spent, from 0 to 1, for schedules."""
        return float(budget_spent.py_func(self._search.ledger))  # type: ignore[attr-defined]

    @property
    def instance(self) -> Instance:
        """The whole instance, for a solver that has a model of its own."""
        return cast(Instance, self._search.instance)

    @property
    def seed(self) -> int:
        """The run's seed, for a solver that has a random generator of its own."""
        return self._search.seed

    @property
    def seconds_left(self) -> float:
        """Until the nearest limit on wall or CPU time. It is infinite if there is none."""
        return self._search.seconds_left()

    def offer(self, solution: object) -> float:
        """Answer in the problem's own form, counted from 1, and get the objective.

        It counts as one evaluation, and like one it ends the run once the budget is spent.
        """
        search = self._search
        late, moment = search.past_deadline(), search.moment()
        if self.running and search.out_of_time():
            self._checkpoint()
        checked, objective = scored(self.instance, solution)
        if not late:
            search.offer_solution(checked, objective, moment)
        if not self.running:
            self._stop()
        if next_member.py_func(search.ledger) + 1 == self._generation:  # type: ignore[attr-defined]
            end_generation.py_func(search.ledger)  # type: ignore[attr-defined]
        self._checkpoint()
        return objective

    def __call__(self, genome: ArrayLike) -> int:
        search = self._search
        if self.running and (search.out_of_time() or not running.py_func(search.ledger)):  # type: ignore[attr-defined]
            self._checkpoint()
        if not self.running:
            with suppress(InputError):  # Whatever it is given, a late call stops the search.
                self._guarded(search.offer, self._checked(genome))
            self._stop()
        cost: int = self._recorded_cost(search.data, self._as_genome(genome), *self._room)
        if cost == INVALID:
            self._refuse(genome)
        # An improvement ends the slice, so that its time is measured and not estimated.
        if search.ledger.tally.improvements or not running.py_func(search.ledger):  # type: ignore[attr-defined]
            self._checkpoint()
        return cost

    def _checked(self, given: ArrayLike) -> Array:
        genome = self._as_genome(given)
        if not np.array_equal(np.sort(genome), np.arange(self._search.genes)):
            self._refuse(given)
        return genome

    def _as_genome(self, given: ArrayLike) -> Array:
        try:
            genome = np.asarray(given)
        except ValueError:
            self._refuse(given)
        if genome.ndim != 1 or genome.dtype.kind not in "iu":
            self._refuse(given)
        return genome.astype(np.int64)

    def _refuse(self, given: object) -> NoReturn:
        shown = given.tolist() if isinstance(given, np.ndarray) else given
        raise InputError(
            f"{shown!r:.80} is not a genome, which holds each whole number from 0 to "
            f"{self._search.genes - 1} once"
        )

    def _checkpoint(self) -> None:
        self._guarded(self._search.checkpoint)

    def _guarded(self, step: Callable[..., object], *arguments: object) -> None:
        try:
            step(*arguments)
        except BaseException as interruption:
            # Such as a cancellation, which the algorithm's own handlers must not swallow.
            self._interruption = interruption

    def _stop(self) -> NoReturn:
        self._late_calls += 1
        if self._late_calls > MOST_LATE_CALLS:
            _break_out(sys._getframe(2))
        raise BudgetSpent


def _break_out(caller: FrameType) -> None:
    """Raise at the algorithm's next line, which lies outside the `try` that swallows the stop."""

    def on_event(_frame: FrameType, event: str, _argument: object) -> Any:
        if event == "line":
            raise BudgetSpent
        return on_event

    frame: FrameType | None = caller
    while frame and not frame.f_globals.get("__name__", "").startswith("lekbench."):
        frame.f_trace = on_event
        frame = frame.f_back
    sys.settrace(lambda *_: None)
