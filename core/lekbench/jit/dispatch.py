"""Functions whose code is chosen by the class of a named tuple among their arguments.

The choice is made while compiling. So one generic search both inlines its problem and caches,
which it could not if it took functions as arguments.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, cast

from lekbench.jit.compiling import Function
from lekbench.jit.linking import Part

_implementations: dict[type, dict[str, Callable[..., Any]]] = {}
_part = cache(Part)


class _Generic(Part):
    def __init__(self, function: Callable[..., Any], argument: int, inline: bool) -> None:
        super().__init__(function, inline=inline)
        self._argument, self._inline = argument, inline

    def _chosen(self, types: Any) -> Part:
        own = _implementations.get(types[self._argument].instance_class, {})
        return _part(own.get(self.__name__, self.py_func), inline=self._inline)

    def get_call_template(self, args: Any, kws: Any) -> Any:
        return self._chosen(args).get_call_template(args, kws)

    def get_overload(self, sig: Any) -> Any:
        return self._chosen(sig).get_overload(sig)

    def __call__(self, *arguments: Any) -> Any:
        return self.py_func(*arguments)


def generic(argument: int = 0, *, inline: bool = False) -> Callable[[Function], Function]:
    """Let kernels call a function. Its own body serves the classes that implement no other."""

    def declare(function: Function) -> Function:
        return cast(Function, _Generic(function, argument, inline))

    return declare


def implement(tuple_class: type, **functions: Callable[..., Any]) -> None:
    """Give the plain functions, compilable by numba, that serve one class. Keys name generics."""
    _implementations.setdefault(tuple_class, {}).update(functions)
