"""`lekbench backup` and `lekbench restore`."""

from pathlib import Path
from typing import Annotated

import typer

from lekbench.errors import InputError
from lekbench_cli.options import DataDir
from lekbench_cli.output import note

Server = Annotated[
    bool,
    typer.Option("--server", help="Use the database in LEKBENCH_DATABASE_URL, not a data folder."),
]


def _server_url(data_dir: Path | None) -> str:
    from lekbench_store.settings import Settings

    if data_dir is not None:
        raise InputError("--server and --data-dir name two databases; give one of them")
    return Settings.from_environment().database_url


def backup(
    file: Annotated[Path, typer.Argument(help="The backup file to write.")],
    data_dir: DataDir = None,
    server: Server = False,
) -> None:
    """Save the database to one file.

    Runs may continue during the backup.
    """
    from lekbench_cli.embedded import backups

    if server:
        backups.back_up_server(_server_url(data_dir), file)
    else:
        backups.back_up_folder(data_dir, file)
    note(f"Wrote {file}")


def restore(
    file: Annotated[Path, typer.Argument(help="A file from `lekbench backup` or `pg_dump -Fc`.")],
    data_dir: DataDir = None,
    server: Server = False,
) -> None:
    """Load a backup into a new data folder or database, and check that every row arrived."""
    from lekbench_cli.embedded import backups
    from lekbench_cli.embedded.dump_file import DumpFile
    from lekbench_store.database import SCHEMA_REVISION

    dump = DumpFile(file)
    if server:
        rows = backups.restore_server(_server_url(data_dir), dump)
    else:
        rows = backups.restore_folder(data_dir, dump)
    note(f"Restored {file} (experiments: {rows['experiments']:,}, runs: {rows['runs']:,})")
    others = [
        f"{schema}.{name}"
        for schema, name in dump.tables
        if schema != dump.schema or name not in rows
    ]
    if others:
        note(f"Left out, as they are not lekbench's: {', '.join(others)}; pg_restore can load them")
    if server and dump.revision != SCHEMA_REVISION:
        note("An earlier release wrote it: now run `lekbench migrate`")
