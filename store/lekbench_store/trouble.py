"""What an error of the database means, in words that name the remedy."""

import re
from enum import Enum

from sqlalchemy.exc import DBAPIError, InterfaceError, OperationalError

READ_ONLY_STATE = "25006"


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
    FORBIDDEN = "the database denied a privilege; use the role that owns it and lekbench's tables"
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
# libpq gives no code for a failure to connect. What these miss is waited out, and logged.
_BY_WORDS = {
    r"too many (clients|connections)|connection slots|no more connections": Trouble.CROWDED,
    (
        r'authentication (failed|method)|no password supplied|(database|role) ".*" does not exist'
        r"|no such (database|user)|pg_hba\.conf|not permitted to log in|permission denied for data"
        r"|certificate|private key|does not support SSL|weak sslmode|(binding|encryption) required"
        r'|invalid (\S+ )?value|could not (match|parse)|startup parameter|parameter "'
        r"|definition of service|service file"
    ): Trouble.LOGIN,
    r"session is read-only": Trouble.READ_ONLY,
}
# How psycopg lists its failures where a URL has several hosts, or a host several addresses.
_ATTEMPT = re.compile(r"^- host: .*?, hostaddr: \S+: (.*)", re.MULTILINE)


def _driver_error(error: Exception) -> BaseException | None:
    return error.orig if isinstance(error, DBAPIError) else error


def cause_of(error: Exception) -> str:
    """One line of what the driver said. A host that refuses us tells more than one that is down."""
    said = str(_driver_error(error)).strip()
    attempts = _ATTEMPT.findall(said)
    refusals = (line for words in _BY_WORDS for line in attempts if re.search(words, line))
    return next(refusals, said.partition("\n")[0])


def trouble_of(error: Exception) -> Trouble:
    if state := getattr(_driver_error(error), "sqlstate", None):
        return _BY_STATE.get(state) or _BY_CLASS.get(state[:2], Trouble.REFUSED)
    if isinstance(error, DBAPIError) and not isinstance(error, OperationalError | InterfaceError):
        return Trouble.REFUSED
    # A host or a socket may have any name.
    cause = re.sub(r"""(server at|socket|host( name)?) ["'].*?["']""", "", cause_of(error))
    found = (trouble for words, trouble in _BY_WORDS.items() if re.search(words, cause))
    return next(found, Trouble.AWAY)


def explain(error: Exception) -> str:
    """For an operator: what happened, in the driver's words too, and the remedy."""
    trouble = trouble_of(error)
    what, _, remedy = trouble.value.partition("; ")
    if trouble in (Trouble.AWAY, Trouble.LOGIN):
        remedy = "check the server and LEKBENCH_DATABASE_URL"
    return f"{what} ({' '.join(cause_of(error).split())}); {remedy}"
