"""Backups of the embedded database, in pg_dump's custom format."""

import os
import subprocess
from pathlib import Path
from uuid import uuid4

from psycopg.conninfo import conninfo_to_dict, make_conninfo
from sqlalchemy import text

from lekbench.client.downloads import check_writable
from lekbench.client.stack_folder import StackFolder, open_private
from lekbench.errors import InputError, LekbenchError
from lekbench_cli.embedded.ownership import embedded_database, in_use, own_or_find
from lekbench_cli.embedded.postgres import Postgres, program_folder
from lekbench_store.database import stored_revision, transaction

_MAGIC = b"PGDMP"
_HOLDS_ANYTHING = "SELECT EXISTS (SELECT FROM experiments) OR EXISTS (SELECT FROM instances)"


def back_up(data_dir: Path | None, target: Path) -> None:
    """A consistent snapshot, even while runs go on. The schema is not migrated first."""
    folder = StackFolder(data_dir)
    if not (folder.path / "postgres" / "data").exists():
        raise InputError(f"{folder.path} holds no database; name the data folder with --data-dir")
    check_writable(target)
    if target.exists() and not target.is_file():
        raise InputError(f"{target} is not an ordinary file; name one for the backup")
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{uuid4().hex}.part")
    try:
        open_private(draft).close()
        with embedded_database(data_dir) as url:
            _run("pg_dump", url, "--format=custom", f"--file={draft}")
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def restore(data_dir: Path | None, source: Path) -> None:
    """Fill a data folder that holds no experiments or instances, wholly or not at all."""
    _check_is_backup(source)
    folder = StackFolder(data_dir)
    with own_or_find(folder) as running:
        if running:
            raise in_use(folder, running)
        with Postgres(folder.path / "postgres") as postgres:
            with transaction(postgres.url) as conn:
                if stored_revision(conn) and conn.scalar(text(_HOLDS_ANYTHING)):
                    raise InputError(
                        f"{folder.path} already holds experiments or instances; "
                        "restore into a new folder, named with --data-dir"
                    )
                conn.execute(text("DROP SCHEMA public CASCADE; CREATE SCHEMA public"))
            flags = ["--single-transaction", "--no-owner", "--no-privileges", "--no-comments"]
            _run("pg_restore", postgres.url, *flags, str(source.absolute()))
            with transaction(postgres.url) as conn:
                conn.execute(text("ANALYZE"))


def _check_is_backup(source: Path) -> None:
    try:
        with source.open("rb") as file:
            start = file.read(len(_MAGIC))
    except OSError as error:
        raise InputError(f"cannot read {source}: {error.strerror}; check the path") from None
    if start != _MAGIC:
        raise InputError(f"{source} is no backup; give a file that `lekbench backup` wrote")


def _run(program: str, database_url: str, *arguments: str) -> None:
    address = conninfo_to_dict(database_url)
    # Not on the command line, which every user can read.
    environment = {"PATH": os.defpath, "PGPASSWORD": str(address.pop("password"))}
    database = f"--dbname={make_conninfo('', **address)}"
    command = [str(program_folder() / program), database, *arguments]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise LekbenchError(f"{program} failed, and changed nothing: {done.stderr.strip()}")
