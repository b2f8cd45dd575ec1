"""The one search loop. It runs a kernel in slices, and between them minds budget and trace."""

import os
from collections.abc import Callable
from math import inf
from typing import Any, ClassVar, Protocol

import numpy as np
from numpy.typing import ArrayLike

from lekbench.engine.clock import Clock
from lekbench.engine.ledger import UNLIMITED, Ledger, budget_spent, for_python, new_ledger, record
from lekbench.engine.processes import TooMuchMemory
from lekbench.engine.trace import add_point
from lekbench.jit.compiling import Array, compiled, kernel, loaded
from lekbench.jit.costs import cost_of
from lekbench.jit.rng import new_rng
from lekbench.schemas.budget import Budget, deadline
from lekbench.schemas.result import Solution, TracePoint

Watch = Callable[[float], None]

SLICE_SECONDS = 0.004
_CORES = os.cpu_count() or 1


class Searchable(Protocol):
    """What a search needs of an instance."""

    problem: ClassVar[str]
    cost_factor: ClassVar[int]

    @property
    def genes(self) -> int: ...

    @property
    def cost_scale(self) -> int: ...

    def objective_of(self, cost: int) -> float: ...

    def cost_that_reaches(self, objective: float) -> int: ...


@kernel
def _evaluate(data: Any, genome: Array, ledger: Ledger) -> int:
    cost = cost_of(data, genome)
    record(ledger, genome, cost)
    return cost


