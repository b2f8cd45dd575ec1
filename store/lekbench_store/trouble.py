"""What an error of the database means, in words that name the remedy."""

import re
from enum import Enum

from sqlalchemy.exc import DBAPIError, InterfaceError, OperationalError

READ_ONLY_STATE = "25006"
# libpq gives no code for a failure to connect. What this misses is waited out, and logged.
_REFUSED_LOGIN = re.compile(
    r"authentication failed|no password supplied|(database|role) \".*\" does not exist"
    r"|no such (database|user)|pg_hba\.conf|not permitted to log in|permission denied for database"
    r"|certificate|does not support SSL|invalid (\w+|integer) value|could not match \d+"
    r"|unsupported startup parameter|definition of service|weak sslmode"
)


class Trouble(Enum):
    """Each value is fit for any caller of the API: it names no host and no role."""

    AWAY = "the database is out of reach; try again shortly"
    READ_ONLY = (
        "the database is read-only, as during a failover; "
        "if that lasts, point LEKBENCH_DATABASE_URL at the primary server"
    )
    CROWDED = "the database has no free connection; raise its max_connections, or use fewer slots"
    BUSY = "the database rolled a statement back, because of a conflict; try again shortly"
    DISK_FULL = "the database's disk is full; free some space on its machine"
    NO_MEMORY = "the database is out of memory; give its server more"
    CANCELLED = (
        "the database cancelled a statement; "
        "raise statement_timeout and lock_timeout for lekbench's role, or set them to 0"
    )
    LOGIN = "the database cannot be used with this login or these options; check its URL"
    FORBIDDEN = "the database denied a privilege; use the role that owns lekbench's tables"
    REFUSED = "the database refused a statement; its own log tells more"


_BY_STATE = {
    READ_ONLY_STATE: Trouble.READ_ONLY,
    "53100": Trouble.DISK_FULL,
    "53200": Trouble.NO_MEMORY,
    "53300": Trouble.CROWDED,
    "57014": Trouble.CANCELLED,
    "55P03": Trouble.CANCELLED,
    "42501": Trouble.FORBIDDEN,
}
_BY_CLASS = {"08": Trouble.AWAY, "57": Trouble.AWAY, "40": Trouble.BUSY}


def _driver_error(error: Exception) -> BaseException | None:
    return error.orig if isinstance(error, DBAPIError) else error


def cause_of(error: Exception) -> str:
    """The first line of what the driver said, without the statement."""
    return str(_driver_error(error)).strip().partition("\n")[0]


def trouble_of(error: Exception) -> Trouble:
    if state := getattr(_driver_error(error), "sqlstate", None):
        return _BY_STATE.get(state) or _BY_CLASS.get(state[:2], Trouble.REFUSED)
    if isinstance(error, DBAPIError) and not isinstance(error, OperationalError | InterfaceError):
        return Trouble.REFUSED
    said = str(_driver_error(error))
    if "session is read-only" in said:
        return Trouble.READ_ONLY
    if re.search("too many (clients|connections)|connection slots|no more connections", said):
        return Trouble.CROWDED
    return Trouble.LOGIN if _REFUSED_LOGIN.search(cause_of(error)) else Trouble.AWAY


def explain(error: Exception) -> str:
    """For an operator: what happened, in the driver's words too, and the remedy."""
    trouble = trouble_of(error)
    what, _, remedy = trouble.value.partition("; ")
    if trouble in (Trouble.AWAY, Trouble.LOGIN):
        remedy = "check the server and LEKBENCH_DATABASE_URL"
    return f"{what} ({' '.join(cause_of(error).split())}); {remedy}"
