"""Results as papers print them: 12.3 ± 0.4, 12.3 (0.4), **12.3** or 12.3*."""

import re

from lekbench.parsing.numerals import is_number

INFEASIBLE = ("infeasible", "inf", "+inf", "infinity")
_BLANKS = ("", "-", "–", "—", "na", "n/a", "#n/a", "<na>", "nan", "null", "none")
_PRINTED = re.compile(
    r"[*_]*(?P<number>[-+−]?[\d.,][\d.,'’\s]*?(?:[eE][-+−]?\d+)?\s?%?)[*_†‡^]*"
    r"(?P<aside>\s*(?:±|\+/?-)\s*[\d.,]+(?:[eE][-+−]?\d+)?\s?%?)?"
    r"(?P<bracket>\s*[(\[][^a-df-zA-DF-Z()\[\]]*[)\]]){0,2}[\s*_†‡^+\-−=≈~↑↓•]*"
)


def _printed(text: str) -> re.Match[str] | None:
    return _PRINTED.fullmatch(text) if len(text) < 100 else None


def bare(text: str) -> str:
    """A result without its deviation and its marks. Any other text stays as it is."""
    return text if text[-1:].isdigit() and is_number(text) else _number(text)


def _number(text: str) -> str:
    return match["number"].strip() if (match := _printed(text)) else text


def has_aside(text: str) -> bool:
    match = _printed(text)
    return bool(match and (match["aside"] or match["bracket"]))


def is_blank(text: str) -> bool:
    return text.casefold() in _BLANKS


def is_result(text: str) -> bool:
    return is_number(bare(text).removesuffix("%").strip()) or text.casefold() in INFEASIBLE
