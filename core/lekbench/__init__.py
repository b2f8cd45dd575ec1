"""Benchmarks of combinatorial metaheuristics. The names in `__all__` are the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lekbench.budget import Budget
    from lekbench.errors import InputError, LekbenchError
    from lekbench.instances import evaluate, load_instance
    from lekbench.result import Result
    from lekbench.spec import ExperimentSpec

__version__ = "0.1.0"

__all__ = [
    "Budget",
    "ExperimentSpec",
    "InputError",
    "LekbenchError",
    "Result",
    "evaluate",
    "load_instance",
]

# Loaded on first use, so that `import lekbench` and `lekbench --help` stay quick.
_HOMES = {
    "Budget": "budget",
    "ExperimentSpec": "spec",
    "InputError": "errors",
    "LekbenchError": "errors",
    "Result": "result",
    "evaluate": "instances",
    "load_instance": "instances",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'lekbench' has no attribute {name!r}")
    return getattr(import_module(f"lekbench.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
