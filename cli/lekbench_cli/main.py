"""The `lekbench` command. Command modules import what is heavy inside their functions."""

import atexit
import gc
import sys
import warnings
from collections.abc import Callable

import typer

from lekbench import __version__
from lekbench.errors import InputError, LekbenchError
from lekbench_cli.commands import (
    algorithms,
    backups,
    compare,
    doctor,
    evaluate,
    experiments,
    instances,
    reproduce,
    roles,
    run,
    solve,
    tokens,
    tune,
    up,
)
from lekbench_cli.help_text import App

app = App(
    help="Benchmark combinatorial metaheuristics: algorithms × instances × seeds.",
    pretty_exceptions_enable=False,
)
_PANELS: dict[str, list[Callable[..., None]]] = {
    "Experiments": [
        *(run.init, run.run, experiments.status, experiments.cancel, experiments.retry),
        *(experiments.report, experiments.export, tune.tune, reproduce.reproduce),
    ],
    "Without a service": [solve.solve, evaluate.evaluate, compare.compare, algorithms.algorithms],
    "Service": [
        up.up,
        roles.api,
        roles.worker,
        roles.migrate,
        doctor.doctor,
        backups.backup,
        backups.restore,
    ],
}
for panel, commands in _PANELS.items():
    for command in commands:
        app.command(rich_help_panel=panel)(command)
app.add_typer(instances.app, name="instances", rich_help_panel="Without a service")
app.add_typer(tokens.app, name="tokens", rich_help_panel="Service")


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


def _print_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def main() -> None:
    # Imports make many lasting objects, and scanning them again and again slows each start.
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _print_warning
            app(prog_name="lekbench")
    except LekbenchError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
