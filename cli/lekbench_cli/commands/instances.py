"""`lekbench instances`: the user's library, the examples and the public catalogue."""

from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lekbench.errors import InputError, LekbenchError, unknown_name
from lekbench_cli.commands import generate
from lekbench_cli.help_text import App
from lekbench_cli.instance_output import cell, print_items, print_sets, report
from lekbench_cli.options import DataDir, Encoding, InstanceArgument, PluginFiles, ProblemName
from lekbench_cli.output import JsonFlag, note, print_json, stdout_reserved

if TYPE_CHECKING:
    from lekbench import Client
    from lekbench.problems.base import Instance
    from lekbench.replies import InstanceInfo

app = App(help="List, show, import, fetch, generate and remove instances.")
app.add_typer(generate.app, name="generate")

# LEKBENCH_URL is no default here: `solve` and `run` find what is imported without it.
OnServer = Annotated[
    str | None,
    typer.Option("--url", help="Use this service, with LEKBENCH_TOKEN, and not your library."),
]


def _connect(url: str) -> "Client":
    from lekbench import Client

    return Client(url, retry_seconds=5)


@app.command("list")
def list_instances(
    everything: Annotated[
        bool, typer.Option("--all", help="Also list the public instances that are not yet fetched.")
    ] = False,
    url: OnServer = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """List the instances in your library, the examples, and the public sets."""
    from lekbench.instances import catalogue
    from lekbench.instances.load import known_instances

    if url:
        with _connect(url) as client:
            print_items([info.model_dump() for info in client.instances()], as_json)
        return
    known = known_instances(data_dir, with_catalogue=everything)
    items = [it.info.model_dump() | {"origin": it.origin, "proven": it.proven} for it in known]
    sets = catalogue.sets()
    print_items(items, as_json, sets={name: [e.name for e in sets[name]] for name in sets})
    if not as_json:
        print_sets(sets)
        if not everything:
            note("--all adds the public instances, which are fetched on first use.")


@app.command()
def show(
    instance: InstanceArgument,
    url: OnServer = None,
    plugin: PluginFiles = None,
    data_dir: DataDir = None,
    encoding: Encoding = None,
    problem: ProblemName = None,
    as_json: JsonFlag = False,
) -> None:
    """Show how an instance is read: its problem, size, rounding and best known value."""
    from lekbench.instances import catalogue, load_instance
    from lekbench.instances.library import summary_of
    from lekbench.plugins import load_plugins
    from lekbench.problems.registry import known_problem

    if url:
        with _connect(url) as client:
            stored = {info.name: info for info in client.instances()}
        if instance not in stored:
            raise unknown_name("instance on the service", instance, stored)
        facts = stored[instance].model_dump()
    else:
        with stdout_reserved():
            load_plugins(plugin or ())
            loaded = load_instance(instance, data_dir=data_dir, encoding=encoding, problem=problem)
        facts = summary_of(loaded).model_dump() | {"proven": catalogue.is_proven(loaded)}
        facts |= loaded.facts()
        facts["fingerprint"] = loaded.fingerprint
    if as_json:
        print_json(facts)
        return
    if "proven" in facts and facts["best_known"] is not None:
        standing = "a proven optimum" if facts["proven"] else "not known to be optimal"
        facts["best_known"] = f"{facts['best_known']} ({standing})"
    facts.pop("proven", None)
    if (dimensions := facts.pop("dimensions")) and (known := known_problem(facts["problem"])):
        facts["size"] = known.describe_size(*dimensions)
    width = max(map(len, facts))
    for key, value in facts.items():
        print(f"{key.replace('_', ' '):{width}}  {cell(value)}")


@app.command("import")
def import_instances(
    paths: Annotated[
        list[Path], typer.Argument(help="Files, folders, or archives (.gz, .tar.gz, .zip).")
    ],
    name: Annotated[str | None, typer.Option(help="The name to give a single instance.")] = None,
    best_known: Annotated[
        str | None,
        typer.Option(
            metavar="VALUE|FILE",
            help="The best known value of a single instance, or a table of names and values.",
        ),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Overwrite other content under the same name.")
    ] = False,
    url: OnServer = None,
    plugin: PluginFiles = None,
    data_dir: DataDir = None,
    encoding: Encoding = None,
    problem: ProblemName = None,
    as_json: JsonFlag = False,
) -> None:
    """Add instances to your library, so that you can use them by name."""
    from lekbench.instances.importing import Import
    from lekbench.instances.library import Library, summary_of
    from lekbench.plugins import load_plugins
    from lekbench.support.models import check_name

    def keep(instance: "Instance") -> "InstanceInfo":
        return summary_of(Library(data_dir).add(instance, overwrite=replace))

    if url and replace:
        raise InputError("a service never replaces an instance, as runs refer to it; use --name")
    with _connect(url) if url else nullcontext() as client, stdout_reserved():
        load_plugins(plugin or ())
        checked_name = None if name is None else check_name(name)
        job = Import(client.upload if client else keep, checked_name, encoding, problem)
        if best_known is not None:
            job.use_best_known(best_known)
        job.run(paths)
    if job.skipped:
        more = f" and {len(job.skipped) - 3:,} more" if len(job.skipped) > 3 else ""
        note(f"skipped, as not instances: {', '.join(job.skipped[:3])}{more}")
    report(job.imported, job.errors, as_json, InputError, skipped=job.skipped)


@app.command()
def fetch(
    names: Annotated[
        list[str], typer.Argument(help="Names of instances or sets, `SET:PATTERN`, or `all`.")
    ],
    url: Annotated[
        str | None, typer.Option(help="Also upload them to this service, with LEKBENCH_TOKEN.")
    ] = None,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Download public instances into your library, checked against their SHA-256."""
    from lekbench.client.errors import Unavailable
    from lekbench.instances import catalogue
    from lekbench.instances.fetch import Unreachable, fetch_into
    from lekbench.instances.library import Library, summary_of
    from lekbench.instances.patterns import names_for

    public = [entry.name for entry in catalogue.entries()]
    entries = catalogue.select(n for word in names for n in names_for(word, public) or [word])
    fetched, errors = [], []
    with _connect(url) if url else nullcontext() as client:
        for number, entry in enumerate(entries, 1):
            note(f"[{number}/{len(entries)}] {entry.name}")
            try:
                instance = fetch_into(Library(data_dir), entry)
                fetched.append(client.upload(instance) if client else summary_of(instance))
            except LekbenchError as error:
                errors.append(str(error))
                if isinstance(error, Unreachable | Unavailable):
                    break
    report(fetched, errors, as_json, LekbenchError)


@app.command()
def remove(
    name: Annotated[str, typer.Argument(help="An instance in your library.")],
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Remove an instance from your library. Experiments keep their own copy."""
    from lekbench.instances.library import Library

    library = Library(data_dir)
    if not library.remove(name):
        raise unknown_name("instance in the library", name, [i.name for i in library.listings()])
    if as_json:
        print_json({"removed": name})
    else:
        print(f"removed {name}")
