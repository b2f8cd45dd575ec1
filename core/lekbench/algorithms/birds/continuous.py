"""`lekbench.minimize`: the continuous Bird Mating Optimizer, in the manner of scipy.optimize.

The steps are those numbered in `bmo`.
"""

import secrets
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numba
import numpy as np
from numba.extending import is_jitted
from scipy.optimize import Bounds, OptimizeResult

from lekbench.algorithms.birds.bmo import (
    BmoParams,
    RealSociety,
    breed,
    new_real_society,
    random_brood,
    rank_and_set_wheels,
    replace_where_better,
)
from lekbench.errors import InputError
from lekbench.jit.compiling import Array, compiled, kernel
from lekbench.jit.rng import new_rng
from lekbench.operators.real import Box
from lekbench.schemas.budget import Count
from lekbench.support.models import Input, Seed

# Far enough from the largest double that no blend can overflow.
_MAX_BOUND = 1e300


class _Limits(Input):
    seed: Seed
    maxiter: Count
    maxfev: Count | None


@kernel
def _breed_all(society: RealSociety, initial: bool, spent: float, rng: Array) -> None:
    for rank in range(len(society.ranking)):
        if initial:
            random_brood(society, rank, rng)
        else:
            breed(society, rank, spent, rng)


def _values(function: Any, vectors: Array, args: tuple[Any, ...]) -> Array:
    values = np.empty(len(vectors))
    for row in range(len(vectors)):
        values[row] = function(vectors[row], *args)
    return values


_jitted_values = numba.njit(nogil=True)(_values)


def _box(bounds: Sequence[tuple[float, float]] | Bounds) -> Box:
    try:
        pairs = np.column_stack([bounds.lb, bounds.ub]) if isinstance(bounds, Bounds) else bounds
        lower, upper = np.array(pairs, np.float64, ndmin=2).T.copy()
        valid = lower.ndim == 1 and np.all((lower >= -_MAX_BOUND) & (lower <= upper))
    except (TypeError, ValueError):
        valid = False
    if not (valid and np.all(upper <= _MAX_BOUND)):
        raise InputError(
            "bounds must be one finite pair (low, high) per variable, with low <= high"
        )
    # No margin: a variable stops at its bound, where many an optimum lies.
    return Box(lower, upper, np.zeros_like(lower))


def minimize(
    f: Callable[..., float],
    bounds: Sequence[tuple[float, float]] | Bounds,
    args: Sequence[Any] = (),
    *,
    seed: int | None = None,
    maxiter: int = 1000,
    maxfev: int | None = None,
    callback: Callable[[OptimizeResult], bool | None] | None = None,
    options: Mapping[str, Any] | None = None,
) -> OptimizeResult:
    """Minimise a real function within bounds, by the continuous bird mating optimizer.

    It returns scipy's `OptimizeResult`, with `x`, `fun`, `nit`, `nfev`, `success` and `message`.

    Args:
        f: The function `f(x, *args)`. One under `numba.njit` is called from compiled code. NaN
            ranks last.
        bounds: Finite pairs, or a `scipy.optimize.Bounds`. A variable that would pass a bound stops
            at it.
        args: Further arguments of `f`.
        seed: The random seed; by default, a fresh one.
        maxiter: A limit on generations.
        maxfev: A limit on calls of `f`.
        callback: Called with the result so far after each generation. It stops the search by
            returning True or raising `StopIteration`.
        options: Parameters of `rkbmo`, such as `{"population": 50}`.
    """
    seed = secrets.randbits(53) if seed is None else seed
    limits = _Limits.parse({"seed": seed, "maxiter": maxiter, "maxfev": maxfev})
    box, params = _box(bounds), BmoParams.parse(options or {})
    params.check_fits(len(box.lower))
    society, rng = new_real_society(params, box, np.float64), new_rng(limits.seed)
    breed_all = compiled(_breed_all, society, True, 0.0, rng)
    replace = compiled(replace_where_better, society.birds, society.broods)
    rank = compiled(rank_and_set_wheels, society)
    values_of = _jitted_values if is_jitted(f) else _values
    planned = params.population * (limits.maxiter + 1)
    planned = min(planned, limits.maxfev or planned)
    evaluations = 0
    while True:
        # 1 and 2. Take roles, and breed.
        breed_all(society, evaluations == 0, evaluations / planned, rng)
        # 3. Evaluate.
        count = min(params.population, planned - evaluations)
        # A copy, which f may change or keep.
        values = values_of(f, society.broods.genomes[:count].copy(), tuple(args))
        society.broods.costs[:] = np.inf
        society.broods.costs[:count] = np.where(np.isnan(values), np.inf, values)
        evaluations += count
        # 4. Replace.
        replace(society.birds, society.broods)
        # 5. Rank.
        rank(society)
        result = _result(society, evaluations)
        if callback is not None and _asks_to_stop(callback, result):
            result.update(success=False, message="The callback stopped the search.")
            return result
        if evaluations == planned:
            return result


def _result(society: RealSociety, evaluations: int) -> OptimizeResult:
    best = society.ranking[0]
    found = bool(society.birds.costs[best] < np.inf)
    result = OptimizeResult()
    result.update(
        x=society.birds.genomes[best].copy(),
        fun=float(society.birds.costs[best]),
        nfev=evaluations,
        nit=max(evaluations // len(society.ranking) - 1, 0),
        success=found,
        message="The search ran as planned." if found else "Every value was NaN or infinite.",
    )
    return result


def _asks_to_stop(callback: Callable[[OptimizeResult], bool | None], result: Any) -> bool:
    try:
        return bool(callback(result))
    except StopIteration:
        return True
