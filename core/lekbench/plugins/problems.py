"""`lekbench.problem`: a permutation problem of the user's own."""

import csv
import inspect
from collections.abc import Callable, Mapping
from functools import partial
from hashlib import sha256
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar, cast

from lekbench.engine.driver import Search
from lekbench.errors import InputError, LekbenchError
from lekbench.jit.dispatch import implement
from lekbench.jit.frozen import frozen_digest
from lekbench.plugins import problem_kernels as kernels
from lekbench.plugins.problem_kernels import UserFunction
from lekbench.plugins.versions import check_name, source_digest
from lekbench.problems.base import Instance
from lekbench.problems.catalogue import Catalogue
from lekbench.problems.descriptor import Problem, Unit
from lekbench.problems.files import InstanceFile, Reader, SolutionFormat
from lekbench.problems.pictures import Picture
from lekbench.problems.registry import register_problem

InstanceClass = TypeVar("InstanceClass", bound=type[Instance])

MAX_DECIMALS = 15


def problem(
    name: str,
    *,
    data: type[tuple[Any, ...]],
    cost: Callable[[Any, Any], float],
    maximize: bool = False,
    decimals: int = 0,
    cost_change: Mapping[str, UserFunction] | None = None,
    local_search: UserFunction | None = None,
    exact: UserFunction | None = None,
    title: str | None = None,
    unit: tuple[str, str] | None = None,
    group: str = "group",
    draw: UserFunction | None = None,
    solution_file: tuple[str, UserFunction, UserFunction] | None = None,
    generate: Callable[..., Instance] | None = None,
    examples: Mapping[str, Callable[[], Instance]] | None = None,
    catalogue: str | PathLike[str] | None = None,
) -> Callable[[InstanceClass], InstanceClass]:
    """Register a subclass of `Instance` as a problem. A hash of its source joins its `version`.

    Args:
        name: The problem's name. That of a built-in problem replaces it in this process.
        data: The named tuple class that the instance's `kernel_data` returns.
        cost: `cost(data, genome)` gives the objective times `scale`. numba must compile it.
        maximize: Whether a higher objective is better.
        decimals: For a real-valued objective, the decimals by which searches compare it.
        cost_change: For any of `swap`, `insert` and `reverse`, a function
            `(data, genome, first, second)` that gives what the move would add to `cost`.
        local_search: `(data, genome, position, limit)` tries at most `limit` moves near a
            position, makes one that improves, and gives the change in `cost` and the moves tried.
        exact: `(instance, seconds)` gives a solution and a proven bound; either may be None.
        title: The problem's name on pages.
        unit: What `size` counts, in the singular and the plural.
        group: What each list of a nested solution stands for.
        draw: `(axes, instance, solution, style)` draws a solution, or for None the instance.
        solution_file: A suffix, `read(instance, text)` and `write(instance, solution)`.
        generate: Makes an instance. Its parameters become flags of `instances generate`.
        examples: Names, each with a function that makes its instance.
        catalogue: A CSV file of best known values, relative to the file of the class.
    """
    check_name("problem", name)
    if type(decimals) is not int or not 0 <= decimals <= MAX_DECIMALS:
        raise InputError(f"decimals is {decimals!r}; give a whole number from 0 to {MAX_DECIMALS}")
    factor = (-1 if maximize else 1) * 10**decimals
    compiled = {"cost_of": kernels.cost_kernel(cost, factor)}
    if cost_change:
        compiled["cost_after"] = kernels.incremental_kernel(cost_change, factor)
    if local_search:
        compiled["improve_position"] = kernels.local_search_kernel(local_search, factor)
    given = filter(None, [cost, *(cost_change or {}).values(), local_search])
    compiled_code = [kernels.plain(function) for function in given]
    own_code = [*compiled_code, kernels.plain(exact)] if exact else compiled_code

    def register(cls: InstanceClass) -> InstanceClass:
        if not (issubclass(cls, Instance) and hasattr(data, "_fields")):
            raise InputError(f"{name} needs a subclass of lekbench.Instance, and a named tuple")
        digest = source_digest(cls, *own_code) + (f"*{factor}" if factor != 1 else "")
        cls.problem, cls.version, cls.cost_factor = name, f"{cls.version}+{digest}", factor
        # numba tells named tuples apart by their name alone, in memory and in its cache.
        # It freezes globals into the code, and those may come from a data file.
        frozen = cls.version, [frozen_digest(function, {}) for function in compiled_code]
        key = sha256(repr(frozen).encode()).hexdigest()[:16]
        data.__name__ = f"{data.__qualname__.rpartition('.')[2]}_{key}"
        implement(data, **compiled)
        register_problem(
            Problem(
                instance_class=cls,
                title=title or name,
                units=[Unit(*unit)] if unit else [],
                group=group,
                readers=[_reader(cls)] if cls.suffixes else [],
                solution_format=_solution_format(*solution_file) if solution_file else None,
                exact=partial(_solve_exactly, exact) if exact else None,
                generate=generate,
                examples=dict(examples or {}),
                catalogue=_catalogue(cls, Path(catalogue)) if catalogue else None,
                picture=Picture(draw) if draw else None,
            )
        )
        return cls

    return register


def _parsed(what: str, read: UserFunction, *arguments: object) -> Any:
    try:
        return read(*arguments)
    except InputError:
        raise
    except (ValueError, IndexError) as error:
        raise InputError(f"not a valid {what}: {error}") from error


def _reader(cls: type[Instance]) -> Reader:
    def read(file: InstanceFile) -> Any:
        return _parsed(f"{cls.problem} file", cls.from_text, file.text, file.name)

    return Reader(cls.problem, cls.suffixes, lambda file: file.suffix in cls.suffixes, read, True)


def _solution_format(suffix: str, read: UserFunction, write: UserFunction) -> SolutionFormat:
    return SolutionFormat(
        f"{suffix} file",
        suffix.lower(),
        lambda instance, text, _: _parsed(f"{suffix} file", read, instance, text),
        lambda instance, solution, _: write(instance, solution),
    )


def _catalogue(cls: type[Instance], path: Path) -> Catalogue:
    folder = Path(inspect.getfile(cls.evaluate)).parent
    catalogue = Catalogue(cls.problem, folder / path if (folder / path).exists() else path)
    try:
        _ = catalogue.entries
    except (OSError, KeyError, ValueError, TypeError, csv.Error) as error:
        raise InputError(
            f"cannot read the catalogue {path} ({error!r}); give a CSV file in UTF-8 with the "
            "columns name, size, best_known and fingerprint"
        ) from None
    return catalogue


def _solve_exactly(
    method: UserFunction, search: Search, warm_start: Callable[[], None], _: int
) -> None:
    instance = cast(Instance, search.instance)
    seconds = search.seconds_left() if search.budget.time_limit else None
    solution, bound = method(instance, seconds)
    if solution is None:
        warm_start()
    elif (checked := instance.evaluate(solution)).feasible:
        search.offer(instance.encode(solution))
    else:
        raise LekbenchError(f"the exact method's solution is infeasible: {checked.reasons}")
    if bound is not None:
        search.lower_bound = round(bound * instance.cost_scale)
        if search.ledger.tally.best_cost < search.lower_bound:
            raise LekbenchError(f"a solution is better than the exact method's bound of {bound}")
