"""How the instance commands print what they list, import or fetch."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from lekbench.errors import LekbenchError
from lekbench_cli.output import note, print_json, print_table

if TYPE_CHECKING:
    from lekbench.problems.catalogue import Entry
    from lekbench.replies import InstanceInfo


def report(
    done: Iterable["InstanceInfo"],
    errors: list[str],
    as_json: bool,
    failure: type[LekbenchError],
    **more: object,
) -> None:
    """Print what was done, and then fail if anything was not."""
    print_items([info.model_dump() for info in done], as_json, errors=errors, **more)
    for error in errors[:-1]:
        note(f"error: {error}")
    if errors:
        raise failure(errors[-1])


def print_items(items: Sequence[Mapping[str, Any]], as_json: bool, **more: object) -> None:
    if as_json:
        print_json({"items": items, **more})
    elif items:
        labels = [key for key in ("name", "problem", "origin") if key in items[0]]
        keys = [*labels, "size", "best_known"]
        keys += ["proven"] if any(item.get("proven") for item in items) else []
        rows = ([cell(item[key]) for key in keys] for item in items)
        print_table([key.replace("_", " ") for key in keys], rows, labels=len(labels))


def print_sets(sets: Mapping[str, Sequence["Entry"]]) -> None:
    def row(name: str, entries: Sequence["Entry"]) -> list[str]:
        problems = ", ".join(dict.fromkeys(entry.problem for entry in entries))
        sizes = [entry.size for entry in entries]
        span = "–".join(map(str, sorted({min(sizes), max(sizes)})))
        proven = sum(entry.proven for entry in entries)
        return [name, problems, str(len(entries)), span, str(proven)]

    print()
    rows = [row(name, entries) for name, entries in sets.items() if entries and name != "all"]
    print_table(["public set", "problem", "instances", "sizes", "proven optima"], rows, labels=2)


def cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "–" if value is None else str(value)
