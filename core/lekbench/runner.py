"""One run, from its settings to its checked result. `solve` and the workers share this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import isclose
from os import PathLike
from typing import Any

from pydantic import TypeAdapter, ValidationError

from lekbench.algorithms.registry import find_algorithm, problems_solved_by
from lekbench.engine.meter import own_thread
from lekbench.errors import InputError, LekbenchError
from lekbench.instances import load_instance
from lekbench.problems.base import Instance
from lekbench.problems.registry import find_problem
from lekbench.schemas.budget import Budget, too_late
from lekbench.schemas.budget_formulas import parse_budget
from lekbench.schemas.result import Evaluation, Result, gap_percent
from lekbench.support.models import Seed, explain


@dataclass(frozen=True)
class Setup:
    """With an instance and a seed, all that decides a run."""

    algorithm: str
    version: str
    params: dict[str, Any]
    budget: Budget

    @property
    def reusable(self) -> bool:
        return self.budget.time_limit is None


def setup_version(problem: str, algorithm: str) -> str:
    """The version of the code that this process would run."""
    return f"{find_algorithm(algorithm).version}/{find_problem(problem).instance_class.version}"


def resolve_setup(
    problem: str, genes: int, algorithm: str, params: Mapping[str, Any], budget: Budget
) -> Setup:
    """Check a user's choices, and fill in every default."""
    chosen, descriptor = find_algorithm(algorithm), find_problem(problem)
    if not chosen.solves(descriptor):
        solved = " and ".join(problems_solved_by(chosen)) or "other problems"
        raise InputError(
            f"{chosen.name} solves {solved} only, not {problem}; "
            "choose another algorithm or other instances"
        )
    if not chosen.counts and (budget.evaluations or budget.generations or not budget.time_limit):
        raise InputError(
            f"{chosen.name} is a program, whose evaluations and generations lekbench cannot "
            "count; give a budget in seconds or cpu_seconds, and no such count"
        )
    try:
        resolved = chosen.params.for_problem(descriptor, params)
        resolved.check_fits(genes)
    except InputError as error:
        raise InputError(f"{chosen.name}: {error}") from None
    return Setup(
        chosen.name,
        setup_version(problem, algorithm),
        resolved.model_dump(mode="json"),
        budget.with_default(descriptor.instance_class.default_generations),
    )


def _confirm(
    algorithm: str, instance: Instance, claimed: float | None, checked: Evaluation
) -> None:
    found = checked.objective
    if found == claimed:
        return
    remedy = " ".join(checked.reasons)
    if found is not None and claimed is not None:
        rounding = 1 / abs(instance.cost_scale)
        if abs(instance.cost_factor) > 1 and isclose(found, claimed, abs_tol=rounding):
            return
        if abs(found - claimed) < rounding:
            remedy = "A real-valued objective needs `decimals` in lekbench.problem."
    raise LekbenchError(
        f"{algorithm} claims the objective {claimed} on {instance.name}, but the independent check "
        f"finds {found}; this is a fault in its code or in the problem's. {remedy}".rstrip()
    )


