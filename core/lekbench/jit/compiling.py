"""How kernels are compiled."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from lekbench.jit.cache import compile_through_cache
from lekbench.jit.linking import Part, entry

Function = TypeVar("Function", bound=Callable[..., Any])
Array = np.ndarray[Any, Any]

_by_kind: dict[object, Callable[..., Any]] = {}


def kernel(function: Function) -> Function:
    """Compile a function that allocates nothing and releases the GIL."""
    return cast(Function, Part(function, inline=False))


def inline(function: Function) -> Function:
    """A kernel that is always inlined: a call passes seven words for each array."""
    return cast(Function, Part(function, inline=True))


# In a kernel `int` keeps its argument's width and sign, and each makes a callee compile again.
int64 = cast(Callable[[Any], int], np.int64)


def jitable(function: Function) -> Function:
    """Leave a function to Python, and let compiled code call it too."""
    register_jitable(function)
    return function


def compiled(function: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
    """A kernel compiled for arguments of these types, through the cache on disk."""
    key = (function, _kind(arguments))
    if key not in _by_kind:
        _by_kind[key] = _compile(function, tuple(numba.typeof(argument) for argument in arguments))
    return _by_kind[key]


def _kind(value: object) -> object:
    """What decides a value's numba type. `numba.typeof` takes longer than a tiny run."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.ndim, value.flags.num
    if isinstance(value, tuple):
        return type(value), *map(_kind, value)
    return value.dtype if isinstance(value, np.generic) else type(value)


@cache
def _compile(function: Any, signature: tuple[Any, ...]) -> Callable[..., Any]:
    dispatcher = entry(function.py_func)
    compile_through_cache(dispatcher, signature)
    return cast(Callable[..., Any], dispatcher)
