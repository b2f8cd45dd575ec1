"""JSON that is refused, with its line, where `json.loads` would guess, crash or exhaust memory."""

import json
import re
from collections import Counter

from lekbench.errors import InputError
from lekbench.parsing.text import LineError, line_at

MAX_DEPTH = 32
MAX_CONTAINERS = 500_000
MAX_VALUES = 10_000_000


def parse_json(text: str, source: str) -> object:
    if text.count("[") + text.count("{") > MAX_CONTAINERS or text.count(",") > MAX_VALUES:
        raise InputError(
            f"{source} goes past the limit of {MAX_VALUES:,} values in {MAX_CONTAINERS:,} lists"
        )

    def refuse_constant(word: str) -> None:
        found = re.search(rf"[\[:,]\s*{word}", text)
        line = line_at(text, found.end() if found else 0)
        raise LineError(source, line, f"{word} is not allowed; give a finite number")

    def refuse_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        mapping = dict(pairs)
        if len(mapping) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise InputError(f"{source}: the key {key!r:.60} appears twice in one object; keep one")
        return mapping

    try:
        document = json.loads(
            text, parse_constant=refuse_constant, object_pairs_hook=refuse_repeats
        )
    except json.JSONDecodeError as error:
        cause = f"not valid JSON at column {error.colno}: {error.msg.removesuffix(' at').lower()}"
        raise LineError(source, error.lineno, cause) from None
    except RecursionError:
        raise too_deep(source) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{source} holds a number with thousands of digits") from None
    check_depth(document, source)
    return document


def too_deep(source: str) -> InputError:
    return InputError(f"{source} is nested more than {MAX_DEPTH} levels deep")


def check_depth(document: object, source: str) -> None:
    level = [document]
    for _ in range(MAX_DEPTH + 1):
        level = [
            child
            for parent in level
            if isinstance(parent, list | dict)
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if type(child) is list or type(child) is dict
        ]
    if level:
        raise too_deep(source)
