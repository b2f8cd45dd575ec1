"""Connections to PostgreSQL, and the check that its schema is the one this code expects."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from functools import partial
from typing import Any

from sqlalchemy import Connection, Engine, NullPool, create_engine, event, make_url, text
from sqlalchemy.exc import DBAPIError, InterfaceError, OperationalError

from lekbench.errors import LekbenchError
from lekbench_store.errors import SchemaMismatch

SCHEMA_REVISION = "0002"
# A condition for statements that must do nothing once the database has been migrated further.
SCHEMA_IS_OURS = f"EXISTS (SELECT FROM alembic_version WHERE version_num = '{SCHEMA_REVISION}')"
# A condition that lets a commit return before it is on disk, for changes that a crash may undo.
WITHOUT_FLUSH = "(SELECT set_config('synchronous_commit', 'off', true)) = 'off'"

# What a statement raises while the database is down or cut off.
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
_QUEUE_PLANS = "SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET jit = off"


class Lock(IntEnum):
    """The first key of each kind of advisory lock."""

    MIGRATION = 0x6C656B00
    DISPATCHER = 0x6C656B01
    EXPERIMENT = 0x6C656B02
    STANDINGS = 0x6C656B03
    SUBMISSION = 0x6C656B04


def open_engine(database_url: str, **options: Any) -> Engine:
    """An engine that connects on first use."""
    url = make_url(database_url).set(drivername="postgresql+psycopg")
    return create_engine(
        url.set(query={**_TIMEOUTS, "client_encoding": "utf8", **url.query}),
        hide_parameters=True,
        json_serializer=partial(json.dumps, separators=(",", ":")),
        **options,
    )


def open_queue_engine(database_url: str) -> Engine:
    """For the dispatcher and the workers, who repeat a few statements that each commit alone."""
    engine = open_engine(database_url, isolation_level="AUTOCOMMIT", poolclass=NullPool)
    event.listen(engine, "connect", lambda driver, _: driver.execute(_QUEUE_PLANS))
    return engine


def cause_of(error: Exception) -> str:
    """The first line of what the driver said, without the statement."""
    cause = error.orig if isinstance(error, DBAPIError) else error
    return str(cause).strip().partition("\n")[0]


@contextmanager
def transaction(database_url: str) -> Iterator[Connection]:
    """One transaction on a connection of its own, for a command that then ends."""
    engine = open_engine(database_url)
    try:
        with engine.begin() as conn:
            yield conn
    except DBAPIError as error:
        raise LekbenchError(
            f"cannot use the database: {cause_of(error)}; check LEKBENCH_DATABASE_URL"
        ) from None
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
    if found != SCHEMA_REVISION:
        remedy = "run `lekbench migrate`" if found < SCHEMA_REVISION else "upgrade lekbench here"
        raise SchemaMismatch(
            f"the database has schema {found} and this lekbench needs {SCHEMA_REVISION}; {remedy}"
        )
