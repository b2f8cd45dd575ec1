"""Numbers as people write them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or 1.2345e3."""

import re

_GAPS = " '’\u00a0\u2009\u202f"
_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_OTHER = {".": ",", ",": "."}
_READINGS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}{_GAPS}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        + _EXPONENT,
        re.ASCII,
    )
    for mark, other in _OTHER.items()
}
_PLAIN = {
    mark: str.maketrans(mark + "\u2212", ".-", other + _GAPS) for mark, other in _OTHER.items()
}


def decimal_marks(text: str) -> list[str]:
    """The decimal marks under which `text` is a number: none, one or both."""
    signed = text.replace("\u2212", "-")
    return [mark for mark, pattern in _READINGS.items() if pattern.fullmatch(signed)]


def is_number(text: str) -> bool:
    return bool(decimal_marks(text))


def is_ambiguous(text: str) -> bool:
    """Whether the value depends on the decimal mark, as that of 1,234 does."""
    return ("." in text or "," in text) and len(decimal_marks(text)) == 2


def in_plain_notation(text: str, mark: str) -> str:
    """What `float` and `Decimal` take."""
    return text.translate(_PLAIN[mark])
