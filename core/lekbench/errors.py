"""The errors that users see. Each message names the cause, then the remedy."""

from collections.abc import Iterable
from difflib import get_close_matches


class LekbenchError(Exception):
    """The base of every failure that lekbench explains. Commands exit with 1 on it."""


class InputError(LekbenchError, ValueError):
    """The input is at fault. Commands exit with 2 on it, and the API answers 422."""


class InputWarning(UserWarning):
    """The input was read, but in a way that its author should know of."""


def unknown_name(kind: str, name: str, valid: Iterable[str], remedy: str = "") -> InputError:
    """The error for a name that is not among `valid`, with the nearest ones that are."""
    by_folded = {candidate.casefold(): candidate for candidate in valid}
    shown = name if len(name) <= 80 else name[:77] + "..."
    nearest = get_close_matches(shown.casefold(), by_folded, n=3, cutoff=0.6)
    parts = [f"unknown {kind} {shown!r}"]
    if nearest:
        parts.append("did you mean " + " or ".join(repr(by_folded[n]) for n in nearest) + "?")
    elif 0 < len(by_folded) <= 20:
        parts.append("choose from " + ", ".join(sorted(by_folded.values())))
    message = "; ".join(parts)
    if remedy:
        message += f" {remedy[0].upper()}{remedy[1:]}" if nearest else f"; {remedy}"
    return InputError(message)
