"""A page as a list of blocks, written as Markdown or as HTML. A bare string is a paragraph."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lekbench.analysis.display import Entry, Table
from lekbench.analysis.html.markup import Plate, render_page


@dataclass(frozen=True)
class Heading:
    heading: str


@dataclass(frozen=True)
class Bullets:
    bullets: Sequence[str]


@dataclass(frozen=True)
class Code:
    code: str


@dataclass(frozen=True)
class Prose:
    """A table of sentences, whose cells may wrap."""

    prose: Table


@dataclass(frozen=True)
class Folded:
    summary: str
    tables: Sequence[Table]


@dataclass(frozen=True)
class Picture:
    name: str
    plate: Plate


Block = str | Heading | Bullets | Code | Table | Prose | Folded | Picture


def as_html(title: str, blocks: Iterable[Block], algorithms: Sequence[str]) -> str:
    return render_page("blocks.html", heading=title, blocks=blocks, algorithms=algorithms)


def as_markdown(title: str, blocks: Iterable[Block], picture_path: str) -> str:
    """`picture_path` has `{}` where a picture's name goes."""
    pieces = (piece for block in blocks for piece in _markdown(block, picture_path) if piece)
    return "\n\n".join([f"# {_text(title)}", *pieces]) + "\n"


def _text(text: str) -> str:
    return re.sub(r"[\\`*_\[|$&]|<(?! )", r"\\\g<0>", text)


def _cell(value: str | Entry) -> str:
    strong = isinstance(value, Entry) and value.strong
    return f"**{_text(str(value))}**" if strong else _text(str(value))


def _caption(title: str, note: str) -> str:
    return f"**{_text(title)}.** {_text(note)}".rstrip()


def _table(table: Table) -> Iterator[str]:
    if table.rows:
        rule = ["---" if column < table.labels else "--:" for column in range(len(table.header))]
        lines = (map(_cell, row) for row in [table.header, rule, *table.rows])
        yield _caption(table.title, table.note)
        yield "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _markdown(block: Block, picture_path: str) -> Iterator[str]:
    match block:
        case str():
            yield _text(block)
        case Heading(heading):
            yield f"## {_text(heading)}"
        case Bullets(bullets):
            yield "\n".join(f"- {_text(bullet)}" for bullet in bullets)
        case Code(code):
            yield textwrap.indent(code, "    ")
        case (Table() as table) | Prose(table):
            yield from _table(table)
        case Folded(summary, tables):
            # Without the attribute, MkDocs leaves the tables inside as raw text.
            yield f'<details markdown="1">\n<summary>{summary}</summary>'
            for table in tables:
                yield from _table(table)
            yield "</details>"
        case Picture(name, plate):
            yield _caption(plate.title, plate.caption)
            if plate.svg:
                yield f"![{_text(plate.title)}]({picture_path.format(name)})"
