"""The `lekbench` command. Command modules import what is heavy inside their functions."""

import sys

import typer

from lekbench import __version__
from lekbench.errors import InputError, LekbenchError

app = typer.Typer(
    help="Benchmark combinatorial metaheuristics: algorithms × instances × seeds.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"lekbench {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Print the version."
    ),
) -> None:
    pass


def main() -> None:
    try:
        app(prog_name="lekbench")
    except LekbenchError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
