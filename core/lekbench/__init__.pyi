from .algorithms.base import Params
from .algorithms.birds.continuous import minimize
from .client.client import Client
from .errors import InputError, LekbenchError
from .instances import evaluate, load_instance
from .plugins import load_plugins
from .plugins.algorithms import algorithm
from .plugins.problems import problem
from .problems.base import Instance
from .runner import solve
from .schemas.budget import Budget
from .schemas.result import Evaluation, Result
from .schemas.spec import ExperimentSpec

__version__: str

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
