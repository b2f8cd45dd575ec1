"""docs/reference/python.md, from the docstrings and field descriptions of the public names."""

import inspect
from collections.abc import Iterator
from typing import Any, get_args

from docstrings import callable_blocks, member_blocks, model_blocks, plain_blocks
from markup import code_list
from pydantic import BaseModel

import lekbench
from lekbench import analysis, client, operators, replies
from lekbench.client import views
from lekbench.plugins.evaluator import Evaluator
from lekbench.support.models import Input
from lekbench.tuning.records import TuningResult

MODULES = [lekbench, client, operators, analysis, replies]
# The other members of `Instance` are not public.
INSTANCE_MEMBERS = (
    "size genes kernel_data to_document from_document from_text decode encode evaluate"
)
CONSTRUCTED = (lekbench.Client, lekbench.Instance, client.ServiceError)
WITH_PANDAS = {replies.Summary: views.Summary, analysis.Comparison: views.Comparison}

SECTIONS: dict[str, list[Any]] = {
    "One run": [
        *(lekbench.solve, lekbench.load_instance, lekbench.evaluate),
        *(lekbench.Evaluation, lekbench.Result),
    ],
    "Continuous functions": [lekbench.minimize],
    "Experiments": [
        *(lekbench.Client, client.Experiment, views.Rows),
        *(lekbench.ExperimentSpec, lekbench.Budget, TuningResult),
    ],
    "Plug-ins": [
        *(lekbench.algorithm, lekbench.Params, Evaluator),
        *(lekbench.problem, lekbench.Instance, lekbench.load_plugins),
    ],
}
# Whatever else a module exports stands under its heading.
HEADINGS = {operators: "Operators", analysis: "Analysis", replies: "Replies"}


def _is_a(thing: Any, base: type) -> bool:
    return inspect.isclass(thing) and issubclass(thing, base)


def _models_within(kind: Any) -> Iterator[type[BaseModel]]:
    if _is_a(kind, BaseModel):
        yield kind
    for part in get_args(kind):
        yield from _models_within(part)


def _members(thing: type) -> list[str]:
    if thing is lekbench.Instance:
        return INSTANCE_MEMBERS.split()
    return [
        name
        for name, member in vars(thing).items()
        if (name == "__call__" or not name.startswith("_"))
        and (inspect.isfunction(member) or isinstance(member, property))
    ]


def _entry(thing: Any, path: str | None, shown: list[Any]) -> Iterator[str]:
    yield f"### `{thing.__name__}`"
    if not inspect.isclass(thing) or thing in CONSTRUCTED:
        yield from callable_blocks(path, thing)
    elif issubclass(thing, BaseModel):
        yield from model_blocks(thing, shown, issubclass(thing, Input))
        if view := WITH_PANDAS.get(thing):
            yield f"From a client, it also has `to_pandas()`. {inspect.getdoc(view.to_pandas)}"
    else:
        yield from plain_blocks(thing)
    if inspect.isclass(thing) and not issubclass(thing, BaseModel):
        for member in _members(thing):
            yield from member_blocks(thing, member)


def blocks() -> Iterator[str]:
    sections = {heading: list(things) for heading, things in SECTIONS.items()}
    sections |= {heading: [] for heading in (*HEADINGS.values(), "Errors")}
    paths: dict[Any, str] = {}
    for module in MODULES:
        for name in module.__all__:
            thing = getattr(module, name)
            paths.setdefault(thing, f"{module.__name__}.{name}")
            if callable(thing) and not any(thing in things for things in sections.values()):
                sections["Errors" if _is_a(thing, Exception) else HEADINGS[module]].append(thing)
    shown = [thing for things in sections.values() for thing in things]
    nested = sections["Nested models"] = []
    for thing in shown:  # The list grows meanwhile.
        for field in thing.model_fields.values() if _is_a(thing, BaseModel) else ():
            for model in _models_within(field.annotation):
                if model not in shown:
                    shown.append(model)
                    nested.append(model)
    constants = [path for thing, path in paths.items() if not callable(thing)]
    for heading, things in sections.items():
        yield f"## {heading}"
        yield _imports([paths[thing] for thing in things if thing in paths])
        if heading == "Operators" and constants:
            yield f"{code_list(constants)} name the moves of an [`Evaluator`](#evaluator)."
        if things is nested:
            yield "These appear as fields of the models above, and are not imported by name."
        for thing in things:
            yield from _entry(thing, paths.get(thing), shown)


def _imports(paths: list[str]) -> str:
    """Where a section's names are imported from."""
    modules: dict[str, list[str]] = {}
    for module, _, name in (path.rpartition(".") for path in paths):
        modules.setdefault(module, []).append(name)
    return " ".join(f"`{module}` exports {code_list(names)}." for module, names in modules.items())
