"""Algorithms in numba. Their evaluator visits Python only for a new best, or to end a slice."""

from collections import namedtuple
from collections.abc import Callable, Mapping
from functools import cache, wraps
from hashlib import sha256
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import lower_builtin, overload_attribute, overload_method

from lekbench.engine.ledger import budget_spent, running
from lekbench.errors import InputError
from lekbench.jit.compiling import compiled_for_user, inline, int64
from lekbench.jit.handles import Handle, HandleType, call_back, value_of
from lekbench.jit.linking import OPTIONS
from lekbench.jit.memory import copy
from lekbench.plugins import evaluations
from lekbench.plugins.evaluations import INVALID, PENDING, ledger_of
from lekbench.plugins.evaluator import NO_MOVE, BudgetSpent, Evaluator


class _Stop(Exception):
    """Stands for `BudgetSpent`: numba raises only subclasses of Exception."""


@inline
def _answer(evaluator: Any, cost: int) -> Any:
    if cost != PENDING:
        return cost
    if call_back(evaluator):
        raise _Stop
    return value_of(evaluator).notes[0].pending_cost


def _call(evaluator: Any, genome: Any) -> Any:
    cost = evaluations.evaluate(value_of(evaluator), genome)
    if cost == INVALID:
        raise InputError("a genome holds each whole number from 0 to problem.genes - 1 once")
    return _answer(evaluator, cost)


def _batch(evaluator: Any, genomes: Any) -> Any:
    costs = np.empty(len(genomes), np.int64)
    for row in range(len(genomes)):
        costs[row] = evaluator(genomes[row])
    return costs


def _start(evaluator: Any, genome: Any) -> Any:
    cost, room = evaluator(genome), value_of(evaluator)
    copy(room.current, room.genome)
    room.notes[0].current_cost, room.notes[0].started = cost, 1
    return cost


def _try_move(evaluator: Any, move: int, first: int, second: int) -> Any:
    room = value_of(evaluator)
    cost = evaluations.try_move(room, _whole(move), _whole(first), _whole(second))
    if cost == INVALID:
        raise InputError(NO_MOVE)
    return _answer(evaluator, cost)


def _make_move(evaluator: Any, move: int, first: int, second: int) -> None:
    if not evaluations.make_move(value_of(evaluator), _whole(move), _whole(first), _whole(second)):
        raise InputError(NO_MOVE)


@inline
def _whole(number: int) -> int:
    return int64(number | 0)  # numba refuses to compile this for a real number.


def _current(evaluator: Any) -> Any:
    room = value_of(evaluator)
    if not room.notes[0].started:
        raise InputError(NO_MOVE)
    return room.current.astype(np.int64)


def _running(evaluator: Any) -> Any:
    return running(ledger_of(value_of(evaluator)))


def _spent(evaluator: Any) -> Any:
    return budget_spent(ledger_of(value_of(evaluator)))


def _provide(overload: Any, name: str, function: Any, *, allocates: bool = False) -> None:
    options = {} if allocates else OPTIONS
    overload(HandleType, name, jit_options=options)(wraps(function)(lambda *_, **__: function))


_provide(overload_method, "__call__", _call)
_provide(overload_method, "batch", _batch, allocates=True)
_provide(overload_method, "start", _start)
_provide(overload_method, "try_move", _try_move)
_provide(overload_method, "make_move", _make_move)
_provide(overload_attribute, "current", _current, allocates=True)
_provide(overload_attribute, "running", _running)
_provide(overload_attribute, "spent", _spent)


def _call_by_name(evaluator: Any, genome: Any) -> Any:
    return evaluator.__call__(genome)


def _lower_call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return context.compile_internal(builder, _call_by_name, signature, arguments)


lower_builtin(HandleType, HandleType, types.Any)(_lower_call)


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
    for_types = cache(
        lambda *signature: compiled_for_user(
            dispatcher.py_func, options | {"nogil": True, "nopython": True}, signature
        )
    )

    def call(problem: Any, params: Any, rng: Any, evaluator: Evaluator) -> Any:
        def must_stop() -> bool:
            try:
                evaluator._settle()
            except BudgetSpent:
                return True
            return False

        with evaluator._search.clock.stopped():
            handle = Handle(evaluator._room, must_stop)
            arguments = problem, as_record("Params", dict(params)), rng, handle
            compiled = for_types(*map(numba.typeof, arguments))
        try:
            return compiled(*arguments)
        except _Stop:
            raise BudgetSpent from None

    return call
