"""What the client raises. Each error carries the server's own message."""

from lekbench.errors import InputError, LekbenchError


class ServiceError(LekbenchError):
    """The service did not do what was asked.

    Args:
        message: The service's own message.
        status: The HTTP status, if it answered. It is kept as the attribute `status`.
    """

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class Unavailable(ServiceError):
    """The service or its database stayed out of reach through every retry."""


class Unauthorized(ServiceError):
    """The token is missing, revoked or read-only."""


class Rejected(ServiceError, InputError):
    """The request is at fault."""


class NotFound(Rejected):
    """There is no such experiment, run or instance."""


class Conflict(Rejected):
    """The request clashes with what is stored, such as other content under a taken name."""


class StillRunning(LekbenchError, TimeoutError):
    """`Experiment.wait` reached its timeout. The experiment continues."""
