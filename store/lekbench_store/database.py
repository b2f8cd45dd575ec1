"""Connections to PostgreSQL, and the check that its schema is the one this code expects."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from functools import partial
from typing import Any

from sqlalchemy import Connection, Engine, NullPool, create_engine, event, text
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import DBAPIError, InterfaceError, OperationalError

from lekbench.errors import LekbenchError
from lekbench_store.errors import SchemaMismatch, WrongSetup
from lekbench_store.trouble import READ_ONLY_STATE, explain
from lekbench_store.urls import database_options

# The first with idle_session_timeout, which frees the lock of a frozen dispatcher.
OLDEST_POSTGRESQL = 14
SCHEMA_REVISION = "0004"
# A condition for statements that must do nothing once the database has been migrated further.
SCHEMA_IS_OURS = f"EXISTS (SELECT FROM alembic_version WHERE version_num = '{SCHEMA_REVISION}')"
# A condition that lets a commit return before it is on disk, for changes that a crash may undo.
WITHOUT_FLUSH = "(SELECT set_config('synchronous_commit', 'off', true)) = 'off'"

# What a statement raises while the database cannot serve it. `trouble_of` tells why.
OUTAGE = (OperationalError, InterfaceError)

# Without these, a connection to a host that vanished blocks for a quarter of an hour.
_TIMEOUTS = {
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "keepalives_interval": "2",
    "tcp_user_timeout": "15000",
}
# Planning these statements takes longer than running them. A plan that is kept must use indexes
# even if it was made for an empty table, since one submission can add a million rows.
QUEUE_PLANS = "SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET jit = off"


class Lock(IntEnum):
    """The first key of each kind of advisory lock."""

    MIGRATION = 0x6C656B00
    DISPATCHER = 0x6C656B01
    EXPERIMENT = 0x6C656B02
    STANDINGS = 0x6C656B03
    SUBMISSION = 0x6C656B04


def _meets_pooler(driver: Any) -> bool:
    """A pooler greets its clients with a made-up process id."""
    [(backend,)] = driver.execute("SELECT pg_backend_pid()", prepare=False)
    driver.rollback()
    return bool(backend != driver.info.backend_pid)


def is_pooled(conn: Connection) -> bool:
    return bool(conn.info["pooled"])


def _set_up_session(driver: Any, record: Any, settings: str) -> None:
    if (major := driver.info.server_version // 10_000) < OLDEST_POSTGRESQL:
        raise WrongSetup(
            f"the database is PostgreSQL {major}, and lekbench needs {OLDEST_POSTGRESQL} or later; "
            "upgrade the server, or use the embedded one of `lekbench up`"
        )
    if not driver.info.parameter_status("DateStyle").startswith("ISO"):
        # psycopg reads no other style. A pooler keeps this setting apart for each client.
        driver.execute("SET DateStyle = ISO", prepare=False)
        driver.commit()
    record.info["pooled"] = _meets_pooler(driver)
    if record.info["pooled"]:
        # The next statement may reach another session, and this session may serve a stranger.
        driver.prepare_threshold = None
    elif settings:
        driver.execute(settings)


def _take_read_only_for_outage(context: ExceptionContext) -> Exception | None:
    """A failover leaves connections on the old server. New ones may find the new one."""
    if getattr(context.original_exception, "sqlstate", None) != READ_ONLY_STATE:
        return None
    context.is_disconnect = True
    return OperationalError(context.statement, None, context.original_exception)


def open_engine(database_url: str, session_settings: str = "", **options: Any) -> Engine:
    """An engine that connects on first use."""
    given = database_options(database_url)
    defaults = {**_TIMEOUTS, "client_encoding": "utf8"}
    if "," in given.get("host", "") + given.get("hostaddr", ""):
        defaults["target_session_attrs"] = "read-write"
    engine = create_engine(
        "postgresql+psycopg://",
        connect_args=defaults | given,
        hide_parameters=True,
        json_serializer=partial(json.dumps, separators=(",", ":")),
        **options,
    )
    event.listen(engine, "connect", partial(_set_up_session, settings=session_settings))
    event.listen(engine, "handle_error", _take_read_only_for_outage)
    return engine


def open_queue_engine(database_url: str) -> Engine:
    """For the dispatcher and the workers, who repeat a few statements that each commit alone."""
    return open_engine(database_url, QUEUE_PLANS, isolation_level="AUTOCOMMIT", poolclass=NullPool)


@contextmanager
def transaction(database_url: str) -> Iterator[Connection]:
    """One transaction on a connection of its own, for a command that then ends."""
    engine = open_engine(database_url)
    try:
        with engine.begin() as conn:
            yield conn
    except DBAPIError as error:
        raise LekbenchError(explain(error)) from None
    finally:
        engine.dispose()


@contextmanager
def locked(conn: Connection, lock: Lock, key: int = 0) -> Iterator[None]:
    """Hold an advisory lock over any number of commits, and commit before letting it go."""
    conn.execute(text(f"SELECT pg_advisory_lock({lock}, {key:d})"))
    try:
        yield
        conn.commit()
    except BaseException:
        conn.invalidate()  # Closing the connection frees the lock, whatever went wrong.
        raise
    conn.execute(text(f"SELECT pg_advisory_unlock({lock}, {key:d})"))


def stored_revision(conn: Connection) -> str | None:
    if conn.scalar(text("SELECT to_regclass('alembic_version')")) is None:
        return None
    revision: str | None = conn.scalar(text("SELECT version_num FROM alembic_version"))
    return revision


def check_schema(conn: Connection) -> None:
    found = stored_revision(conn)
    if found is None:
        raise SchemaMismatch("the database has no tables yet; run `lekbench migrate`")
    if not (found.isdecimal() and len(found) == len(SCHEMA_REVISION)):
        raise SchemaMismatch(
            f"the database holds another program's tables, of Alembic revision {found}; "
            "give lekbench a database of its own"
        )
    if found != SCHEMA_REVISION:
        remedy = "run `lekbench migrate`" if found < SCHEMA_REVISION else "upgrade lekbench here"
        raise SchemaMismatch(
            f"the database has schema {found} and this lekbench needs {SCHEMA_REVISION}; {remedy}"
        )
