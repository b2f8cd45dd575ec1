"""The Python client of the service. The names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

from lekbench.client.errors import (
    Conflict,
    NotFound,
    Rejected,
    ServiceError,
    StillRunning,
    Unauthorized,
    Unavailable,
)

if TYPE_CHECKING:
    from lekbench.client.client import Client
    from lekbench.client.experiment import Experiment

__all__ = [
    "Client",
    "Conflict",
    "Experiment",
    "NotFound",
    "Rejected",
    "ServiceError",
    "StillRunning",
    "Unauthorized",
    "Unavailable",
]


def __getattr__(name: str) -> object:
    # Loaded on first use, as the launcher needs only this package's light modules.
    if name not in ("Client", "Experiment"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{name.lower()}"), name)
