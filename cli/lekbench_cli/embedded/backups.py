"""Backups in pg_dump's custom format, of a data folder's database or of the user's own server."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from psycopg.conninfo import make_conninfo
from sqlalchemy import Connection, text

from lekbench.client.downloads import check_writable
from lekbench.client.stack_folder import StackFolder, open_private
from lekbench.errors import InputError, LekbenchError
from lekbench_cli.embedded.dump_file import DumpFile
from lekbench_cli.embedded.dump_loading import load
from lekbench_cli.embedded.dump_programs import pg_dump
from lekbench_cli.embedded.ownership import embedded_database, in_use, own_or_find
from lekbench_cli.embedded.postgres import Postgres
from lekbench_store.checks import check_own_session
from lekbench_store.database import stored_revision, transaction

_HOLDS_ANYTHING = "SELECT EXISTS (SELECT FROM experiments) OR EXISTS (SELECT FROM instances)"
_OTHER_SCHEMAS = """
    SELECT nspname FROM pg_namespace
    WHERE oid <> (SELECT relnamespace FROM pg_class WHERE oid = 'alembic_version'::regclass)
"""


def back_up_folder(data_dir: Path | None, target: Path) -> None:
    """A consistent snapshot, even while runs go on. The schema is not migrated first."""
    folder = StackFolder(data_dir)
    if not (folder.path / "postgres" / "data").exists():
        raise InputError(
            f"{folder.path} holds no database; name the data folder with --data-dir, "
            "or give --server for the database in LEKBENCH_DATABASE_URL"
        )
    with _replacing(target) as draft, embedded_database(data_dir) as url:
        _dump(url, draft, {"PATH": os.defpath})


def back_up_server(database_url: str, target: Path) -> None:
    """Only lekbench's schema: the others may belong to other people."""
    with transaction(database_url) as conn:
        # pg_dump empties its session's search_path, in which workers would then find no table.
        with conn.engine.connect() as outside_transaction:
            check_own_session(outside_transaction)
        if stored_revision(conn) is None:
            raise InputError("the database has no tables of lekbench; check LEKBENCH_DATABASE_URL")
        others = [name.replace('"', '""') for name in conn.scalars(text(_OTHER_SCHEMAS))]
    with _replacing(target) as draft:
        _dump(database_url, draft, dict(os.environ), *(f'--exclude-schema="{n}"' for n in others))


def restore_folder(data_dir: Path | None, dump: DumpFile) -> dict[str, int]:
    """Fill a data folder that holds no experiments or instances, wholly or not at all."""
    folder = StackFolder(data_dir)
    with own_or_find(folder) as running:
        if running:
            raise in_use(folder, running)
        with Postgres(folder.path / "postgres") as postgres, transaction(postgres.url) as conn:
            if stored_revision(conn) and conn.scalar(text(_HOLDS_ANYTHING)):
                raise InputError(
                    f"{folder.path} already holds experiments or instances; "
                    "restore into a new folder, named with --data-dir"
                )
            conn.execute(text("DROP SCHEMA public CASCADE; CREATE SCHEMA public"))
            return load(conn, dump)


def restore_server(database_url: str, dump: DumpFile) -> dict[str, int]:
    """Nothing is ever dropped here."""
    with transaction(database_url) as conn:
        if stored_revision(conn):
            raise InputError(
                "the database already has lekbench's tables; "
                "restore into a new one, before `lekbench migrate`"
            )
        if (encoding := conn.scalar(text("SHOW server_encoding"))) != "UTF8":
            raise InputError(f"the database's encoding is {encoding}; create one with UTF8")
        return load(conn, dump)


@contextmanager
def _replacing(target: Path) -> Iterator[Path]:
    check_writable(target)
    if target.exists() and not target.is_file():
        raise InputError(f"{target} is not an ordinary file; name one for the backup")
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{uuid4().hex}.part")
    try:
        open_private(draft).close()
        yield draft
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _dump(database_url: str, file: Path, environment: dict[str, str], *flags: str) -> None:
    with transaction(database_url) as conn:
        command, password = _dump_command(conn)
    command += ["--format=custom", "--encoding=UTF8", f"--file={file}", "--no-password", *flags]
    # Not on the command line, which every user can read.
    secret = {"PGPASSWORD": password}
    done = subprocess.run(command, env=environment | secret, capture_output=True, text=True)
    if done.returncode != 0:
        raise LekbenchError(f"pg_dump failed, and changed nothing: {done.stderr.strip()}")


def _dump_command(conn: Connection) -> tuple[list[str], str]:
    """For the very server that `conn` reached, and the password that it took."""
    driver = conn.connection.driver_connection
    assert driver is not None
    info, tls = driver.info, driver.pgconn.ssl_in_use
    kept = {"host", "hostaddr", "port", "dbname", "user", "options"}
    if tls:
        kept |= {"sslmode", "sslrootcert", "sslcert", "sslkey", "sslcrl", "channel_binding"}
    address = {key: value for key, value in info.get_parameters().items() if key in kept}
    program = pg_dump(info.server_version // 10_000, tls)
    return [str(program), f"--dbname={make_conninfo('', **address)}"], info.password
