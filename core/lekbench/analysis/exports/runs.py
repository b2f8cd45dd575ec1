"""Every run, as CSV or JSON."""

import csv
import io
from collections.abc import Iterable, Iterator

from lekbench.replies import Run

PIECE_BYTES = 64 * 1024
# A spreadsheet runs a cell that starts with one of these as a formula, unless a ' precedes it.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _looks_like_formula(text: str) -> bool:
    return text.lstrip("' ").startswith(_FORMULA_STARTS)


def unguarded(text: str) -> str:
    """A name as it was before `export_csv` kept it from becoming a formula."""
    return text.removeprefix("'") if _looks_like_formula(text) else text


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    return f"'{value}" if isinstance(value, str) and _looks_like_formula(value) else value


def export_csv(runs: Iterable[Run]) -> Iterator[bytes]:
    """A header, then one row per run, in UTF-8."""
    columns = list(Run.model_fields)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    for run in runs:
        if text.tell() >= PIECE_BYTES:
            yield text.getvalue().encode()
            text.seek(0)
            text.truncate()
        writer.writerow([_cell(getattr(run, column)) for column in columns])
    yield text.getvalue().encode()


def export_json(runs: Iterable[Run]) -> Iterator[bytes]:
    """A list with one run per line, and all the fields that the runs have."""
    piece = bytearray(b"[")
    separator = b"\n"
    for run in runs:
        piece += separator + run.model_dump_json().encode()
        separator = b",\n"
        if len(piece) >= PIECE_BYTES:
            yield bytes(piece)
            piece.clear()
    yield bytes(piece) + b"\n]\n"
