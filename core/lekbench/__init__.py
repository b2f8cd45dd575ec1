"""Benchmarks of combinatorial metaheuristics. The names in `__all__` are the public interface."""

from typing import TYPE_CHECKING

from lekbench.lazy import lazy_names

if TYPE_CHECKING:
    from lekbench.algorithms.base import Params
    from lekbench.budget import Budget
    from lekbench.client import Client
    from lekbench.continuous import minimize
    from lekbench.errors import InputError, LekbenchError
    from lekbench.instances import evaluate, load_instance
    from lekbench.plugins import load_plugins
    from lekbench.plugins.algorithms import algorithm
    from lekbench.plugins.problems import problem
    from lekbench.problems.base import Instance
    from lekbench.result import Evaluation, Result
    from lekbench.runner import solve
    from lekbench.spec import ExperimentSpec

__version__ = "0.1.0"

__all__ = [
    "Budget",
    "Client",
    "Evaluation",
    "ExperimentSpec",
    "InputError",
    "Instance",
    "LekbenchError",
    "Params",
    "Result",
    "algorithm",
    "evaluate",
    "load_instance",
    "load_plugins",
    "minimize",
    "problem",
    "solve",
]

# Loaded on first use, so that `import lekbench` and `lekbench --help` stay quick.
_HOMES = {
    "Budget": "budget",
    "Client": "client",
    "Evaluation": "result",
    "ExperimentSpec": "spec",
    "InputError": "errors",
    "Instance": "problems.base",
    "LekbenchError": "errors",
    "Params": "algorithms.base",
    "Result": "result",
    "algorithm": "plugins.algorithms",
    "evaluate": "instances",
    "load_instance": "instances",
    "load_plugins": "plugins",
    "minimize": "continuous",
    "problem": "plugins.problems",
    "solve": "runner",
}

__getattr__ = lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
