"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

PluginFiles = Annotated[
    list[Path] | None,
    typer.Option("--plugin", help="A Python file with your own algorithm or problem. Repeatable."),
]
