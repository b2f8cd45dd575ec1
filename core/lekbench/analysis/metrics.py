"""Measures of a whole run, from its trace: the primal integral and the time to a target."""

from dataclasses import replace

import numpy as np

from lekbench.analysis.models import Findings, Measurement, Metric, Unit
from lekbench.analysis.results import Cell, Floats, Results, mean
from lekbench.errors import InputError
from lekbench.schemas.budget import Budget

_ROUNDING = 1e-12


def primal_integral(moments: Floats, objectives: Floats, best: float, horizon: float) -> float:
    """The mean primal gap from 0 to `horizon` (Berthold 2013). It is 1 without a solution."""
    found = np.isfinite(objectives)
    moments, objectives = moments[found], objectives[found]
    larger = np.maximum(abs(objectives), abs(best))
    gaps = np.minimum(abs(objectives - best) / np.where(larger == 0, 1, larger), 1)
    edges = np.r_[0, np.clip(moments, 0, horizon), horizon]
    return float(np.r_[1, gaps] @ np.diff(edges) / horizon)


def time_to_target(moments: Floats, costs: Floats, target: float) -> float | None:
    reached = np.flatnonzero(costs <= target + _ROUNDING * abs(target))
    return float(moments[reached[0]]) if len(reached) else None


def _unit_of(budget: Budget) -> Unit:
    return "cpu_seconds" if budget.cpu_seconds else "seconds" if budget.seconds else "evaluations"


def unit_of(results: Results, metric: Metric) -> Unit:
    """What time is counted in: that which the budget limits."""
    cells = results.cells.values()
    if any(len(cell.traces) < cell.runs for cell in cells):
        raise InputError(
            f"the metric {metric} needs each run's trace, and these results have none; "
            "pass experiment.runs(details=True), or results of lekbench.solve"
        )
    units = {_unit_of(budget) for cell in cells for budget in cell.budgets}
    if len(units) > 1:
        raise InputError(
            f"the metric {metric} needs one kind of budget, and these runs have "
            f"{' and '.join(sorted(units))}; compare each kind by itself"
        )
    return units.pop() if units else "evaluations"


def _measure_row(results: Results, instance: str, metric: Metric, unit: Unit) -> list[Cell]:
    row, sign = results.row(instance), results.sign(instance)
    column = int(unit != "evaluations")
    budgets = {budget for cell in row for budget in cell.budgets}
    ends = [trace[-1, column] for cell in row for trace in cell.traces]
    # Generations differ in length, so under them the longest run stands for the budget.
    horizon = max((b.time_limit or b.evaluations or max(ends) for b in budgets), default=1)
    values = (results.instances[instance], results.best_found(instance))
    references = [sign * value for value in values if value is not None] or [0]
    targets = {sign * budget.target for budget in budgets if budget.target is not None}
    if len(targets) > 1 and metric == "time_to_target":
        raise InputError(f"the runs on {instance} have different targets; give them all the same")

    def measure(trace: Floats) -> float | None:
        moments, costs = trace[:, column], sign * trace[:, 2]
        if metric == "primal_integral":
            return primal_integral(moments, costs, min(references), horizon)
        return time_to_target(moments, costs, min(targets, default=references[0]))

    measured = []
    for cell in row:
        found = [value for value in map(measure, cell.traces) if value is not None]
        measured.append(replace(cell, objectives=found, infeasible=cell.runs - len(found)))
    return measured


def measured(results: Results, metric: Metric, unit: Unit) -> Results:
    """The results with the metric for their objective. A miss ranks as an infeasible run does."""
    cells = {
        (instance, algorithm): cell
        for instance in results.instances
        for algorithm, cell in zip(
            results.algorithms, _measure_row(results, instance, metric, unit), strict=True
        )
    }
    instances = dict.fromkeys(results.instances)
    return Results(
        instances=instances, algorithms=results.algorithms, cells=cells, problems=results.problems
    )


def add_measurements(scored: Results, comparison: Findings) -> None:
    comparison.measurements = [
        Measurement(
            instance=instance,
            algorithm=algorithm,
            mean=mean(cell.objectives) if cell.objectives else None,
            runs=cell.runs,
            misses=cell.infeasible,
        )
        for (instance, algorithm), cell in scored.cells.items()
    ]
