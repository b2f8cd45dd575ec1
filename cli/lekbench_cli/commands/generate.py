"""`lekbench instances generate`: seeded instances."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lekbench_cli.options import DataDir
from lekbench_cli.output import JsonFlag, print_json

if TYPE_CHECKING:
    from lekbench.problems.base import Instance

app = typer.Typer(help="Make an instance from a seed.", no_args_is_help=True)

Seed = Annotated[int, typer.Option(help="The same seed gives the same instance everywhere.")]
Name = Annotated[str | None, typer.Option(help="Its name in your library.")]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", help="Write a .json or .tsp file, and not to your library."),
]


@app.command()
def tsp(
    cities: Annotated[int, typer.Option(help="How many cities.")] = 100,
    kind: Annotated[str, typer.Option(help="uniform or clustered.")] = "uniform",
    seed: Seed = 0,
    name: Name = None,
    output: Output = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Cities in a square, with rounded Euclidean distances."""
    from lekbench.instances import generate_tsp

    _keep(generate_tsp(cities, seed, kind.lower()), name, output, data_dir, as_json)


@app.command()
def bap(
    vessels: Annotated[int, typer.Option(help="How many vessels.")] = 60,
    berths: Annotated[int, typer.Option(help="How many berths.")] = 13,
    distinct_berths: Annotated[
        bool, typer.Option("--distinct-berths", help="Make no two berths work alike.")
    ] = False,
    seed: Seed = 0,
    name: Name = None,
    output: Output = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """A busy port that has a feasible plan."""
    from lekbench.instances import generate_bap

    port = generate_bap(vessels, berths, seed, distinct_berths=distinct_berths)
    _keep(port, name, output, data_dir, as_json)


def _keep(
    instance: "Instance",
    name: str | None,
    output: Path | None,
    data_dir: Path | None,
    as_json: bool,
) -> None:
    from lekbench.instances.formats import write_instance
    from lekbench.instances.importing import warn_if_name_is_hidden
    from lekbench.instances.library import Library, summary_of
    from lekbench.support.models import check_name

    if name is not None:
        instance = replace(instance, name=check_name(name))
    if output:
        write_instance(output, instance)
    else:
        Library(data_dir).add(instance)
        warn_if_name_is_hidden(instance)
    if as_json:
        print_json(summary_of(instance).model_dump() | {"path": output})
    else:
        print(f"wrote {output}" if output else f"added {instance.name} to your library")
