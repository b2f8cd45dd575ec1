"""What counts as a break.

A surface maps each public thing to its members, and each member to a short description.
"""

import math

ANY = "any"
REQUIRED = "required"
PRESENT = "present"


def default(value):
    return f"default {value.__name__ if isinstance(value, type) else repr(value)}"


def _serves(then, now):
    if then in (REQUIRED, ANY):
        return True
    if isinstance(then, list):  # The JSON types that a reader must expect.
        return isinstance(now, list) and set(now) <= set(then)
    return now == then


def breaks(released, current):
    """How a program written for `released` could fail on `current`. Additions are no break."""
    found = []
    for thing, members in released.items():
        if thing not in current:
            found.append(f"{thing} is gone")
            continue
        now = current[thing]
        for member, then in members.items():
            if member not in now:
                found.append(f"{thing}: {member} is gone")
            elif not _serves(then, now[member]):
                found.append(f"{thing}: {member} was {then}, and is {now[member]}")
        added = (member for member in now if member not in members)
        found += [f"{thing}: {new} is new and required" for new in added if now[new] == REQUIRED]
    return found


def differences(then, now, path=""):
    """Where a JSON value no longer says what it said. Objects may have gained fields."""
    if isinstance(then, dict) and isinstance(now, dict):
        pairs = [(key, then[key], now.get(key, "absent")) for key in then]
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        pairs = zip(range(len(then)), then, now, strict=True)
    else:
        # A mean or a p-value may be summed in another order.
        close = isinstance(then, float) and isinstance(now, int | float) and math.isclose(then, now)
        return [] if close or then == now else [f"{path} was {then!r:.200}, and is {now!r:.200}"]
    return [found for key, old, new in pairs for found in differences(old, new, f"{path}/{key}")]
