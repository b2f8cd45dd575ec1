"""`lekbench instances`: the user's library, the examples and the public catalogue."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lekbench.errors import InputError, LekbenchError, unknown_name
from lekbench_cli.commands import generate
from lekbench_cli.commands.instance_options import DataDir, Encoding, InstanceArgument
from lekbench_cli.output import JsonFlag, note, print_json, print_table

if TYPE_CHECKING:
    from lekbench.problems.base import Instance
    from lekbench.replies import InstanceInfo

app = typer.Typer(help="List, show, import, fetch and generate instances.", no_args_is_help=True)
app.add_typer(generate.app, name="generate")


@app.command("list")
def list_instances(
    everything: Annotated[
        bool, typer.Option("--all", help="Add the public instances not yet fetched.")
    ] = False,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """List the instances in your library, and the examples."""
    from lekbench.instances.load import known_instances

    known = known_instances(data_dir, with_catalogue=everything)
    _print_items([info.model_dump() | {"origin": origin} for origin, info in known], as_json)
    if not everything and not as_json:
        note("--all adds the public instances, which are fetched on first use.")


@app.command()
def show(
    instance: InstanceArgument,
    data_dir: DataDir = None,
    encoding: Encoding = None,
    as_json: JsonFlag = False,
) -> None:
    """Show how an instance is read: its problem, size, rounding and best known value."""
    from lekbench.instances import load_instance
    from lekbench.instances.library import summary_of

    loaded = load_instance(instance, data_dir=data_dir, encoding=encoding)
    facts = summary_of(loaded).model_dump() | loaded.facts() | {"fingerprint": loaded.fingerprint}
    if as_json:
        print_json(facts)
        return
    width = max(map(len, facts))
    for key, value in facts.items():
        print(f"{key.replace('_', ' '):{width}}  {_cell(value)}")


@app.command("import")
def import_instances(
    paths: Annotated[list[Path], typer.Argument(help="Files, folders, .gz, .tar.gz or .zip.")],
    name: Annotated[str | None, typer.Option(help="Another name for a single file.")] = None,
    best_known: Annotated[
        str | None,
        typer.Option(help="A value for a single file, or a table file of names and values."),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Overwrite other content under the same name.")
    ] = False,
    data_dir: DataDir = None,
    encoding: Encoding = None,
    as_json: JsonFlag = False,
) -> None:
    """Add instances to your library, so that they go by name."""
    from lekbench.instances.importing import Import
    from lekbench.instances.library import Library, summary_of
    from lekbench.models import check_name

    def store(instance: "Instance") -> "InstanceInfo":
        return summary_of(Library(data_dir).add(instance, overwrite=replace))

    job = Import(store, name=None if name is None else check_name(name), encoding=encoding)
    if best_known is not None:
        job.use_best_known(best_known)
    job.run(paths)
    if job.skipped:
        more = f" and {len(job.skipped) - 3:,} more" if len(job.skipped) > 3 else ""
        note(f"skipped, as not instances: {', '.join(job.skipped[:3])}{more}")
    _report(job.imported, job.errors, as_json, InputError, skipped=job.skipped)


@app.command()
def fetch(
    names: Annotated[
        list[str], typer.Argument(help="Instances, or paper, tsplib, cordeau, kramer or all.")
    ],
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Download public instances into your library, checked against their SHA-256."""
    from lekbench.instances import catalogue
    from lekbench.instances.fetch import Unreachable, fetch_into
    from lekbench.instances.library import Library, summary_of

    entries = catalogue.select(names)
    fetched, errors = [], []
    for number, entry in enumerate(entries, 1):
        note(f"[{number}/{len(entries)}] {entry.name}")
        try:
            fetched.append(summary_of(fetch_into(Library(data_dir), entry)))
        except LekbenchError as error:
            errors.append(str(error))
            if isinstance(error, Unreachable):
                break
    _report(fetched, errors, as_json, LekbenchError)


@app.command()
def remove(
    name: Annotated[str, typer.Argument(help="An instance in your library.")],
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Take an instance out of your library. Experiments keep their own copy."""
    from lekbench.instances.library import Library

    library = Library(data_dir)
    if not library.remove(name):
        raise unknown_name("instance in the library", name, [i.name for i in library.listings()])
    if as_json:
        print_json({"removed": name})
    else:
        print(f"removed {name}")


def _report(
    done: Iterable["InstanceInfo"],
    errors: list[str],
    as_json: bool,
    failure: type[LekbenchError],
    **more: object,
) -> None:
    """Print what was done, and then fail if anything was not."""
    _print_items([info.model_dump() for info in done], as_json, errors=errors, **more)
    for error in errors[:-1]:
        note(f"error: {error}")
    if errors:
        raise failure(errors[-1])


def _print_items(items: list[Mapping[str, Any]], as_json: bool, **more: object) -> None:
    if as_json:
        print_json({"items": items, **more})
    elif items:
        labels = [key for key in ("name", "problem", "origin") if key in items[0]]
        keys = [*labels, "size", "best_known"]
        rows = ([_cell(item[key]) for key in keys] for item in items)
        print_table([key.replace("_", " ") for key in keys], rows, labels=len(labels))


def _cell(value: object) -> str:
    return "–" if value is None else str(value)
