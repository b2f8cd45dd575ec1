"""How kernels are compiled."""

from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.registry import cpu_target
from numba.extending import register_jitable

from lekbench.jit.cache import compile_through_cache
from lekbench.jit.frozen import frozen_digest
from lekbench.jit.linking import Part, entry, user_entry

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


def load_compiler() -> None:
    """Do the imports that numba leaves to its first kernel."""
    cpu_target.target_context.refresh()


def compiled(function: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
    """A kernel compiled for arguments of these types, through the cache on disk."""
    key = (function, _kind(arguments))
    if key not in _by_kind:
        _by_kind[key] = _compile(function, tuple(numba.typeof(argument) for argument in arguments))
    return _by_kind[key]


def loaded(function: Callable[..., Any], *arguments: Any) -> Callable[..., Any] | None:
    """What `compiled` gives, if this process has it already."""
    return _by_kind.get((function, _kind(arguments)))


def unchecked(kernel: Any) -> Callable[..., Any]:
    """What `compiled` gave, without the check of types that takes ten times as long as the call.

    An argument of any other type than it was compiled for corrupts memory.
    """
    (result,) = kernel.overloads.values()
    return cast(Callable[..., Any], result.entry_point)


def compiled_for_user(function: Any, options: dict[str, Any], signature: tuple[Any, ...]) -> Any:
    """A user's function, through the cache on disk if all that it depends on is known."""
    if (digest := frozen_digest(function, options)) is None:
        dispatcher = user_entry(function, options)
        dispatcher.compile(signature)
        return dispatcher
    twin: Any = FunctionType(
        function.__code__, function.__globals__, None, function.__defaults__, function.__closure__
    )
    # LLVM finds code by name, and a process may load two versions of one function.
    twin.__qualname__, twin.frozen_digest = f"{function.__qualname__}_{digest[:16]}", digest
    compile_through_cache(dispatcher := user_entry(twin, options), signature)
    return dispatcher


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
