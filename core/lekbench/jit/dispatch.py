"""Functions whose code is chosen by the class of a named tuple among their arguments.

The choice is made while compiling. So one generic search both inlines its problem and caches,
which it could not if it took functions as arguments.
"""

from collections.abc import Callable
from typing import Any

from numba.extending import overload

from lekbench.jit.compiling import OPTIONS, Function

_implementations: dict[type, dict[str, Callable[..., Any]]] = {}


def generic(argument: int = 0, *, inline: bool = False) -> Callable[[Function], Function]:
    """Let kernels call a function. Its own body serves the classes that implement no other."""

    def declare(function: Function) -> Function:
        def choose(*types: Any) -> Any:
            own = _implementations.get(types[argument].instance_class, {})
            return own.get(function.__name__, function)

        overload(function, jit_options=OPTIONS | {"forceinline": inline}, strict=False)(choose)
        return function

    return declare


def implement(tuple_class: type, **functions: Callable[..., Any]) -> None:
    """Give the plain functions, compilable by numba, that serve one class. Keys name generics."""
    _implementations.setdefault(tuple_class, {}).update(functions)