class Search:
    """What an algorithm works with during one run."""

    def __init__(
        self,
        instance: Searchable,
        data: Any,
        seed: int,
        budget: Budget,
        clock: Clock,
        watch: Watch | None,
        memory_mb: int | None = None,
    ) -> None:
        self.instance, self.seed, self.budget, self.clock = instance, seed, budget, clock
        self.data, self.memory_mb = data, memory_mb
        self.genes = instance.genes
        self.gene_type = np.uint16 if self.genes <= 2**16 else np.uint32
        self.infeasible_from: int = UNLIMITED
        if hasattr(data, "infeasible_from"):
            self.infeasible_from = round(data.infeasible_from * instance.cost_factor)
        self.rng = new_rng(seed)
        self.ledger = new_ledger(self.genes, self.gene_type)
        self.view = for_python(self.ledger)
        self.trace: list[TracePoint] = []
        self.seconds_to_best = 0.0
        self.finished = False
        # An exact method sets this. A best cost that meets it is proven optimal.
        self.lower_bound: int | None = None
        self.output: str | None = None
        self._offered: tuple[int, Solution | None] = (0, None)
        self._watch = watch
        self._evaluate: Callable[..., int] | None = None
        self._slice_evaluations, self._slice_seconds, self._slice_length = 0, 0.0, 1
        self._slice_moment = self._in_time_until = 0.0
        tally = self.view.tally
        tally.pause_at = 1
        tally.evaluation_limit = budget.evaluations or UNLIMITED
        tally.generation_limit = budget.generations or UNLIMITED
        if budget.target is not None:
            target = instance.cost_that_reaches(budget.target)
            tally.target_cost = max(-UNLIMITED, min(target, self.infeasible_from - 1))

    def genomes(self, *shape: int) -> Array:
        """Room for genomes: one, or an array of them."""
        return np.zeros((*shape, self.genes), self.gene_type)

    def seconds_left(self) -> float:
        """Until the nearest limit on time of either kind. Infinite with none."""
        return max(min((limit - spent for spent, limit in self._times()), default=inf), 0.0)

    def wall_seconds_assured(self) -> float:
        """No limit comes sooner, since CPU time cannot pass faster than on all cores at once."""
        return self.seconds_left() / _CORES

    def out_of_time(self) -> bool:
        """Whether no seconds are left. Cheap enough to ask at every evaluation."""
        now = self.clock.seconds()
        if now >= self._in_time_until:
            self._in_time_until = now + self.wall_seconds_assured()
        return now >= self._in_time_until

    def past_deadline(self, grace: float = 1) -> bool:
        """Whether it is too late even for a last answer, or for this share of its grace."""
        times = self._times()
        return any(spent - limit > grace * (deadline(limit) - limit) for spent, limit in times)

    def reached_target(self) -> bool:
        return bool(self.view.tally.best_cost <= self.view.tally.target_cost)

    def moment(self) -> float:
        """Now, on the clock of the trace."""
        return self.clock.meter.cpu_seconds() if self.budget.cpu_seconds else self.clock.seconds()

    def check_memory(self) -> None:
        if self.memory_mb and (added := self.clock.meter.added_memory_mb) > self.memory_mb:
            raise TooMuchMemory(added, self.memory_mb)

    def _times(self) -> list[tuple[float, float]]:
        """What is spent and what is allowed, for each limit on time."""
        times = []
        if self.budget.seconds:
            times.append((self.clock.seconds(), self.budget.seconds))
        if self.budget.cpu_seconds:
            times.append((self.clock.meter.cpu_seconds(), self.budget.cpu_seconds))
        return times

    def compile(self, entry: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
        """`jit.compiled`, off the clock even while another process holds the cache's lock."""
        if ready := loaded(entry, *arguments):  # A stop surveys the process twice.
            return ready
        with self.clock.stopped():
            return compiled(entry, *arguments)

    def drive(
        self, advance: Callable[..., Any], *state: Any, until: Callable[[], bool] = lambda: False
    ) -> None:
        """Call the kernel `advance(data, *state, ledger, rng)` until the budget is spent."""
        if self.finished:
            return
        arguments = (self.data, *state, self.ledger, self.rng)
        advance = self.compile(advance, *arguments)
        while not (self.finished or until()):
            advance(*arguments)
            self.checkpoint()

    def evaluate(self, genome: ArrayLike) -> int:
        """Evaluate and record a valid genome from Python. Follow it with `checkpoint`."""
        if self._evaluate is None:
            self._evaluate = self.compile(_evaluate, self.data, self.ledger.best, self.ledger)
        return self._evaluate(self.data, np.array(genome, self.gene_type), self.ledger)

    def offer(self, genome: ArrayLike) -> bool:
        """Take an answer from outside, unless it is past the deadline or a counted limit."""
        counts = self._takes_answers() and not self.past_deadline()
        if counts:
            self.evaluate(genome)
            self.checkpoint()
        return counts

    def offer_solution(self, solution: Solution, objective: float, moment: float) -> None:
        """Take a checked solution that came at a `moment` before the deadline.

        It is kept as it is. As a genome it might decode to a better one, which nobody found.
        """
        if not self._takes_answers():
            return
        tally, cost = self.view.tally, round(objective * self.instance.cost_scale)
        tally.evaluations += 1
        if cost < tally.best_cost:
            tally.best_cost, self._offered = cost, (cost, solution)
            self._note_best(int(tally.evaluations), max(moment, self.seconds_to_best), cost)

    def offered_best(self) -> Solution | None:
        """The best solution, if that was offered and is not the ledger's genome."""
        cost, solution = self._offered
        return solution if cost == self.view.tally.best_cost else None

    def _takes_answers(self) -> bool:
        tally = self.view.tally
        return bool(
            tally.evaluations < tally.evaluation_limit
            and tally.generations < tally.generation_limit
            and not self.reached_target()
        )

    def checkpoint(self) -> None:
        """End a slice: collect improvements, report progress, and finish or plan the next."""
        tally, now = self.view.tally, self.clock.seconds()
        evaluations = int(tally.evaluations)
        cpu_seconds = self.clock.meter.cpu_seconds()
        self.check_memory()
        self._collect_improvements(evaluations, cpu_seconds if self.budget.cpu_seconds else now)
        aim = SLICE_SECONDS
        for used, limit in self._times():
            tally.time_spent = max(tally.time_spent, used / limit)
            aim = min(aim, limit - used)
        spent = float(budget_spent.py_func(self.view))  # type: ignore[attr-defined]
        self.finished = spent >= 1 or self.reached_target()
        if self.budget.cpu_seconds and not self.budget.seconds:
            now = cpu_seconds  # Or waits for a core would shorten the slices, at a cost.
        if evaluations > self._slice_evaluations:
            rate = (evaluations - self._slice_evaluations) / max(now - self._slice_seconds, 1e-9)
            # Growing by steps, since the next evaluations may cost more than the last did.
            self._slice_length = max(1, min(int(rate * aim), 2 * self._slice_length))
        self._slice_evaluations, self._slice_seconds = evaluations, now
        pause_at = min(evaluations + self._slice_length, tally.evaluation_limit)
        tally.pause_at = 0 if self.finished else pause_at
        if self._watch is not None:
            self._watch(spent)

    def _collect_improvements(self, evaluations: int, now: float) -> None:
        tally = self.view.tally
        # Kernels read no clock, so an improvement's time is interpolated within its slice.
        pace = (now - self._slice_moment) / max(evaluations - self._slice_evaluations, 1)
        self._slice_moment = now
        for evaluation, cost in self.ledger.improvements[: tally.improvements].tolist():
            self._note_best(evaluation, now - (evaluations - evaluation) * pace, cost)
        tally.improvements = 0

    def _note_best(self, evaluation: int, moment: float, cost: int) -> None:
        self.seconds_to_best = round(moment, 6)
        if cost < self.infeasible_from:
            point = TracePoint(evaluation, self.seconds_to_best, self.instance.objective_of(cost))
            add_point(self.trace, point, timed=bool(self.budget.time_limit))
