"""The public names of the Python package."""

import inspect
from dataclasses import MISSING, fields
from enum import Enum
from importlib import import_module

from pydantic import BaseModel

import lekbench
from lekbench import replies
from tests.release.compatibility import PRESENT, REQUIRED, default

MODULES = ["lekbench", "lekbench.client", "lekbench.operators", "lekbench.analysis"]
# The models that users construct. They only read the others.
INPUT_MODELS = ["Budget", "Evaluation", "ExperimentSpec", "Params"]
# Its other members are not public.
INSTANCE_METHODS = [
    "kernel_data",
    "to_document",
    "from_document",
    "from_text",
    "evaluate",
    "decode",
]
INSTANCE_PROPERTIES = ["size", "genes"]
INSTANCE_DEFAULTS = ["suffixes", "default_generations", "default_params"]


def parameters(function):
    """A parameter stands under its name if it can be given by name, and under its position."""
    members = {}
    given = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for position, parameter in enumerate(given, 1):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            members[parameter.kind.description] = PRESENT
            continue
        name = parameter.name + "/" * (parameter.kind == parameter.POSITIONAL_ONLY)
        required = parameter.default is parameter.empty
        members[name] = REQUIRED if required else default(parameter.default)
        if parameter.kind != parameter.KEYWORD_ONLY:
            members[position] = name
    return members


def _model(model):
    if model.__name__ not in INPUT_MODELS:
        return dict.fromkeys([*model.model_fields, *model.model_computed_fields], PRESENT)
    members = {}
    for name, field in model.model_fields.items():
        value = None if field.is_required() else field.get_default(call_default_factory=True)
        if isinstance(value, BaseModel):
            value = value.model_dump(exclude_defaults=True)
        members[name] = REQUIRED if field.is_required() else default(value)
    return members


def _instance(path, base):
    members = dict.fromkeys(filter(lambda name: hasattr(base, name), INSTANCE_PROPERTIES), PRESENT)
    members |= {name: default(getattr(base, name)) for name in INSTANCE_DEFAULTS}
    for field in fields(base):
        required = field.default is MISSING and field.default_factory is MISSING
        members[field.name] = REQUIRED if required else default(field.default)
    yield path, members | dict.fromkeys(INSTANCE_METHODS, PRESENT)
    for name in INSTANCE_METHODS:
        yield f"{path}.{name}", parameters(getattr(base, name))
    # The set may shrink, but not grow.
    yield f"{path} subclass", {"must define": sorted(base.__abstractmethods__)}


def _describe(path, thing, public):
    if not callable(thing):
        yield path, {}
    elif not isinstance(thing, type):
        yield path, parameters(thing)
    elif issubclass(thing, Exception):
        bases = [b for b in thing.__mro__[1:-3] if b in public or b.__module__ == "builtins"]
        yield path, {base.__name__: "base" for base in (*bases, Exception)}
    elif issubclass(thing, BaseModel):
        yield path, _model(thing)
    elif issubclass(thing, Enum):
        yield path, {member.name: member.value for member in thing}
    elif thing is lekbench.Instance:
        yield from _instance(path, thing)
    else:
        # Only a client makes an Experiment.
        yield path, {} if thing.__name__ == "Experiment" else parameters(thing)
        for name, member in inspect.getmembers(thing):
            if not name.startswith("_") or name in ("__enter__", "__exit__"):
                has_parameters = callable(member) and not name.startswith("_")
                yield f"{path}.{name}", parameters(member) if has_parameters else {}


def describe():
    public = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in map(import_module, MODULES)
        for name in module.__all__
    }
    for name, thing in inspect.getmembers(replies, inspect.isclass):
        if issubclass(thing, BaseModel | Enum) and _is_reply(name, thing):
            public[f"lekbench.replies.{name}"] = thing
    things = list(public.values())
    return dict(entry for path in public for entry in _describe(path, public[path], things))


def _is_reply(name, model):
    """As opposed to what the module only imports for its own use."""
    return name in getattr(replies, "__all__", ()) or (
        model.__module__.startswith(replies.__name__) and name.isidentifier()
    )
