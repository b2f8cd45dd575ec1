"""What the store refuses. The API turns each into its own status code."""

from lekbench.errors import InputError, LekbenchError


class NotFound(InputError):
    """Nothing has that id or name."""


class Conflict(InputError):
    """The request contradicts what is stored."""


class WrongSetup(LekbenchError):
    """A server cannot be used as it is set up, and waiting will not change that."""


class SchemaMismatch(WrongSetup):
    """The database belongs to another version of lekbench, or has not been migrated."""
