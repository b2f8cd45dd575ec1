"""All that numba would freeze into a user's function: its code, its helpers and their constants.

The source does not tell, since a constant may come from a data file or from the environment. What
cannot be described for certain is `Unknown`, and such a function is never kept on disk.
"""

import hashlib
from collections.abc import Iterator
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numba.core.caching import NullCache
from numba.core.registry import CPUDispatcher
from numba.core.typing.templates import builtin_registry

# Each entry's name holds the versions of these.
_VERSIONED = {
    "lekbench",
    "numba",
    "numpy",
    "builtins",
    "math",
    "cmath",
    "heapq",
    "_heapq",
    "random",
}
_NAMED = (CPUDispatcher, type, FunctionType, BuiltinFunctionType)
_PLAIN = (type(None), type(...), bool, int, float, complex, str, bytes, slice)

# For each helper, its digest before it was first compiled.
_compiled_from: WeakKeyDictionary[Any, str] = WeakKeyDictionary()


class Unknown(Exception):
    pass


def frozen_digest(function: Any, options: dict[str, Any]) -> str | None:
    try:
        _refuse_extensions()
        return _digest(function, options, ())
    except Unknown:
        return None


def _refuse_extensions() -> None:
    """An overload changes what a name or a method means, and no function refers to it."""
    for template in (*builtin_registry.functions, *builtin_registry.attributes):
        overload = getattr(template, "_overload_func", len)
        # Those without a module are the ones that numba generates.
        if overload.__module__ and not _is_versioned(overload):
            raise Unknown


def _is_versioned(value: Any) -> bool:
    name = value.__name__ if isinstance(value, ModuleType) else value.__module__ or ""
    return name.partition(".")[0] in _VERSIONED


def _digest(function: Any, options: dict[str, Any], callers: tuple[Any, ...]) -> str:
    code, callers = function.__code__, (*callers, function)
    names = sorted(set(_names(code)))
    used = (
        (function.__module__, function.__qualname__, code, function.__defaults__),
        tuple(cell.cell_contents for cell in function.__closure__ or ()),
        tuple((name, function.__globals__[name]) for name in names if name in function.__globals__),
    )
    facts = sorted(options.items()), _described(used, names, callers)
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def _names(code: CodeType) -> Iterator[str]:
    """Of globals and of attributes."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _described(value: Any, names: list[str], callers: tuple[Any, ...]) -> object:
    def all_of(*parts: object, within: tuple[Any, ...] = callers) -> list[object]:
        return [_described(part, names, within) for part in parts]

    if type(value) in _PLAIN or isinstance(value, np.dtype):
        return value
    if isinstance(value, np.ndarray | np.generic) and not value.dtype.hasobject:
        content = hashlib.sha256(value.tobytes()).digest()
        return type(value), value.dtype, value.shape, value.strides, content
    if isinstance(value, tuple):
        return all_of(type(value), *value)
    if isinstance(value, CodeType):
        shape = value.co_argcount, value.co_flags, value.co_varnames, value.co_freevars
        return (
            shape,
            value.co_code,
            value.co_exceptiontable,
            value.co_names,
            all_of(value.co_consts),
        )
    for depth, caller in enumerate(callers):
        if caller is value or (isinstance(value, CPUDispatcher) and caller is value.py_func):
            return "again", depth
    if isinstance(value, ModuleType):
        if _is_versioned(value):
            return value.__name__
        if "__getattr__" not in vars(value):
            members = [(name, vars(value)[name]) for name in names if name in vars(value)]
            return value.__name__, all_of(*members, within=(*callers, value))
    elif isinstance(value, type) and issubclass(value, tuple) and hasattr(value, "_fields"):
        return value.__name__, value._fields, all_of(value.__new__.__defaults__)
    elif isinstance(value, _NAMED) and _is_versioned(value):
        return value.__module__, value.__qualname__
    elif isinstance(value, CPUDispatcher):
        return _helper_digest(value, callers)
    elif callable(value) and vars(np).get(name := getattr(value, "__name__", "")) is value:
        return "numpy", name
    raise Unknown


def _helper_digest(helper: Any, callers: tuple[Any, ...]) -> str:
    """Code that a helper already has, in memory or in numba's cache, may be of older constants."""
    digest = _digest(helper.py_func, helper.targetoptions | {"locals": helper.locals}, callers)
    if not helper.overloads:
        _compiled_from[helper] = digest
    if _compiled_from.get(helper) != digest or not isinstance(helper._cache, NullCache):
        raise Unknown
    return digest
