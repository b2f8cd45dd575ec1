"""`lekbench.algorithm`, and how a run of a user's function is kept within its budget."""

import inspect
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar, cast

import numpy as np
from numba.extending import is_jitted

from lekbench.algorithms.base import Algorithm, Params
from lekbench.algorithms.registry import register_algorithm
from lekbench.engine.driver import Search
from lekbench.errors import InputError, LekbenchError
from lekbench.plugins.evaluator import MOST_LATE_CALLS, BudgetSpent, Evaluator
from lekbench.plugins.jitted import as_record, with_compiled_evaluator
from lekbench.plugins.loading import describe, expect_problems
from lekbench.plugins.versions import check_name, source_digest
from lekbench.problems.base import Instance

Function = TypeVar("Function", bound=Callable[..., Any])

_DEFAULT_GENERATION = 100


def algorithm(
    name: str,
    *,
    params: type[Params] = Params,
    problems: Sequence[str] | None = None,
    version: str = "1",
) -> Callable[[Function], Function]:
    """Register a plain or jitted `function(problem, params, rng, evaluator)` as an algorithm.

    The first line of the function's docstring is the algorithm's summary.

    Args:
        name: The algorithm's name in specs and commands.
        params: A subclass of `Params` that declares its parameters.
        problems: The names of the problems that it solves; by default, all.
        version: Your version of it. A hash of its source is added.
    """
    check_name("algorithm", name)
    if not (isinstance(params, type) and issubclass(params, Params)):
        raise InputError(f"params of {name} must be a subclass of lekbench.Params")
    for field, definition in params.model_fields.items():
        if definition.is_required():
            raise InputError(f"the parameter {field!r} of {name} has no default; give it one")

    wanted = {it.casefold() for it in ([problems] if isinstance(problems, str) else problems or ())}
    expect_problems(name, wanted)

    def register(function: Function) -> Function:
        plain = getattr(function, "py_func", function)
        try:
            inspect.signature(plain).bind(*range(4))
        except TypeError:
            raise InputError(f"{name} must take (problem, params, rng, evaluator)") from None
        call = with_compiled_evaluator(function) if is_jitted(function) else function
        own_code = [plain] if params is Params else [plain, params]
        register_algorithm(
            Algorithm(
                name,
                (inspect.getdoc(plain) or "A plug-in.").partition("\n")[0],
                f"{version}+{source_digest(*own_code)}",
                params,
                partial(_run, name, call, inspect.getfile(plain)),
                lambda problem: not wanted or problem.name.casefold() in wanted,
            ),
            plain.__module__,
        )
        return function

    return register


def _problem_record(search: Search) -> Any:
    instance = cast(Instance, search.instance)
    fields: dict[str, Any] = {"kind": instance.problem, "size": instance.size}
    fields |= {"genes": instance.genes, "scale": instance.cost_scale}
    for field, value in instance.arrays().items():
        if isinstance(value, np.ndarray):
            value = value.view()
            value.flags.writeable = False  # Later runs share it.
        fields.setdefault(field, value)
    return as_record("Problem", fields)


def _generation(search: Search, params: Params) -> int:
    """The evaluations that count as one generation."""
    usual = cast(Instance, search.instance).default_params.get("population")
    sizes = (getattr(params, "population", None), usual, _DEFAULT_GENERATION)
    return next(size for size in sizes if isinstance(size, int) and size > 0)


def _run(name: str, call: Callable[..., Any], file: str, search: Search, params: Params) -> None:
    with search.clock.stopped():
        evaluator, problem = Evaluator(search, _generation(search, params)), _problem_record(search)
    tracer = sys.gettrace()
    try:
        with suppress(BudgetSpent):
            returned = call(problem, params, np.random.default_rng(search.seed), evaluator)
            if returned is not None:
                evaluator(evaluator._checked(returned))
    except (Exception, SystemExit) as error:
        origin = traceback.extract_tb(error.__traceback__)[-1].filename
        if isinstance(error, SystemExit) and origin != file:
            raise  # A signal's handler is ending the process.
        if evaluator._interruption is None:
            raise LekbenchError(f"{name} failed: {describe(error, file)}") from error
    finally:
        sys.settrace(tracer)
    if evaluator._interruption is not None:
        raise evaluator._interruption
    if evaluator._late_calls > MOST_LATE_CALLS:
        raise LekbenchError(
            f"{name} ignored its budget: it caught the evaluator's stop and went on; "
            "use `except Exception`, not a bare `except`"
        )
    search.checkpoint()
