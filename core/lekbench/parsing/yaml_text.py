"""YAML as plain JSON values, bounded in size and depth.

PyYAML parses, but its loaders follow YAML 1.1, where `no` is false, 1e6 is text and 010 is eight.
They also keep the last of two equal keys. So the values are built here, by the rules of YAML 1.2.
"""

import re
from collections.abc import Callable, Iterator

import yaml

from lekbench.parsing.json_text import MAX_DEPTH, check_depth, too_deep
from lekbench.parsing.text import LineError, line_at

MAX_NODES = 1_100_000

_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_WHOLE = re.compile(r"[+-]?\d{1,30}(_\d{3}){0,9}", re.ASCII)
_REAL = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
# Text copied from a web page indents and separates with no-break spaces.
_NO_BREAK_LAYOUT = re.compile(r"(?:^|[:,-])[ \u00a0]+", re.MULTILINE)

Keys = tuple[str, ...]


def parse_yaml(text: str, source: str, is_text: Callable[[Keys], bool]) -> object:
    """`is_text` tells, from the keys that lead to a value, whether 007 there is a name."""
    if "\u00a0" in text:
        text = _NO_BREAK_LAYOUT.sub(lambda spaces: spaces[0].replace("\u00a0", " "), text)
    if not re.search(r"^ +[^\s#]", text, re.MULTILINE):
        # YAML forbids indenting with tabs, but their meaning is plain where no line uses spaces.
        text = re.sub(r"^\t+", lambda tabs: "  " * len(tabs[0]), text, flags=re.MULTILINE)
    events = yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    try:
        document = _Builder(events, source, is_text).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        cause = f"not valid YAML: {error.problem}; {_remedy(text, line)}"
        raise LineError(source, line, cause) from None
    except yaml.reader.ReaderError as error:
        line = line_at(text, text.find(chr(error.character)))
        raise LineError(source, line, "there is an unprintable character; remove it") from None
    # Aliases can nest deeper than the text does.
    check_depth(document, source)
    return document


def _remedy(text: str, line: int) -> str:
    faulty = "".join(text.split("\n")[line - 1 : line])
    if re.search(r'".*\\', faulty):
        return "put a path with backslashes in single quotes"
    if re.search(r"\*[./*]|\w\[", faulty):
        return "put a pattern with * or [ in quotes"
    return "check the quotes, and indent with spaces"


def _scalar(text: str) -> object:
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _REAL.fullmatch(text) else _WORDS.get(text.lower(), text)


class _Builder:
    def __init__(
        self, events: Iterator[yaml.Event], source: str, is_text: Callable[[Keys], bool]
    ) -> None:
        self.events = events
        self.source = source
        self.is_text = is_text
        self.nodes = 0
        self.anchors: dict[str | None, tuple[object, int]] = {}

    def document(self) -> object:
        document = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                value = self.value(event, (), 0)
                if document is not None and value is not None:
                    raise self.error(event, "a second document begins; keep one in a file")
                document = document if value is None else value
        return document

    def value(self, event: yaml.NodeEvent, keys: Keys, depth: int) -> object:
        if depth > MAX_DEPTH:
            raise too_deep(self.source)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.error(event, f"*{event.anchor} refers to no anchor above it")
            value, nodes = self.anchors[event.anchor]
            self.count(event, nodes)
            return value
        if getattr(event, "tag", None) not in (None, "tag:yaml.org,2002:str"):
            raise self.error(event, "tags that begin with ! are not supported; remove it")
        before = self.nodes
        self.count(event, 1)
        if isinstance(event, yaml.ScalarEvent):
            as_text = event.style or event.tag or (event.value and self.is_text(keys))
            value = event.value if as_text else _scalar(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(keys, depth + 1)
        else:
            value = self.mapping(keys, depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = value, self.nodes - before
        return value

    def sequence(self, keys: Keys, depth: int) -> list[object]:
        items: list[object] = []
        holds_text = self.is_text(keys)
        for event in self.children():
            # A list of seeds may be a million long, so bare digits take a short cut.
            if (
                type(event) is yaml.ScalarEvent
                and not (holds_text or event.style or event.tag or event.anchor)
                and _WHOLE.fullmatch(event.value)
            ):
                self.count(event, 1)
                items.append(int(event.value))
            else:
                items.append(self.value(event, keys, depth))
        return items

    def mapping(self, keys: Keys, depth: int) -> dict[str, object]:
        mapping: dict[str, object] = {}
        children = self.children()
        for key in children:
            if not isinstance(key, yaml.ScalarEvent):
                raise self.error(key, "a key must be a word, not a list or a mapping")
            if key.value in mapping:
                raise self.error(key, f"the key {key.value!r:.60} appears twice; keep one")
            value = self.value(next(children), (*keys, key.value), depth)
            if value is None and mapping and re.search(r"^\d|\)", key.value):
                raise self.error(
                    key,
                    f"within braces, the comma before {key.value!r:.40} ends the value; put a "
                    "formula in quotes, and write a number without commas",
                )
            mapping[key.value] = value
        merged = mapping.pop("<<", [])
        for defaults in merged if isinstance(merged, list) else [merged]:
            if not isinstance(defaults, dict):
                raise self.error(key, "<< takes a mapping, such as *defaults")
            for name, value in defaults.items():
                mapping.setdefault(name, value)
        return mapping

    def children(self) -> Iterator[yaml.NodeEvent]:
        while isinstance(event := next(self.events), yaml.NodeEvent):
            yield event

    def count(self, event: yaml.Event, nodes: int) -> None:
        self.nodes += nodes
        if self.nodes > MAX_NODES:
            raise self.error(event, f"more than {MAX_NODES:,} values, with aliases expanded")

    def error(self, event: yaml.Event, cause: str) -> LineError:
        return LineError(self.source, event.start_mark.line + 1 if event.start_mark else 1, cause)
