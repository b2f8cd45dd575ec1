"""Functions whose modules are too slow to import before they are needed."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def deferred(module: str, function: str) -> Callable[..., Any]:
    return lambda *arguments: getattr(import_module(module), function)(*arguments)
