"""`lekbench run` and `lekbench init`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from lekbench.errors import InputError
from lekbench_cli.options import DataDir, Metric, PluginFiles, Url, Workers
from lekbench_cli.output import JsonFlag, note, print_json, stdout_reserved


def run(
    spec: Annotated[Path, typer.Argument(help="A YAML or JSON file; `lekbench init` writes one.")],
    url: Url = None,
    data_dir: DataDir = None,
    workers: Workers = None,
    report: Annotated[Path | None, typer.Option(help="Write an HTML report here.")] = None,
    metric: Metric = "objective",
    plugin: PluginFiles = None,
    as_json: JsonFlag = False,
) -> None:
    """Run an experiment, and print its summary and verdict.

    It uploads the instances, submits the spec and waits. The exit code is 1 if any run failed or
    was cancelled. With `--json` it prints the summary.

    After Ctrl-C, the same command resumes the same experiment. On a temporary stack the experiment
    pauses until a stack with workers next runs on that folder. On any other service it continues
    meanwhile.
    """
    from lekbench.client import Rejected
    from lekbench.client.downloads import check_writable
    from lekbench.plugins import load_plugins
    from lekbench.replies import State
    from lekbench.schemas.spec_file import read_spec
    from lekbench_cli.following import print_summary, print_verdict, run_experiment

    # Whatever can be refused is refused before a stack starts.
    parsed = read_spec(spec)
    if report:
        check_writable(report)
    with stdout_reserved():
        load_plugins(plugin or [])
    with run_experiment(
        parsed, spec.parent, url=url, data_dir=data_dir, workers=workers, plugins=plugin or []
    ) as experiment:
        if as_json:
            print_json(experiment.summary())
        else:
            print_summary(experiment)
            # An experiment may be too large to compare.
            with suppress(Rejected):
                if len(parsed.variants()) > 1:
                    print()
                    print_verdict(experiment.comparison(metric=metric))
        if report:
            note(f"Report: {experiment.export(report, 'html', metric=metric)}")
        state = experiment.status().state
    if state != State.SUCCEEDED:
        raise typer.Exit(1)


def init(
    path: Annotated[
        Path,
        typer.Argument(
            metavar="FILE",
            help="The file to write: JSON if it ends in .json, and else YAML.",
        ),
    ] = Path("experiment.yaml"),
    problem: Annotated[
        str | None, typer.Option(help="Start from this problem's customary instances and budget.")
    ] = None,
) -> None:
    """Write a starter spec that runs as it is."""
    import shlex
    from importlib.resources import files

    from lekbench.parsing.text import write_text

    if path.is_dir():
        path /= "experiment.yaml"
    if path.is_file():
        raise InputError(f"{path} exists; name another file")
    text = files("lekbench_cli").joinpath("starter.yaml").read_text("utf-8")
    if problem:
        text = _starter_for(problem)
    if path.suffix.lower() == ".json":
        import json

        import yaml

        text = json.dumps(yaml.safe_load(text), indent=2) + "\n"
    write_text(path, text)
    note(f"Wrote {path}. Next: lekbench run {shlex.quote(str(path))} --report report.html")


def _starter_for(name: str) -> str:
    import json

    from lekbench.problems.registry import find_problem

    problem = find_problem(name)
    examples = list(problem.examples)
    return f"""\
# Every algorithm runs on every instance with every seed.
name: {json.dumps(problem.title)}
problem: {problem.name}

# `lekbench algorithms` lists them with their parameters.
algorithms: [ils, dbmo-memetic, dbmo]

# Names, sets with a pattern, paths or folders. Public instances are fetched on first use.
# For a quick trial with no network, use {json.dumps(examples)}.
instances: {json.dumps([*problem.usual_instances] or examples)}

seeds: 5

# A limit may be a formula in the instance's sizes, n and m.
budget: {json.dumps(dict(problem.usual_budget) or {"cpu_seconds": 1})}
"""
