"""One function, class or model as Markdown. Whatever lacks a description is an error."""

import inspect
import re
from collections.abc import Callable, Iterator
from enum import Enum
from types import NoneType, UnionType
from typing import Annotated, Any, ForwardRef, Literal, Union, get_args, get_origin

from markup import code_list, table
from pydantic import BaseModel

WIDTH = 84


class Undocumented(Exception):
    pass


def type_name(kind: Any) -> str:
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return type_name(parts[0])
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(map(type_name, parts)))
    if origin is Literal:
        return " or ".join(map(repr, parts))
    if origin in (list, tuple, dict) or (origin and origin.__module__.startswith("lekbench")):
        return f"{origin.__name__}[{', '.join(map(type_name, parts))}]"
    if kind is ...:
        return "..."
    if kind in (None, NoneType):
        return "None"
    if isinstance(kind, ForwardRef | str):
        return getattr(kind, "__forward_arg__", kind)
    return (origin or kind).__name__


def _read(name: str, thing: Any) -> tuple[str, dict[str, str]]:
    """A docstring's text, and what its `Args:` section says of each parameter."""
    if not thing.__doc__:
        raise Undocumented(f"{name} has no docstring")
    text, _, section = inspect.cleandoc(thing.__doc__).partition("\n\nArgs:\n")
    entries = re.findall(r"^    (\w+): (.*(?:\n        .*)*)", section, re.MULTILINE)
    return text, {parameter: " ".join(meaning.split()) for parameter, meaning in entries}


def _signature(name: str, function: Callable[..., Any]) -> tuple[str, list[inspect.Parameter]]:
    whole = inspect.signature(function)
    parameters = [each for each in whole.parameters.values() if each.name != "self"]
    bare = [each.replace(annotation=each.empty) for each in parameters]
    inside = re.sub(r"<class '(?:\w+\.)*(\w+)'>", r"\1", str(inspect.Signature(bare))[1:-1])
    returned = "None" if isinstance(function, type) else type_name(whole.return_annotation)
    arrow = "" if returned in ("None", "Callable") else f" -> {returned}"
    if len(name + inside + arrow) > WIDTH:
        lines = [""]
        for word in re.split(r"(?<=,) (?![^(]*\))", inside):
            if len(lines[-1] + word) > WIDTH - 4:
                lines.append("")
            lines[-1] += f" {word}"
        inside = "".join(f"\n   {line}" for line in lines if line) + "\n"
    return f"```python\n{name}({inside}){arrow}\n```", parameters


def callable_blocks(name: str, function: Callable[..., Any]) -> Iterator[str]:
    text, meanings = _read(name, function)
    signature, parameters = _signature(name, function)
    if unmatched := meanings.keys() ^ {each.name for each in parameters}:
        raise Undocumented(f"the Args of {name} and its parameters differ in {sorted(unmatched)}")
    for each in parameters:
        for literal in (each.annotation, *get_args(each.annotation)):
            if get_origin(literal) is Literal:
                meanings[each.name] += f" The values are {code_list(map(repr, get_args(literal)))}."
    yield from (signature, text)
    yield table(
        ("Parameter", "Meaning"), [(f"`{it.name}`", meanings[it.name]) for it in parameters]
    )


def member_blocks(owner: type, member: str) -> Iterator[str]:
    thing = getattr(owner, member)
    name = f"{owner.__name__}.{member}"
    if isinstance(thing, property):
        yield f"#### `{name}`"
        yield _read(name, thing)[0]
    else:
        yield f"#### `{name}()`"
        yield from callable_blocks(member.replace("__call__", owner.__name__.lower()), thing)


def model_blocks(model: type[BaseModel], shown: list[Any], is_input: bool) -> Iterator[str]:
    """Fields that come from a base class among `shown` are left to that class."""
    yield _read(model.__name__, model)[0]
    base = next((each for each in model.__mro__[1:] if each in shown), None)
    rows = []
    for name, field in model.model_fields.items():
        if not field.description:
            raise Undocumented(f"{model.__name__}.{name} has no description")
        if base is None or name not in base.model_fields:
            meaning = field.description
            if is_input and field.is_required():
                meaning += " Required."
            elif is_input and field.default and isinstance(field.default, int | str):
                meaning += f" Default: `{field.default!r}`."
            rows.append((f"`{name}`", f"`{type_name(field.annotation)}`", meaning))
    if base:
        yield f"It has the fields of [`{base.__name__}`](#{base.__name__.lower()}), and these:"
    yield table(("Field", "Type", "Meaning"), rows)


def plain_blocks(thing: type) -> Iterator[str]:
    """A class that users get but do not construct."""
    yield _read(thing.__name__, thing)[0]
    if issubclass(thing, Enum):
        yield f"Its members are {code_list(thing.__members__)}, with values in lower case."
    if issubclass(thing, Exception):
        yield f"It derives from {code_list(base.__name__ for base in thing.__bases__)}."
