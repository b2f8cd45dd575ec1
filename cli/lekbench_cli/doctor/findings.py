"""What one check found."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from lekbench.errors import LekbenchError
from lekbench_store.logs import redact


class Concern(LekbenchError):
    """lekbench works in spite of it."""


class Finding(NamedTuple):
    check: str
    status: Literal["ok", "warning", "failed"]
    detail: str
    remedy: str | None = None


def examine(name: str, check: Callable[[], str]) -> Finding:
    """A check returns what it saw, or raises an error that reads "cause; remedy"."""
    try:
        return Finding(name, "ok", redact(check()))
    except LekbenchError as error:
        message = redact(str(error))
        cause, _, remedy = message.rpartition("; ")
        status: Literal["warning", "failed"] = "warning" if isinstance(error, Concern) else "failed"
        return Finding(name, status, cause or message, remedy if cause else "fix that, and retry")
