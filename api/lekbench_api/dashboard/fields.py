"""Form fields: those that an algorithm's JSON Schema calls for, and the values typed into them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from lekbench.errors import InputError
from lekbench.parsing.json_text import parse_json
from lekbench.parsing.numerals import is_ambiguous
from lekbench.replies import AlgorithmInfo
from lekbench_api.dashboard.commands import value_text

_BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: str
    hint: str
    default: str
    choices: list[str]


def parameters_of(algorithm: AlgorithmInfo) -> list[Parameter]:
    found = []
    for name, given in algorithm.params.get("properties", {}).items():
        schema = _plain(given, algorithm.params.get("$defs", {}))
        kind = str(schema.get("type", ""))
        choices = [True, False] if kind == "boolean" else schema.get("enum", [])
        hint = f"{schema.get('description', '')} {_range(schema)}".strip()
        default = _default(algorithm, name)
        # A menu has no room for it.
        hint += f" Default: {default}." if choices else ""
        found.append(Parameter(name, kind, hint, default, [*map(value_text, choices)]))
    return found


def _plain(schema: Mapping[str, Any], definitions: Mapping[str, Any]) -> Mapping[str, Any]:
    """The schema behind a reference, or behind `X | None`."""
    options = [option for option in schema.get("anyOf", ()) if option.get("type") != "null"]
    schema = {**options[0], **schema} if len(options) == 1 else schema
    return {**definitions.get(schema.get("$ref", "").rpartition("/")[2], {}), **schema}


def _range(schema: Mapping[str, Any]) -> str:
    if "minimum" in schema and "maximum" in schema:
        return f"From {schema['minimum']:,} to {schema['maximum']:,}."
    return ", ".join(f"{sign} {schema[key]:,}" for key, sign in _BOUNDS.items() if key in schema)


def _default(algorithm: AlgorithmInfo, name: str) -> str:
    texts = {key: value_text(values.get(name)) for key, values in algorithm.defaults.items()}
    if len(set(texts.values())) == 1:
        return next(iter(texts.values())).replace("null", "none")
    return " · ".join(f"{problem} {text}" for problem, text in texts.items())


def read_value(text: str, kind: str) -> object:
    """JSON, or else the text itself, for the model to accept or refuse."""
    if kind in ("integer", "number") and "," in text:
        raise InputError("write a number without commas, as in 1000 or 0.5")
    if kind == "integer" and is_ambiguous(text):
        raise InputError("write a whole number without points, as in 1000")
    try:
        value = parse_json(text, "the value")
    except InputError:
        return text
    return text if kind == "string" and not isinstance(value, str | None) else value


def read_values(text: str, kind: str) -> list[object] | None:
    """The values of a list, such as `5, 10` or `5,`, or None if the text is one value."""
    if kind in ("integer", "number"):
        # Without the space, 0,5 would pass for two values.
        parts = re.split(r",(?:\s+|$)", text)
        return [read_value(part.strip(), kind) for part in parts if part] if parts[1:] else None
    try:
        values = parse_json(f"[{text.removesuffix(',')}]", "the values")
    except InputError:
        values = [read_value(part.strip(), kind) for part in text.split(",") if part.strip()]
    several = isinstance(values, list) and (len(values) > 1 or text.endswith(","))
    return list(values) if several and isinstance(values, list) else None


def values_text(values: Iterable[object]) -> str:
    """The reverse of `read_values`."""
    texts = [*map(value_text, values)]
    return ", ".join(texts) + "," * (len(texts) == 1)
