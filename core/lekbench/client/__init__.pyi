from .client import Client
from .errors import (
    Conflict,
    NotFound,
    Rejected,
    ServiceError,
    StillRunning,
    Unauthorized,
    Unavailable,
)
from .experiment import Experiment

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
