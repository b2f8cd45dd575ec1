"""The commands with their arguments and flags, and the algorithms with their parameters."""

from enum import Enum
from importlib import import_module
from pathlib import Path

import typer

from tests.release.command import ENTRY_POINT, document
from tests.release.compatibility import PRESENT, REQUIRED, default
from tests.release.http_surface import accepted

# What the embedded stack passes to its own processes.
INTERNAL_FLAGS = {"--temporary", "--fd"}


def _default(parameter):
    value = parameter.default
    if isinstance(value, Enum):
        value = value.value
    return default(str(value) if isinstance(value, Path) else value)


def _commands(path, command):
    members = {}
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for parameter in command.params:
        names = [*parameter.opts, *parameter.secondary_opts]
        if INTERNAL_FLAGS.intersection(names):
            continue
        if parameter in arguments:
            names = [f"argument {arguments.index(parameter) + 1}"]
        members |= dict.fromkeys(names, REQUIRED if parameter.required else _default(parameter))
        if parameter.multiple or parameter.nargs == -1:
            members[f"{names[0]} repeats"] = PRESENT
        choices = parameter.type_descriptor.choices or ()
        members |= {f"{names[0]}={getattr(each, 'value', each)}": PRESENT for each in choices}
    yield path, members
    if hasattr(command, "list_commands"):
        context = typer.Context(command)
        for name in command.list_commands(context):
            yield from _commands(f"{path} {name}", command.get_command(context, name))


def describe_commands():
    app = import_module(ENTRY_POINT.module).app
    return dict(_commands("lekbench", typer.main.get_command(app)))


def describe_algorithms():
    surface = {}
    for algorithm in document("algorithms")["items"]:
        schemas = algorithm["params"].get("$defs", {})
        for problem, defaults in algorithm["defaults"].items():
            members = surface[f"{algorithm['name']} on {problem}"] = {}
            for name, schema in algorithm["params"].get("properties", {}).items():
                in_effect = schema | {"default": defaults.get(name)}
                members |= accepted(name, in_effect, name not in defaults, schemas)
    return surface
