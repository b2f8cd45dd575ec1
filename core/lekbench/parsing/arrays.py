"""Rows of numbers in brackets, as JSON, Python, NumPy and C write them."""

import re

_START = re.compile(r"\s*+(?:\w++ *+= *+)?(?:(?:np\.)?array\()?[\[{]\s*+(?=[\[{(])")
_ROW = re.compile(r"[\[{(]([-+\d\s.,eE]++)[\]})][\s,]*+")
_END = re.compile(r"[\]}][\s);]*+")


def bracketed_rows(text: str) -> list[str] | None:
    """Each row with spaces between its numbers. None if the text is anything else."""
    if not (start := _START.match(text)):
        return None
    rows, at = [], start.end()
    while row := _ROW.match(text, at):
        rows.append(" ".join(row[1].replace(",", " ").split()))
        at = row.end()
    return rows if rows and _END.fullmatch(text, at) else None
