"""The Python client of the service. The names in `__all__` are public."""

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
from lekbench.lazy import lazy_names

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

# Loaded on first use, as the launcher needs only this package's light modules.
__getattr__ = lazy_names(__name__, {"Client": "client", "Experiment": "experiment"})
