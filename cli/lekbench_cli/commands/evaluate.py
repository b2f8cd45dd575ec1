"""`lekbench evaluate`: the independent check of a solution."""

from pathlib import Path
from typing import Annotated

import typer

from lekbench_cli.options import DataDir, Encoding, InstanceArgument, PluginFiles, ProblemName
from lekbench_cli.output import JsonFlag, print_json, stdout_reserved


def evaluate(
    instance: InstanceArgument,
    solution: Annotated[
        Path,
        typer.Argument(
            help="A file in the problem's own format, the JSON of `solve`, or a plain list."
        ),
    ],
    plugin: PluginFiles = None,
    data_dir: DataDir = None,
    encoding: Encoding = None,
    problem: ProblemName = None,
    as_json: JsonFlag = False,
) -> None:
    """Print the objective of a solution, or why it is infeasible."""
    from lekbench import instances
    from lekbench.plugins import load_plugins
    from lekbench.schemas.result import gap_percent

    with stdout_reserved():
        load_plugins(plugin or ())
        loaded = instances.load_instance(
            instance, data_dir=data_dir, encoding=encoding, problem=problem
        )
        evaluation = instances.evaluate(loaded, solution)
    gap = gap_percent(evaluation.objective, loaded.best_known, loaded.maximized)
    if as_json:
        about = {"problem": loaded.problem, "instance": loaded.name}
        against = {"best_known": loaded.best_known, "gap_percent": gap}
        print_json(about | evaluation.model_dump() | against)
    elif evaluation.feasible:
        against_best = (
            "" if gap is None else f" ({gap:+.2f}% from the best known {loaded.best_known})"
        )
        print(f"{loaded.name}: feasible, objective {evaluation.objective}{against_best}")
    else:
        print(f"{loaded.name}: infeasible", *evaluation.reasons, sep="\n  ")
