"""The commands on one experiment: status, cancel, retry, report, export."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lekbench.errors import InputError, unknown_name
from lekbench_cli.options import DataDir, Metric, PluginFiles, Url, Workers
from lekbench_cli.output import JsonFlag, note, print_json, print_table

if TYPE_CHECKING:
    from lekbench.client import Client, Experiment
    from lekbench.replies import ExperimentStatus

_WHICH = "An id, or a name for the newest experiment of that name."
Which = Annotated[str, typer.Argument(metavar="EXPERIMENT", help=_WHICH)]


class Format(StrEnum):
    CSV = "csv"
    JSON = "json"
    LATEX = "latex"
    IOHPROFILER = "iohprofiler"
    HTML = "html"


class Scale(StrEnum):
    OBJECTIVE = "objective"
    GAP = "gap"


def _find(client: "Client", which: str) -> "Experiment":
    from lekbench.client import Rejected

    if which.isascii() and which.isdecimal():
        try:
            return client.experiment(which)
        except Rejected:
            pass
    for status in client.experiments(name=which, limit=1) if which.strip() else ():
        return client.experiment(status.id)
    names = {status.name for status in client.experiments(limit=1000)}
    raise unknown_name("experiment", which, names, "`lekbench status` lists them")


@contextmanager
def _opened(which: str, url: str | None, data_dir: Path | None) -> Iterator["Experiment"]:
    from lekbench.client import Client

    with Client(url, data_dir=data_dir, workers=0) as client:
        yield _find(client, which)


def _print_status(status: "ExperimentStatus", as_json: bool) -> None:
    from lekbench.client.progress import describe_progress

    if as_json:
        print_json(status)
        return
    print(f"Experiment {status.id}: {status.name}")
    print(f"{status.state}: {describe_progress(status.runs)}")
    if status.waiting:
        print(f"Waiting: {status.waiting}")
    if status.compiling:
        print(f"Compiling: {', '.join(status.compiling)}")


def _print_list(statuses: list["ExperimentStatus"]) -> None:
    if not statuses:
        print("No experiments yet. `lekbench init` writes a first spec.")
        return
    rows = (
        [
            *(status.id, status.name, status.state),
            f"{status.created_at.astimezone():%Y-%m-%d %H:%M}",
            *(f"{n:,}" for n in (status.runs.total, status.runs.succeeded, status.runs.failed)),
        ]
        for status in statuses
    )
    print_table(["Id", "Name", "State", "Created", "Runs", "Succeeded", "Failed"], rows, labels=4)


def status(
    which: Annotated[str | None, typer.Argument(metavar="EXPERIMENT", help=_WHICH)] = None,
    url: Url = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Show an experiment's progress and results, or list all experiments.

    With `--json` it prints the status, or the list of statuses.
    """
    from lekbench.client import Client
    from lekbench_cli.following import print_summary

    with Client(url, data_dir=data_dir, workers=0) as client:
        if which is not None:
            experiment = _find(client, which)
            _print_status(found := experiment.status(), as_json)
            # A race has hundreds of rows, most of a single run.
            if not (as_json or found.tuning):
                print()
                print_summary(experiment)
        elif as_json:
            print_json({"items": list(client.experiments()), "next": None})
        else:
            _print_list(client.experiments())


def cancel(
    which: Which, url: Url = None, data_dir: DataDir = None, as_json: JsonFlag = False
) -> None:
    """Stop an experiment, and keep its finished runs.

    With `--json` it prints the status.
    """
    with _opened(which, url, data_dir) as experiment:
        _print_status(experiment.cancel(), as_json)


def retry(
    which: Which,
    wait: Annotated[bool, typer.Option("--wait", help="Wait until the experiment ends.")] = False,
    url: Url = None,
    data_dir: DataDir = None,
    workers: Workers = None,
    plugin: PluginFiles = None,
    as_json: JsonFlag = False,
) -> None:
    """Queue an experiment's failed and cancelled runs again.

    On a temporary stack it always waits, as nothing else would compute the runs, and it needs the
    same `--plugin` files as `run` did. With `--json` it prints the status.
    """
    from lekbench.client import Client
    from lekbench_cli.following import check_computable, follow

    with Client(url, data_dir=data_dir, workers=workers, plugins=plugin or []) as client:
        experiment = _find(client, which)
        if experiment.status().tuning:
            raise InputError(f"{which} is a tuning; `lekbench tune` with its spec resumes it")
        if client.temporary:
            check_computable(client, experiment)
        outcome = experiment.retry()
        if wait or client.temporary:
            follow(client, experiment)
            outcome = experiment.status()
    _print_status(outcome, as_json)
    if outcome.state in ("failed", "cancelled"):
        raise typer.Exit(1)


def report(
    which: Which,
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write.")] = Path(
        "report.html"
    ),
    control: Annotated[
        str | None,
        typer.Option(
            metavar="ALGORITHM", help="The algorithm to test against. Default: the best ranked."
        ),
    ] = None,
    scale: Annotated[
        Scale, typer.Option(help="Which differences the Quade and Wilcoxon tests use.")
    ] = Scale.OBJECTIVE,
    alpha: Annotated[float, typer.Option(help="The significance level.")] = 0.05,
    metric: Metric = "objective",
    url: Url = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Write an experiment's HTML report, and print its verdict.

    With `--json` it prints the comparison.
    """
    from lekbench_cli.following import print_verdict

    with _opened(which, url, data_dir) as experiment:
        comparison = experiment.comparison(
            control=control, scale=scale.value, alpha=alpha, metric=metric
        )
        experiment.export(
            output, "html", control=control, scale=scale.value, alpha=alpha, metric=metric
        )
    if as_json:
        print_json(comparison)
    else:
        print_verdict(comparison)
    note(f"Report: {output}")


def export(
    which: Which,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The file to write. Default: stdout.")
    ] = None,
    format: Annotated[
        Format | None,
        typer.Option(
            case_sensitive=False,
            help="The format. By default the file's suffix decides, and stdout gets csv.",
        ),
    ] = None,
    url: Url = None,
    data_dir: DataDir = None,
    as_json: Annotated[bool, typer.Option("--json", help="Short for --format json.")] = False,
) -> None:
    """Export an experiment's runs, its summary table or its report.

    The runs are saved as csv (.csv), json (.json) or iohprofiler (.zip), the summary table as latex
    (.tex), and the report as html (.html).
    """
    import shutil
    import sys
    from tempfile import TemporaryDirectory

    if as_json and format not in (None, Format.JSON):
        raise InputError(f"--json contradicts --format {format}; give one of them")
    format = Format.JSON if as_json else format
    if output is not None and str(output) != "-":
        with _opened(which, url, data_dir) as experiment:
            note(f"Wrote {experiment.export(output, format.value if format else None)}")
        return
    if format == Format.IOHPROFILER and sys.stdout.isatty():
        raise InputError("the IOHprofiler export is a zip file; name it with --output")
    # By way of a file, so that a download that must start again repeats nothing on stdout.
    with TemporaryDirectory() as folder:
        with _opened(which, url, data_dir) as experiment:
            saved = experiment.export(Path(folder, "export"), (format or Format.CSV).value)
        with saved.open("rb") as file:
            shutil.copyfileobj(file, sys.stdout.buffer)
