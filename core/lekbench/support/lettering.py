"""Text in figures."""

FONT_POINTS = 8


def literal(name: str, longest: int = 40) -> str:
    """A user's name as matplotlib must be given it: not too long, and never a formula."""
    if len(name) > longest:
        # Variants of one algorithm differ at their ends.
        name = f"{name[: longest // 3]}…{name[longest // 3 + 1 - longest :]}"
    return name.replace("$", r"\$")
