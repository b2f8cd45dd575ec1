"""The evaluator that an algorithm in plain Python gets."""

import sys
from collections.abc import Callable
from functools import cached_property
from operator import index
from types import FrameType
from typing import Any, NoReturn, cast

import numpy as np
from numpy.typing import ArrayLike

from lekbench.engine.driver import Search
from lekbench.engine.ledger import budget_spent, end_generation, next_member
from lekbench.errors import InputError
from lekbench.instances.solutions import scored
from lekbench.jit.compiling import Array, unchecked
from lekbench.plugins import evaluations
from lekbench.plugins.evaluations import INVALID, PENDING, new_room
from lekbench.problems.base import Instance

# Clean-up code may evaluate a few times after the stop. Any more is a refusal to stop.
MOST_LATE_CALLS = 100
NO_MOVE = (
    "a move needs evaluator.start(genome) before it, and takes REVERSE, INSERT or SWAP from "
    "lekbench.operators and two positions from 0 to problem.genes - 1"
)

_GENE = np.dtype(np.int64)
_ROW, _ROWS = np.zeros(2, _GENE), np.zeros((2, 2), _GENE)


class BudgetSpent(BaseException):
    """Ends an algorithm. Like KeyboardInterrupt, it passes through `except Exception`."""


class Evaluator:
    """What an algorithm gets as `evaluator`. It counts, keeps the best genome, and ends the run."""

    def __init__(self, search: Search, generation: int) -> None:
        self._search, self._generation = search, generation
        self._room = new_room(search, generation)
        self._late_calls = 0
        self._interruption: BaseException | None = None

    @property
    def running(self) -> bool:
        """False once the next call would end the run."""
        return not self._search.finished and self._interruption is None

    @property
    def spent(self) -> float:
        """The share of the budget that is spent, from 0 to 1, for schedules."""
        return float(budget_spent.py_func(self._search.view))  # type: ignore[attr-defined]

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
        """The seconds until the nearest limit on wall or CPU time, or infinity if there is none."""
        return self._search.seconds_left()

    def offer(self, solution: object) -> float:
        """Answer with a solution, and return its objective.

        It counts as one evaluation, and like one it ends the run once the budget is spent.

        Args:
            solution: A solution in the problem's own form, with items counted from 1.
        """
        search = self._search
        late, moment = search.past_deadline(), search.moment()
        self._mind_time()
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
        """Return a genome's cost, or end the run if the budget is spent.

        A cost is a whole number, and lower is better.

        Args:
            genome: A permutation of `range(problem.genes)`.
        """
        self._mind_time()
        genes = _as_genes(genome, 1)
        cost: int = INVALID if genes is None else self._evaluate(self._room, genes)
        return cost if cost > PENDING else self._answer(cost, genome)

    def batch(self, genomes: Any) -> Array:
        """Return the costs of a population, as one call per genome would.

        Args:
            genomes: One genome per row.
        """
        self._mind_time()
        if (rows := _as_genes(genomes, 2)) is None:
            return np.array([self(genome) for genome in genomes], np.int64)
        costs, row = np.empty(len(rows), np.int64), -1
        while (row := self._evaluate_rows(self._room, rows, costs, row + 1)) < len(rows):
            costs[row] = self._answer(costs[row], rows[row])
        return costs

    def start(self, genome: ArrayLike) -> int:
        """Evaluate a genome, and make a copy of it the current one, on which moves are tried.

        Args:
            genome: A permutation of `range(problem.genes)`.
        """
        cost, room = self(genome), self._room
        room.current[:], room.notes["current_cost"], room.notes["started"] = room.genome, cost, 1
        return cost

    def try_move(self, move: int, first: int, second: int) -> int:
        """Return the cost that the current genome would have after a move. It is one evaluation.

        Args:
            move: `REVERSE`, `INSERT` or `SWAP`, from `lekbench.operators`.
            first: A position, from 0. `INSERT` moves the gene that stands here.
            second: The other position.
        """
        self._mind_time()
        cost: int = self._try_move(self._room, *_as_move(move, first, second))
        if cost == INVALID and self.running:
            raise InputError(NO_MOVE)
        return cost if cost > PENDING else self._answer(cost, None)

    def make_move(self, move: int, first: int, second: int) -> None:
        """Change the current genome. That gives no cost, so it is not an evaluation.

        Args:
            move: `REVERSE`, `INSERT` or `SWAP`, from `lekbench.operators`.
            first: A position, from 0. `INSERT` moves the gene that stands here.
            second: The other position.
        """
        if not self._make_move(self._room, *_as_move(move, first, second)):
            raise InputError(NO_MOVE)

    @property
    def current(self) -> Array:
        """A copy of the current genome."""
        if not self._room.notes["started"]:
            raise InputError(NO_MOVE)
        return self._room.current.astype(np.int64)

    def _kernel(self, kernel: Any, *samples: object) -> Callable[..., Any]:
        return unchecked(self._search.compile(kernel, self._room, *samples))

    # Each is compiled when it is first needed.
    _evaluate = cached_property(lambda self: self._kernel(evaluations.evaluate, _ROW))
    _evaluate_rows = cached_property(
        lambda self: self._kernel(evaluations.evaluate_rows, _ROWS, _ROW, 0)
    )
    _try_move = cached_property(lambda self: self._kernel(evaluations.try_move, 0, 0, 0))
    _make_move = cached_property(lambda self: self._kernel(evaluations.make_move, 0, 0, 0))
    _record_pending = cached_property(lambda self: self._kernel(evaluations.record_pending))

    def _mind_time(self) -> None:
        if self._search.out_of_time() and self.running:
            self._checkpoint()

    def _answer(self, cost: int, given: object) -> int:
        if cost == INVALID:
            if not self.running:  # Whatever it is given, a late call stops the search.
                self._stop()
            self._refuse(given)
        return self._settle()

    def _settle(self) -> int:
        """Count the pending evaluation. That ends the slice, so a new best's time is measured."""
        self._mind_time()
        if not self.running:
            self._guarded(self._search.offer, self._room.genome)
            self._stop()
        cost: int = self._record_pending(self._room)
        self._checkpoint()
        return cost

    def _checked(self, given: ArrayLike) -> Array:
        genome = _as_genes(given, 1)
        if genome is None or not np.array_equal(np.sort(genome), np.arange(self._search.genes)):
            self._refuse(given)
        return genome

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
        if not self.running:
            self._search.view.tally.pause_at = 0

    def _stop(self) -> NoReturn:
        self._late_calls += 1
        if self._late_calls > MOST_LATE_CALLS:
            _break_out()
        raise BudgetSpent


def _as_genes(given: Any, dimensions: int) -> Array | None:
    """The one kind of array that the kernels take, or None."""
    try:
        array = np.asarray(given, order="C")
    except ValueError:
        return None
    if array.ndim != dimensions:
        return None
    if array.dtype is _GENE:
        return array
    return array.astype(_GENE) if array.dtype.kind in "iu" else None


def _as_move(move: Any, first: Any, second: Any) -> tuple[int, int, int]:
    try:
        return index(move), index(first), index(second)
    except TypeError:
        raise InputError(NO_MOVE) from None


def _break_out() -> None:
    """Raise at the algorithm's next line, which lies outside the `try` that swallows the stop."""

    def on_event(_frame: FrameType, event: str, _argument: object) -> Any:
        if event == "line":
            raise BudgetSpent
        return on_event

    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals is globals():
        frame = frame.f_back
    while frame and not frame.f_globals.get("__name__", "").startswith("lekbench."):
        frame.f_trace = on_event
        frame = frame.f_back
    sys.settrace(lambda *_: None)
