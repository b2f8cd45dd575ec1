"""`lekbench tune`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lekbench_cli.options import DataDir, PluginFiles, Url, Workers
from lekbench_cli.output import JsonFlag, note, print_json, stdout_reserved

if TYPE_CHECKING:
    from lekbench.client import Client
    from lekbench.tuning.records import Tuning, TuningResult


def tune(
    spec: Annotated[Path, typer.Argument(help="A YAML or JSON file with a space to tune.")],
    url: Url = None,
    data_dir: DataDir = None,
    workers: Workers = None,
    report: Annotated[Path | None, typer.Option(help="Write an HTML report here.")] = None,
    plugin: PluginFiles = None,
    as_json: JsonFlag = False,
) -> None:
    """Tune an algorithm's parameters, and test the winner against the defaults.

    After Ctrl-C, the same command resumes the tuning. With `--json` it prints the fields of
    `TuningResult`.
    """
    from functools import partial

    from lekbench.client.downloads import check_writable
    from lekbench.plugins import load_plugins
    from lekbench.schemas.tuning import read_tuning_spec
    from lekbench_cli.following import connect

    # Whatever can be refused is refused before a stack starts.
    parsed = read_tuning_spec(spec)
    if report:
        check_writable(report)
    with stdout_reserved():
        load_plugins(plugin or [])
    with connect(url, data_dir, workers, plugin or [], parsed.workers) as client:
        try:
            result = client.tune(
                parsed, relative_to=spec.parent, on_start=partial(_announce, client)
            )
        except KeyboardInterrupt:
            note("\nStopping. Finished runs are kept, and the same command resumes from here.")
            raise
        if as_json:
            print_json(result)
        else:
            _print_result(result)
        if report:
            note(f"Report: {client.experiment(result.id).export(report, 'html')}")


def _announce(client: "Client", tuning: "Tuning") -> None:
    from lekbench.analysis.statistics.decisions import instances_needed
    from lekbench.analysis.wording import count
    from lekbench_cli.following import announce

    spec, unseen = tuning.spec, len(tuning.spec.test_instances)
    announce(client, client.experiment(tuning.race.id))
    if tuning.outcome:
        note("This race has been run before; `reuse: false` in the spec runs it anew.")
        return
    note(
        f"A race of {count(spec.runs, 'run')} on {count(len(spec.instances), 'instance')}, then a "
        f"test of {count(2 * unseen * spec.seeds_of_test, 'run')} on {count(unseen, 'other')}."
    )
    if 1 < unseen < (needed := instances_needed(2, 0.05)):
        note(f"A significant result across instances takes {needed} test instances.")


def _print_result(result: "TuningResult") -> None:
    from lekbench.analysis.wording import count
    from lekbench_cli.following import print_paragraph

    race = f"{count(result.candidates, 'candidate')} raced in {count(result.runs, 'run')}"
    failed = f", of which {result.failed_runs:,} crashed or found nothing feasible"
    shares = [f"{name} {share:.0%}" for name, share in result.importance.items() if share >= 0.05]
    mattered = f" What mattered: {', '.join(shares)}." * (
        bool(shares) and len(result.importance) > 1
    )
    print_paragraph(f"{race}{failed * bool(result.failed_runs)}.{mattered}")
    print()
    print_paragraph(" ".join(result.verdict))
    print(f"\nThe winner, for `algorithms:` in a spec:\n  {result.line}")
