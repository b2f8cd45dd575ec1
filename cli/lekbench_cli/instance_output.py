"""How the instance commands print what they list, import or fetch."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from lekbench.errors import LekbenchError
from lekbench_cli.output import note, print_json, print_table

if TYPE_CHECKING:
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


def print_items(items: list[Mapping[str, Any]], as_json: bool, **more: object) -> None:
    if as_json:
        print_json({"items": items, **more})
    elif items:
        labels = [key for key in ("name", "problem", "origin") if key in items[0]]
        keys = [*labels, "size", "best_known"]
        rows = ([cell(item[key]) for key in keys] for item in items)
        print_table([key.replace("_", " ") for key in keys], rows, labels=len(labels))


def cell(value: object) -> str:
    return "–" if value is None else str(value)
