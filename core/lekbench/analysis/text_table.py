"""A table of text, before it is printed in any format."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Entry:
    """A cell that is more than text: `strong` stands out, and `algorithm` gets its colour."""

    text: str
    strong: bool = False
    algorithm: bool = False
    aside: str = ""

    def __str__(self) -> str:
        return f"{self.text} ({self.aside})" if self.aside else self.text


@dataclass(frozen=True)
class Table:
    """The first `labels` columns hold words, and the rest numbers."""

    title: str
    header: Sequence[str | Entry]
    rows: Sequence[Sequence[str | Entry]]
    labels: int = 1
    note: str = ""

    def text_header(self) -> list[str]:
        return list(map(str, self.header))

    def text_rows(self) -> list[list[str]]:
        return [list(map(str, row)) for row in self.rows]


def algorithm_entry(name: str, strong: bool = False) -> Entry:
    return Entry(name, strong, algorithm=True)
