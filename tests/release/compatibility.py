"""A surface maps each public thing to its members, and each member to a short description."""

REQUIRED = "required"
PRESENT = "present"


def default(value):
    return f"default {value.__name__ if isinstance(value, type) else repr(value)}"


def _serves(then, now):
    if then == REQUIRED:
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
