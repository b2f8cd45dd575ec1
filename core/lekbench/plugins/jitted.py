"""Algorithms in numba. Their evaluator visits Python only for a new best, or to end a slice."""

from collections import namedtuple
from collections.abc import Callable, Mapping
from functools import cache
from hashlib import sha256
from typing import Any, NamedTuple

import numba
from numba import types
from numba.extending import (
    lower_builtin,
    models,
    overload_attribute,
    overload_method,
    register_model,
    typeof_impl,
)

from lekbench.engine.ledger import Ledger, budget_spent, record_in_batches, running
from lekbench.errors import InputError
from lekbench.jit.compiling import Array
from lekbench.plugins.evaluator import INVALID, BudgetSpent, Evaluator, checked_cost

# Compiled code cannot hold a Python object, so it holds a key to one.
_evaluators: dict[int, Evaluator] = {}


class _Stop(Exception):
    """Stands for `BudgetSpent`: numba raises only subclasses of Exception."""


class _Compiled(NamedTuple):
    data: Any
    genome: Array
    seen: Array
    generation: int
    ledger: Ledger
    key: int


class _CompiledType(types.NamedTuple):  # type: ignore[misc]
    """A type of its own, so that this tuple alone becomes callable."""


def _type_of(value: _Compiled, _: Any) -> _CompiledType:
    return _CompiledType([numba.typeof(field) for field in value], _Compiled)


def _answer(key: int) -> bool:
    """Hand the genome to the plain evaluator, which minds the clock. True means stop."""
    evaluator = _evaluators[key]
    try:
        evaluator(evaluator._room[0])
    except BudgetSpent:
        return True
    finally:
        if not evaluator.running:
            evaluator._search.ledger.tally.pause_at = 0
    return False


def _leave_to_answer(key: int) -> bool:
    with numba.objmode(stop="boolean"):
        stop = _answer(key)
    return stop  # noqa: RET504


_answer_in_python = numba.njit(_leave_to_answer)


def _call(evaluator: Any, given: Any) -> Any:
    data, genome, seen, generation, ledger, key = evaluator
    cost, tally = checked_cost(data, given, genome, seen), ledger.tally
    if cost == INVALID:
        raise InputError("a genome holds each whole number from 0 to problem.genes - 1 once")
    if cost >= tally.best_cost and tally.evaluations + 1 < tally.pause_at:
        record_in_batches(ledger, genome, cost, generation)
    elif _answer_in_python(key):
        raise _Stop
    return cost


def _lower_call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return context.compile_internal(builder, _call, signature, arguments)


typeof_impl.register(_Compiled)(_type_of)
register_model(_CompiledType)(models.TupleModel)
overload_method(_CompiledType, "__call__", strict=False)(lambda evaluator, given: _call)
lower_builtin(_CompiledType, _CompiledType, types.Any)(_lower_call)
overload_attribute(_CompiledType, "running")(lambda it: lambda it: running(it.ledger))
overload_attribute(_CompiledType, "spent")(lambda it: lambda it: budget_spent(it.ledger))


def as_record(kind: str, fields: Mapping[str, Any]) -> Any:
    """Values by attribute, in a form that both Python and numba read."""
    return _record_class(kind, tuple(fields))(*fields.values())


@cache
def _record_class(kind: str, fields: tuple[str, ...]) -> Any:
    # numba tells named tuples apart by their name alone.
    return namedtuple(f"{kind}_{sha256(repr(fields).encode()).hexdigest()[:8]}", fields)


def with_compiled_evaluator(dispatcher: Any) -> Callable[[Any, Any, Any, Evaluator], Any]:
    """A jitted algorithm as a plain function."""
    # Heartbeats need the GIL, and a stray index must fail this run and not corrupt the next.
    options = {"boundscheck": True} | {
        name: value for name, value in dispatcher.targetoptions.items() if value is not None
    }
    compiled = numba.jit(**options | {"nogil": True, "nopython": True})(dispatcher.py_func)

    def call(problem: Any, params: Any, rng: Any, evaluator: Evaluator) -> Any:
        _evaluators[id(evaluator)] = evaluator
        try:
            inside = _Compiled(evaluator._search.data, *evaluator._room, id(evaluator))
            return compiled(problem, as_record("Params", dict(params)), rng, inside)
        except _Stop:
            raise BudgetSpent from None
        finally:
            del _evaluators[id(evaluator)]

    return call
