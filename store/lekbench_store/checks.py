"""Whether a database is fit for a role. Start-up, health checks and `doctor` all ask here."""

from sqlalchemy import Connection, text

from lekbench_store.database import check_schema, is_pooled
from lekbench_store.errors import WrongSetup

_PROBES = 5


def check_database(conn: Connection) -> None:
    """It has our schema, and takes writes."""
    check_schema(conn)
    conn.execute(text("UPDATE workers SET slots = slots WHERE false"))


def check_own_session(conn: Connection) -> None:
    """A pooler in transaction mode breaks the API's LISTEN and locks, and pg_dump's SETs."""
    if not is_pooled(conn):
        return
    ask = text("SELECT pg_backend_pid()")
    mine: set[int] = set()
    others: set[int] = set()
    with conn.engine.connect() as other:
        for _ in range(_PROBES):
            for client, seen in ((conn, mine), (other, others)):
                seen.add(client.scalar(ask))
                client.rollback()
    if mine & others or len(mine | others) > 2:
        raise WrongSetup(
            "LEKBENCH_DATABASE_URL leads to a pooler in transaction mode, which suits only "
            "workers; connect directly, or through a pool in session mode"
        )