@own_thread()
def run(
    instance: Instance,
    setup: Setup,
    seed: int,
    watch: Callable[[float], None] | None = None,
    on_pause: Callable[[bool], None] | None = None,
    memory_mb: int | None = None,
) -> Result:
    """Search, then check the best solution independently of the kernels.

    `watch` gets the spent share of the budget at the start and every few milliseconds, and may
    raise to abort.
    `on_pause` is told when the run begins and ceases to wait for code to compile.
    """
    from lekbench.engine.clock import search_clock
    from lekbench.engine.driver import Search

    algorithm = find_algorithm(setup.algorithm)
    params = algorithm.params.parse(setup.params)
    with search_clock(on_pause) as clock:
        data = instance.kernel_data()
        if watch is not None:
            watch(0)
        clock.restart()
        search = Search(instance, data, seed, setup.budget, clock, watch, memory_mb)
        algorithm.run(search, params)
        seconds, cpu_seconds = clock.seconds(), clock.meter.cpu_seconds(fresh=True)
    search.check_memory()
    tally = search.ledger.tally
    if tally.evaluations == 0:
        late = search.past_deadline()
        cause = too_late(setup.budget) if late else "ended without evaluating any solution"
        raise LekbenchError(f"{algorithm.name} {cause}")
    solution = search.offered_best() or instance.decode(search.ledger.best.tolist())
    checked = instance.evaluate(solution)
    cost, bound = int(tally.best_cost), search.lower_bound
    claimed = instance.objective_of(cost) if cost < search.infeasible_from else None
    _confirm(algorithm.name, instance, claimed, checked)
    if checked.objective is not None and search.trace:
        # Searches know a real objective only to so many decimals.
        search.trace[-1] = search.trace[-1]._replace(objective=checked.objective)
    if bound is not None and bound >= search.infeasible_from:
        proof = f"{algorithm.name} proved that {instance.name} has no feasible solution"
        checked, bound = checked.model_copy(update={"reasons": [proof, *checked.reasons]}), None
    proven_optimal = checked.feasible and bound is not None and cost <= bound
    best_known = checked.objective if proven_optimal else instance.best_known
    proven_bound = None if bound is None else instance.objective_of(bound)
    return Result(
        **dict(checked),
        problem=instance.problem,
        instance=instance.name,
        algorithm=algorithm.name,
        algorithm_version=setup.version,
        params=setup.params,
        seed=seed,
        budget=setup.budget,
        best_known=best_known,
        gap_percent=gap_percent(checked.objective, best_known, instance.maximized),
        solution=solution,
        generations=int(tally.generations),
        evaluations=int(tally.evaluations),
        seconds=round(seconds, 6),
        seconds_to_best=search.seconds_to_best,
        cpu_seconds=round(cpu_seconds, 6),
        peak_memory_mb=round(clock.meter.peak_memory_mb, 1),
        lower_bound=None if instance.maximized else proven_bound,
        upper_bound=proven_bound if instance.maximized else None,
        maximize=instance.maximized,
        proven_optimal=proven_optimal,
        trace=search.trace,
        output=search.output,
    )


@own_thread()
def solve(
    instance: Instance | str | PathLike[str],
    algorithm: str = "dbmo",
    *,
    seed: int = 0,
    params: Mapping[str, Any] | None = None,
    generations: int | str | None = None,
    evaluations: int | str | None = None,
    seconds: float | str | None = None,
    cpu_seconds: float | str | None = None,
    target: float | str | None = None,
    problem: str | None = None,
) -> Result:
    """Run one algorithm on one instance, in this process.

    The first limit that is met ends the run. With no limit, or only a target, the run gets the
    problem's default number of generations. A limit may be a formula in `n`, `m` and `best_known`.
    Kernels release the GIL, so threads run side by side.

    The first use of an algorithm on a kind of instance compiles it, which takes some seconds. The
    code is kept in your cache folder, or under `NUMBA_CACHE_DIR`, and may be deleted at any time.

    Args:
        instance: A path, a name, or an instance from `load_instance`.
        algorithm: The name of a built-in algorithm or of a loaded plug-in.
        seed: The random seed.
        params: The algorithm's parameters, where they differ from its defaults.
        generations: A limit on generations.
        evaluations: A limit on objective evaluations.
        seconds: A limit on wall time.
        cpu_seconds: A limit on CPU time, with all threads and child processes.
        target: An objective at which to stop.
        problem: Which problem a file belongs to, if several could read it.
    """
    try:
        seed = TypeAdapter(Seed).validate_python(seed)
    except ValidationError as error:
        raise InputError(f"seed: {explain(error)}") from None
    limits = parse_budget(
        {
            "generations": generations,
            "evaluations": evaluations,
            "seconds": seconds,
            "cpu_seconds": cpu_seconds,
            "target": target,
        }
    )
    find_algorithm(algorithm)  # A typing error should not wait for a download.
    loaded = (
        instance if isinstance(instance, Instance) else load_instance(instance, problem=problem)
    )
    budget = limits.budget_on(loaded.n_and_m, loaded.best_known)
    setup = resolve_setup(loaded.problem, loaded.genes, algorithm, params or {}, budget)
    return run(loaded, setup, seed)


def precompile() -> None:
    """Set numba up, by one small kernel. The others compile when first met."""
    import numpy as np

    from lekbench.jit.compiling import compiled
    from lekbench.operators.validity import is_permutation

    compiled(is_permutation, np.zeros(1, np.int64), np.zeros(1, np.uint8))
