"""How commands print: one JSON document or a table on stdout, and all else on stderr."""

import json
import sys
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager, redirect_stdout
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from lekbench.analysis.text_table import Table

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document on stdout.")]


def print_json(document: object) -> None:
    """Print JSON values, or pydantic models among them."""
    from pydantic_core import to_jsonable_python

    print(json.dumps(to_jsonable_python(document), allow_nan=False))


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 1) -> None:
    """Print text cells, never cut short. Columns after the first `labels` align to the right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, title in enumerate(header):
        table.add_column(Text(title), justify="left" if index < labels else "right")
    for row in rows:
        table.add_row(*(Text(cell) for cell in row))
    Console(width=10_000).print(table)


def stdout_reserved() -> AbstractContextManager[object]:
    """Within it, what a plug-in prints goes to stderr."""
    return redirect_stdout(sys.stderr)


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def print_titled(table: "Table") -> None:
    if table.rows:
        print(f"\n{table.title}. {table.note}".replace("?.", "?").rstrip())
        print_table(table.text_header(), table.text_rows(), table.labels)
