"""From a spec to a finished experiment, as the terminal sees it."""

import os
import shutil
import sys
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from lekbench.analysis.answer import Comparison
from lekbench.analysis.display import sizes_table, summary_table
from lekbench.analysis.wording import NOTHING
from lekbench.client import Client, Experiment
from lekbench.client.progress import describe_progress
from lekbench.errors import InputError
from lekbench.replies import State
from lekbench.schemas.spec import ExperimentSpec
from lekbench_cli.output import note, print_table, print_titled

_MOST_REASONS = 5
_LEAST_NEEDED_FIRST = (
    "To best",
    "Peak MB",
    "CPU seconds",
    "Worst",
    "Best gap %",
    "Evaluations",
    "SD",
)


@contextmanager
def connect(
    url: str | None,
    data_dir: Path | None,
    workers: int | None,
    plugins: Sequence[Path],
    tag: str | None,
) -> Iterator[Client]:
    with Client(url, data_dir=data_dir, workers=workers, plugins=plugins) as client:
        if client.temporary and tag:
            _check_own_tag(tag)
        if workers is not None and not client.temporary:
            note("--workers has no effect: this service brings its own workers")
        yield client


@contextmanager
def run_experiment(
    spec: ExperimentSpec,
    relative_to: Path | None = None,
    *,
    url: str | None = None,
    data_dir: Path | None = None,
    workers: int | None = None,
    plugins: Sequence[Path] = (),
) -> Iterator[Experiment]:
    """Connect, upload, submit or resume, and follow. The service stays up inside the block."""
    with connect(url, data_dir, workers, plugins, spec.workers) as client:
        experiment = client.submit(spec, relative_to=relative_to, resume=True)
        follow(client, experiment)
        yield experiment


def _check_own_tag(tag: str) -> None:
    """A temporary stack admits no other workers, so the wait would never end."""
    if tag not in os.environ.get("LEKBENCH_TAGS", "").lower().split():
        raise InputError(
            f"the spec asks for workers with the tag {tag}, and no service is running; name one "
            f"with --url, start `lekbench up --tag {tag}`, or leave out `workers`"
        )


def announce(client: Client, experiment: Experiment) -> None:
    lasting = " (until this command ends; `lekbench up` keeps it)" * client.temporary
    note(f"Experiment {experiment.id}: {experiment.name}\nDashboard: {experiment.url}{lasting}")
    if client.temporary:
        _mention_others(client, experiment)


def follow(client: Client, experiment: Experiment) -> None:
    """Show progress until the experiment ends, and then why any runs failed."""
    announce(client, experiment)
    try:
        experiment.wait()
    except KeyboardInterrupt:
        if client.temporary:
            note("\nStopping. Finished runs are kept, and the same command resumes from here.")
        else:
            note(
                "\nThe experiment goes on. The same command follows it again, and "
                f"`lekbench cancel {experiment.id}` stops it."
            )
        raise
    if failed := experiment.status().runs.failed:
        _explain_failures(experiment, failed)


def check_computable(client: Client, experiment: Experiment) -> None:
    """A temporary stack's workers have the API's code, and no others would end the wait."""
    loaded = {algorithm.name: algorithm.version for algorithm in client.algorithms()}
    resolved = experiment.spec()
    done = {(row.instance, row.algorithm): row.runs for row in experiment.summary().rows}
    seeds = experiment.status().runs.total // sum(len(s.instances) for s in resolved.setups)
    for setup in resolved.setups:
        if all(done.get((instance, setup.label)) == seeds for instance in setup.instances):
            continue
        if setup.algorithm not in loaded:
            raise InputError(
                f"experiment {experiment.id} needs the plug-in of {setup.algorithm}; "
                "add --plugin FILE"
            )
        if not setup.version.startswith(f"{loaded[setup.algorithm]}/"):
            raise InputError(
                f"{setup.algorithm} has changed since experiment {experiment.id} was submitted; "
                "`lekbench run` its spec again, which reuses the runs of unchanged algorithms"
            )


def print_summary(experiment: Experiment) -> None:
    """Without the columns that say nothing, nor those for which a terminal has no room."""
    summary = experiment.summary()
    table = summary_table(summary)
    columns = {
        title: cells
        for title, *cells in zip(table.text_header(), *table.text_rows(), strict=True)
        if set(cells) != {NOTHING}
    }
    room = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    for title in _LEAST_NEEDED_FIRST:
        if sum(max(map(len, [name, *cells])) + 2 for name, cells in columns.items()) > room:
            columns.pop(title, None)
    print_table(list(columns), zip(*columns.values(), strict=True), table.labels)
    print_titled(sizes_table(summary))


def print_paragraph(text: str) -> None:
    width = min(100, shutil.get_terminal_size().columns)
    print(textwrap.fill(text, width, break_on_hyphens=False))


def print_verdict(comparison: Comparison) -> None:
    print_paragraph(" ".join(comparison.verdict))
    for warning in comparison.warnings:
        print_paragraph(f"Note: {warning}")


def _mention_others(client: Client, own: Experiment) -> None:
    for state in (State.RUNNING, State.QUEUED):
        for other in client.experiments(state=state, limit=_MOST_REASONS):
            if other.id != own.id:
                note(
                    f"Experiment {other.id} ({describe_progress(other.runs)}) shares the workers; "
                    f"`lekbench cancel {other.id}` stops it."
                )


def _explain_failures(experiment: Experiment, failed: int) -> None:
    reasons = Counter((run.algorithm, run.error) for run in experiment.runs(state=State.FAILED))
    for (algorithm, error), runs in reasons.most_common(_MOST_REASONS):
        note(f"{runs:,} of {algorithm}'s runs failed: {error}")
    note(f"`lekbench retry {experiment.id}` queues the {failed:,} that failed again.")
