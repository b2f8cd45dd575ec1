"""How a problem reads and writes the files of its field."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from lekbench.parsing.markup import marked_up_table
from lekbench.parsing.tables import Table, parse_table
from lekbench.problems.base import Instance
from lekbench.schemas.result import Solution

MAX_TABLE_ROWS = 100_100
# A little more than the largest matrix has, which may put each on a line of its own.
MAX_NUMBERS = 10_000_000


@dataclass(frozen=True)
class InstanceFile:
    """A file as every reader is offered it."""

    text: str
    # The instance's name, the file's suffix in lower case, and the file as errors cite it.
    name: str
    suffix: str
    source: str
    # What a reader had to assume. The user hears only from the reader whose instance is taken.
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def table(self) -> Table:
        return marked_up_table(self.text, self.source) or parse_table(
            self.text, self.source, max_rows=MAX_TABLE_ROWS, max_cells=MAX_NUMBERS
        )


class Reader(NamedTuple):
    """One format of instance files."""

    title: str
    suffixes: tuple[str, ...]
    # A quick look. A faulty file of this format passes it too, so that `read` can name the fault.
    recognises: Callable[[InstanceFile], bool]
    # A file may hold many. Each has the name that the file gives it, or else the file's own.
    read: Callable[[InstanceFile], Instance | Sequence[Instance]]
    # Whether it takes a file that another problem could read too, unless the user names that one.
    presumed: bool = False
    # Whether its files look like so many others that the user must name the problem.
    on_request: bool = False
    # Whether it knows its files by their words, so that even a faulty one is worth pointing out.
    distinctive: bool = False


class SolutionFormat(NamedTuple):
    """The field's own file of a solution. JSON and plain lists serve every problem."""

    title: str
    suffix: str
    # read(instance, text, source) gives None for text that is in some other format.
    read: Callable[[Any, str, str], Solution | None]
    # write(instance, solution, remark)
    write: Callable[[Any, Any, str], str]
    # tidy(instance, solution) undoes what only this problem's solutions are written with.
    tidy: Callable[[Any, list[Any]], list[Any]] | None = None
    # names(instance) are what a solution may list in place of the numbers from 1.
    names: Callable[[Any], Sequence[str] | None] | None = None
