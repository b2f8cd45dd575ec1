"""Numbers and lists as the verdict, the tables and the exports spell them."""

from collections.abc import Collection, Iterable
from itertools import islice
from math import floor, log10

NOTHING = "–"


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(names: Collection[str], most: int = 6) -> str:
    """`a, b and c`, or `a, b and 40 more`."""
    shown = list(islice(names, most))
    if len(names) > most:
        shown[-1] = f"{len(names) - most + 1:,} more"
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def fixed(value: float | None, decimals: int = 2) -> str:
    return NOTHING if value is None else f"{value:z,.{decimals}f}"


def significant(value: float | None, digits: int = 3) -> str:
    """At least `digits` significant digits, and never an exponent."""
    return fixed(value, max(0, digits - 1 - floor(log10(abs(value)))) if value else 0)


def percent(value: float | None) -> str:
    return NOTHING if value is None else f"{significant(value)}%"


def direction(maximized: Collection[str], instances: int) -> str:
    if 0 < len(maximized) < instances:
        return f"Higher is better on {listing(maximized)}, and lower on the other instances."
    return f"{'Higher' if maximized else 'Lower'} is better."


def objective(value: float | None) -> str:
    return NOTHING if value is None else f"{value:z,.15g}"


def decimals_for(means: Iterable[float | None]) -> int:
    """The decimals, one at least, at which the best of these means differs from the next."""
    best, *others = sorted({value for value in means if value is not None}) or [1]
    decimals = max(1, 3 - floor(log10(abs(best or 1))))
    while others and decimals < 6 and fixed(best, decimals) == fixed(others[0], decimals):
        decimals += 1
    return decimals


def p_value(p: float) -> str:
    return "< 0.0001" if p < 0.0001 else f"{p:.4f}"


def p_clause(p: float) -> str:
    return f"p {p_value(p)}" if p < 0.0001 else f"p = {p_value(p)}"
