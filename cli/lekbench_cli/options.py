"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

PluginFiles = Annotated[
    list[Path] | None,
    typer.Option(
        "--plugin",
        metavar="FILE",
        help="Load your own Python file, a program's manifest, or a folder of them.",
    ),
]
Url = Annotated[
    str | None,
    typer.Option(
        "--url",
        help="The service to use, with its token in LEKBENCH_TOKEN. "
        "Default: LEKBENCH_URL, else the embedded stack.",
    ),
]
DataDir = Annotated[
    Path | None,
    typer.Option(
        "--data-dir",
        metavar="DIR",
        help="The data folder. Default: LEKBENCH_DATA_DIR, else your user's data folder.",
    ),
]
Workers = Annotated[
    int | None,
    typer.Option(
        "--workers",
        min=0,
        max=1024,
        help="How many runs to compute at once; by default, one per usable core.",
    ),
]
Metric = Annotated[
    Literal["objective", "primal_integral", "time_to_target"],
    typer.Option("--metric", help="What the algorithms are ranked by."),
]
Tags = Annotated[
    list[str] | None,
    typer.Option(
        "--tag",
        envvar="LEKBENCH_TAGS",
        help="Also take the runs of specs with `workers: TAG`. Default: LEKBENCH_TAGS.",
    ),
]
InstanceArgument = Annotated[str, typer.Argument(help="A file, or a name such as kroA100.")]
ProblemName = Annotated[
    str | None,
    typer.Option("--problem", help="Which problem a file belongs to, if several could read it."),
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", help="The text encoding of the file, such as cp1250.")
]
