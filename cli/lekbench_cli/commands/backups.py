"""`lekbench backup` and `lekbench restore`."""

from pathlib import Path
from typing import Annotated

import typer

from lekbench_cli.options import DataDir
from lekbench_cli.output import note


def backup(
    file: Annotated[Path, typer.Argument(help="The file to write.")], data_dir: DataDir = None
) -> None:
    """Save the data folder's database to one file. Runs may go on meanwhile."""
    from lekbench_cli.embedded import backups

    backups.back_up(data_dir, file)
    note(f"Wrote {file}")


def restore(
    file: Annotated[Path, typer.Argument(help="A file that `lekbench backup` wrote.")],
    data_dir: DataDir = None,
) -> None:
    """Load a backup into a new data folder."""
    from lekbench_cli.embedded import backups

    backups.restore(data_dir, file)
    note(f"Restored {file}")
