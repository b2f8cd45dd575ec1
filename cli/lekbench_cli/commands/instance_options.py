"""The options of the commands that read instances."""

from pathlib import Path
from typing import Annotated

import typer

InstanceArgument = Annotated[str, typer.Argument(help="A file, or an instance's name.")]
DataDir = Annotated[
    Path | None, typer.Option("--data-dir", help="The data folder, if not LEKBENCH_DATA_DIR.")
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", help="The code page of a file, such as cp1250.")
]
