"""Experiment specs in YAML or JSON."""

import re
from pathlib import Path
from typing import Any

from lekbench.errors import InputError
from lekbench.parsing.json_text import parse_json
from lekbench.parsing.text import (
    LineError,
    check_size,
    decode_text,
    line_at,
    naming,
    read_bytes,
    without_fences,
)
from lekbench.parsing.yaml_text import Keys, parse_yaml
from lekbench.schemas.spec import ExperimentSpec

MAX_SPEC_BYTES = 32 * 2**20

# YAML's flow style also opens with a bracket, but goes on with a bare word.
_JSON_START = re.compile(r'\s*(\{\s*["}]|\[\s*[^a-zA-Z\s]|/[/*])')
_COUNT_IN_THOUSANDS = re.compile(
    r"""^[^#\n]{0,500}?\b(?:evaluations|generations|memory_mb|runs|seeds)["']? *:[ "']*"""
    r"([1-9]\d{0,2}\.000)(?![\de])",
    re.IGNORECASE | re.MULTILINE,
)
_USERS_OWN_KEYS = {"params", "grid", "space"}
_NAMING_KEYS = {"name", "label", "instances", "test_instances"}


def read_spec(path: Path | str) -> ExperimentSpec:
    document = read_keys(path, "algorithms and instances")
    with naming(str(path)):
        if "space" in document:
            raise InputError("this spec has a space to tune; pass it to `lekbench tune`")
        return ExperimentSpec.parse(document)


def read_keys(path: Path | str, needed: str) -> dict[str, Any]:
    """A spec of any kind, unchecked. `needed` names its keys for whoever gave something else."""
    source = str(path)
    document = parse_document(read_bytes(Path(path), MAX_SPEC_BYTES), source)
    if not isinstance(document, dict):
        raise InputError(f"{source} is not a spec: it needs the keys {needed}")
    with naming(source):
        return dict(_with_lower_case_keys(document))


def parse_document(data: bytes, source: str) -> object:
    """JSON values from YAML or JSON. Duplicate keys and outsize documents are refused."""
    check_size(len(data), MAX_SPEC_BYTES, source)
    text = without_fences(decode_text(data, source))
    if ".000" in text and (count := _COUNT_IN_THOUSANDS.search(text)):
        cause = f"{count[1]} is {count[1][:-4]}; for thousands write {count[1].replace('.', '')}"
        raise LineError(source, line_at(text, count.start()), cause)
    if _JSON_START.match(text):
        return parse_json(text, source)
    return parse_yaml(text, source, _holds_a_name)


def _holds_a_name(keys: Keys) -> bool:
    folded = [key.lower() for key in keys]
    return not _NAMING_KEYS.isdisjoint(folded[-1:]) and _USERS_OWN_KEYS.isdisjoint(folded)


def _with_lower_case_keys(value: object) -> Any:
    if isinstance(value, list):
        return [_with_lower_case_keys(item) if type(item) is dict else item for item in value]
    if not isinstance(value, dict):
        return value
    lowered = {}
    for key, item in value.items():
        folded = key.lower()
        if folded in lowered:
            raise InputError(f"the key {folded!r:.60} appears twice; keep one")
        lowered[folded] = item if folded in _USERS_OWN_KEYS else _with_lower_case_keys(item)
    return lowered
