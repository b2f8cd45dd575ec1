"""The schema's history, as Alembic revisions."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text

from lekbench.errors import LekbenchError
from lekbench_store.database import Lock, check_schema, stored_revision, transaction


def alembic_config(conn: Connection) -> Config:
    config = Config(attributes={"connection": conn})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    return config


def upgrade(database_url: str) -> None:
    """Bring a database to the newest schema, wholly or not at all. Several may try at once."""
    with transaction(database_url) as conn:
        if (encoding := conn.scalar(text("SHOW server_encoding"))) != "UTF8":
            raise LekbenchError(f"the database's encoding is {encoding}; create one with UTF8")
        conn.execute(text(f"SELECT pg_advisory_xact_lock({Lock.MIGRATION}, 0)"))
        config = alembic_config(conn)
        known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
        if stored_revision(conn) in {None, *known}:
            command.upgrade(config, "head")
        check_schema(conn)
