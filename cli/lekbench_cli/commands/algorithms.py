"""`lekbench algorithms`: what can run, and with which parameters."""

import json
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lekbench_cli.options import PluginFiles
from lekbench_cli.output import JsonFlag, print_json, print_table, stdout_reserved

if TYPE_CHECKING:
    from lekbench.replies import AlgorithmInfo

_BOUNDS = {"minimum": ">=", "exclusiveMinimum": ">", "maximum": "<=", "exclusiveMaximum": "<"}


def algorithms(
    name: Annotated[str | None, typer.Argument(help="Show only this algorithm.")] = None,
    plugin: PluginFiles = None,
    as_json: JsonFlag = False,
) -> None:
    """Show the algorithms and their parameters."""
    from lekbench.algorithms.registry import describe_algorithms, find_algorithm
    from lekbench.plugins import load_plugins
    from lekbench.replies import Page

    with stdout_reserved():
        load_plugins(plugin or ())
    chosen = find_algorithm(name).name if name else None
    items = [info for info in describe_algorithms() if chosen in (None, info.name)]
    if as_json:
        print_json(Page(items=items, next=None))
        return
    for info in items:
        print(f"{info.name} ({', '.join(info.problems)}): {info.summary}")
        rows = [
            (field, _default(info, field), _values(schema), schema.get("description", ""))
            for field, schema in info.params.get("properties", {}).items()
        ]
        if rows:
            print_table(("parameter", "default", "values", "meaning"), rows, labels=4)
        print()


def _default(info: "AlgorithmInfo", field: str) -> str:
    texts = {
        problem: json.dumps(defaults.get(field)).strip('"')
        for problem, defaults in info.defaults.items()
    }
    if len(set(texts.values())) == 1:
        return next(iter(texts.values()))
    return ", ".join(f"{text} on {problem}" for problem, text in texts.items())


def _values(schema: dict[str, Any]) -> str:
    schema = schema.get("anyOf", [schema])[0]
    if "enum" in schema:
        return ", ".join(map(str, schema["enum"]))
    bounds = [f"{sign} {schema[key]:.15g}" for key, sign in _BOUNDS.items() if key in schema]
    return ", ".join([schema.get("type", "any"), *bounds])
