"""Runs gathered by instance and algorithm: the one form that statistics and figures read."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from math import fsum, inf, isnan, nan
from numbers import Real
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError
from lekbench.replies import Run, RunDetail, State, SummaryRow
from lekbench.schemas.budget import Budget
from lekbench.schemas.result import Result

MAX_CELLS = 100_000
# Sums and differences of results stay finite below this.
MAX_MAGNITUDE = 1e150

Floats = NDArray[np.float64]
Record = Run | Result
# A mapping gives the runs under each key that key as their label.
Runs: TypeAlias = "Iterable[Record] | Mapping[str, Iterable[Record]] | Results"
PlainTable = Mapping[str, Mapping[str, float | Iterable[float] | None]]


def mean(values: list[float]) -> float:
    """Summed exactly, so the order in which runs finished cannot break a tie."""
    return fsum(values) / len(values) if values else nan


@dataclass(slots=True)
class Cell:
    """The finished runs of one algorithm on one instance."""

    objectives: list[float] = field(default_factory=list)
    infeasible: int = 0
    seeds: list[object] = field(default_factory=list)
    evaluations: list[float] = field(default_factory=list)
    seconds: list[float] = field(default_factory=list)
    cpu_seconds: list[float] = field(default_factory=list)
    # The seconds and CPU seconds of each run whose work a limit on wall time decided.
    under_wall_limit: list[tuple[float, float]] = field(default_factory=list)
    has_time_limit: bool = False
    budgets: set[Budget] = field(default_factory=set)
    # One for each run that came with its trace: rows of evaluation, seconds and objective.
    traces: list[Floats] = field(default_factory=list)
    # The first two that differ, since one label should stand for one.
    settings: list[object] = field(default_factory=list)

    @property
    def runs(self) -> int:
        return len(self.objectives) + self.infeasible


@dataclass
class Results:
    """Instances and algorithms keep the order in which they first appear."""

    # Whether higher is better on every instance. `maximized` says so of single ones.
    maximize: bool = False
    # Each instance, with its best known value if it has one.
    instances: dict[str, float | None] = field(default_factory=dict)
    algorithms: dict[str, None] = field(default_factory=dict)
    cells: dict[tuple[str, str], Cell] = field(default_factory=dict)
    without_result: Counter[State] = field(default_factory=Counter)
    cpus: set[str] = field(default_factory=set)
    # What reading the results left out or assumed.
    remarks: list[str] = field(default_factory=list)
    maximized: set[str] = field(default_factory=set)
    # The most that a run of each algorithm made.
    generations: dict[str, int] = field(default_factory=dict)
    # The problem of each instance, where that is known.
    problems: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, runs: Runs) -> "Results":
        if isinstance(runs, Results):
            return runs
        results = cls()
        for label, group in runs.items() if isinstance(runs, Mapping) else [(None, runs)]:
            if not isinstance(group, Iterable):
                raise _not_runs(group)
            for run in group:
                if not isinstance(run, Run | Result):
                    raise _not_runs(group)
                results.add_run(run, label or run.algorithm)
        return results

    @classmethod
    def of_table(cls, table: PlainTable, best_known: Mapping[str, float], maximize: bool) -> Self:
        results = cls(maximize)
        for instance, row in table.items():
            if not hasattr(row, "items"):
                raise InputError(
                    f"the row of {instance!r} is a {type(row).__name__}; "
                    "give a dict that maps each algorithm to its results"
                )
            for algorithm, entry in row.items():
                cell = results.cell(str(instance), str(algorithm))
                several = isinstance(entry, Iterable) and not isinstance(entry, str)
                for value in entry if several else [entry]:  # type: ignore[union-attr]
                    if value is None or (isinstance(value, Real) and isnan(value)):
                        continue
                    if not isinstance(value, Real) or abs(float(value)) > MAX_MAGNITUDE:
                        raise InputError(
                            f"{algorithm!r} on {instance!r} has the result {value!r:.60}; "
                            f"give a number below {MAX_MAGNITUDE:g}, or None for no result"
                        )
                    cell.objectives.append(float(value))
            results.instances[str(instance)] = best_known.get(instance)
        return results

    @classmethod
    def of_means(cls, rows: Iterable[SummaryRow]) -> Self:
        """Each feasible run stands in with the mean of its row."""
        results = cls()
        for row in rows:
            cell = results.cell(row.instance, row.algorithm)
            cell.objectives = [] if row.mean is None else [row.mean] * row.feasible_runs
            cell.infeasible = row.runs - row.feasible_runs
            results.problems[row.instance] = row.problem
            if row.maximize:
                results.maximized.add(row.instance)
        return results

    def cell(self, instance: str, algorithm: str) -> Cell:
        """The cell of this instance and algorithm, empty if they are new."""
        if (cell := self.cells.get((instance, algorithm))) is None:
            self.instances.setdefault(instance)
            self.algorithms.setdefault(algorithm)
            if len(self.instances) * len(self.algorithms) > MAX_CELLS:
                raise InputError(
                    f"instances × algorithms is above {MAX_CELLS:,}, too many to compare at once; "
                    "export the runs as CSV and compare a part of them"
                )
            cell = self.cells[instance, algorithm] = Cell()
        return cell

    def add_run(self, run: Record, label: str) -> None:
        cell = self.cell(run.instance, label)
        self.problems[run.instance] = run.problem
        if run.maximize:
            self.maximized.add(run.instance)
        # A run that proves its own optimum must not hide a published value that disagrees.
        own_proof = isinstance(run, RunDetail | Result) and run.proven_optimal
        if run.best_known is not None and not (own_proof and self.instances[run.instance]):
            self.instances[run.instance] = run.best_known
        if isinstance(run, Run):
            if run.state != State.SUCCEEDED:
                self.without_result[run.state] += 1
                return
            if run.cpu:
                self.cpus.add(run.cpu)
        if run.objective is None:
            cell.infeasible += 1
        else:
            cell.objectives.append(run.objective)
        cell.seeds.append(run.seed)
        if run.evaluations is not None:
            cell.evaluations.append(run.evaluations)
        if run.generations:
            self.generations[label] = max(run.generations, self.generations.get(label, 0))
        _add_times(cell, run)
        if isinstance(run, RunDetail | Result):
            cell.traces.append(_closed_trace(run))
            cell.budgets.add(run.budget)
            setting = (run.params, run.budget)
            if len(cell.settings) < 2 and setting not in cell.settings:
                cell.settings.append(setting)

    def by_problem(self) -> dict[str, Self]:
        """Empty unless there are several problems."""
        groups: dict[str, dict[str, float | None]] = {}
        for instance, problem in self.problems.items():
            groups.setdefault(problem, {})[instance] = self.instances[instance]
        return {
            problem: replace(
                self,
                instances=instances,
                cells={key: cell for key, cell in self.cells.items() if key[0] in instances},
                problems={},
            )
            for problem, instances in groups.items()
            if len(groups) > 1
        }

    def sign(self, instance: str) -> int:
        """The factor that makes a lower objective the better one."""
        return -1 if self.maximize or instance in self.maximized else 1

    def row(self, instance: str) -> list[Cell]:
        return [self.cell(instance, algorithm) for algorithm in self.algorithms]

    def complete_instances(self) -> list[str]:
        return [name for name in self.instances if all(cell.runs for cell in self.row(name))]

    def best_found(self, instance: str) -> float | None:
        found = (value for cell in self.row(instance) for value in cell.objectives)
        return (max if self.sign(instance) < 0 else min)(found, default=None)

    def reference(self, instance: str) -> float | None:
        """What gaps are measured from: the best known value, else the best result at hand."""
        best_known = self.instances[instance]
        return self.best_found(instance) if best_known is None else best_known

    def gaps(self, instance: str, objectives: Floats | list[float], reference: float) -> Floats:
        """How much worse than the reference, in percent. Against zero only zero has a gap."""
        excess = (np.asarray(objectives, float) - reference) * self.sign(instance)
        return 100 * excess / abs(reference) if reference else np.where(excess == 0, 0, nan)


def _not_runs(given: object) -> InputError:
    return InputError(
        f"this {type(given).__name__} is not a list of runs; pass an experiment's runs or a list "
        "of results from lekbench.solve, and give plain numbers to compare_table"
    )


def _add_times(cell: Cell, run: Record) -> None:
    if run.seconds is not None:
        cell.seconds.append(run.seconds)
    if run.cpu_seconds is None:
        return
    cell.cpu_seconds.append(run.cpu_seconds)
    if isinstance(run, RunDetail | Result):
        wall_limit, cpu_limit = run.budget.seconds, run.budget.cpu_seconds
    else:
        wall_limit, cpu_limit = run.seconds_limit, run.cpu_seconds_limit
    cell.has_time_limit |= bool(wall_limit or cpu_limit)
    if wall_limit and run.seconds:
        # Beside a limit on CPU time, the wall's matters only where it came first.
        got_its_cpu = cpu_limit and (run.cpu_seconds >= cpu_limit or run.seconds < wall_limit)
        if not got_its_cpu:
            cell.under_wall_limit.append((run.seconds, run.cpu_seconds))


def _closed_trace(run: RunDetail | Result) -> Floats:
    """The trace with a last row for the run's end. The worst infinity means nothing feasible."""
    objective = (-inf if run.maximize else inf) if run.objective is None else run.objective
    seconds = run.cpu_seconds if run.budget.cpu_seconds else run.seconds
    end = (run.evaluations or 1, seconds or 0, objective)
    return np.array([*map(tuple, run.trace), end], float)
