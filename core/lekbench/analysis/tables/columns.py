"""What each column of a table of results holds, told by its heading."""

import re
from dataclasses import dataclass
from typing import Self

from lekbench.analysis.exports.runs import unguarded
from lekbench.analysis.wording import listing
from lekbench.errors import unknown_name
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import Row, Table

# The headings of each role, the likeliest first.
_ROLES = {
    "instance": ("instance", "instances", "dataset", "problem", "function", "benchmark", "name"),
    "algorithm": ("algorithm", "algorithms", "method", "solver", "algo", "alg", "classifier"),
    "seed": ("seed", "run", "repetition", "replicate", "trial", "fold"),
    "best_known": ("bestknown", "bks", "optimum", "opt", "optimal"),
    "size": ("size", "n", "dimension", "dim", "cities", "vessels"),
}
_ROLES_IN_LONG_FORM = {
    "state": ("state",),
    "feasible": ("feasible",),
    "evaluations": ("evaluations", "evals"),
    "seconds": ("seconds",),
    "cpu": ("cpu",),
}
INFEASIBLE = ("infeasible", "inf", "+inf", "infinity")
_OBJECTIVES = ("objective", "value", "result", "cost", "fitness", "length", "score", "mean", "best")
_TOTALS = ("average", "avg", "mean", "median", "total", "sum", "averagerank", "meanrank", "rank")


def _folded(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def is_total(name: str) -> bool:
    return _folded(name) in _TOTALS


def _is_result(text: str) -> bool:
    return any(map(str.isdigit, text[:3])) or text.casefold() in INFEASIBLE


@dataclass(frozen=True)
class Columns:
    """In long form `values` has one column. In wide form it has one for each name across."""

    roles: dict[str, int]
    values: dict[int, str]
    left_out: list[str]

    @property
    def long(self) -> bool:
        return "instance" in self.roles and "algorithm" in self.roles

    @classmethod
    def of(cls, table: Table, header: Row, body: list[Row], value: str | None) -> Self:
        roles = _find_roles(header, _ROLES)
        if "instance" not in roles and 0 not in roles.values():
            if header.cell(0) and all(map(is_number, header.cells[1:])):
                raise table.error(
                    header, "there is no header; add a line such as instance,first,second above"
                )
            # Numbers under an unknown heading may be the first algorithm's results.
            if not header.cell(0) or not all(is_number(row.cell(0)) for row in body):
                roles["instance"] = 0
        if "instance" not in roles and "algorithm" not in roles:
            raise table.error(header, "no column names the instances; head one with 'instance'")
        others = {i: name for i, name in enumerate(header.cells) if i not in roles.values()}
        if "instance" in roles and "algorithm" in roles:
            return cls._long(table, header, roles, others, value)
        if value is not None:
            raise table.error(header, "--value needs the columns instance and algorithm; drop it")
        return cls._wide(table, header, body, roles, others)

    @classmethod
    def _long(
        cls,
        table: Table,
        header: Row,
        roles: dict[str, int],
        others: dict[int, str],
        value: str | None,
    ) -> Self:
        roles |= _find_roles(header, _ROLES_IN_LONG_FORM)
        others = {i: name for i, name in others.items() if name}
        if value is not None:
            found = [i for i, name in others.items() if name.casefold() == value.casefold()]
            if not found:
                raise unknown_name("column", value, others.values())
            if _folded(value) not in _OBJECTIVES:
                roles.pop("best_known", None)
        else:
            unused = [i for i in others if i not in roles.values()]
            found = (
                [i for i in unused if _folded(others[i]) == "objective"]
                or [i for i in unused if _folded(others[i]) in _OBJECTIVES]
                or unused
            )
        if len(found) != 1:
            choices = listing([repr(name) for name in others.values()], most=12) or "none"
            raise table.error(
                header,
                "cannot tell which column holds the results; head it 'objective', or name it "
                f"with --value (the others are {choices})",
            )
        return cls(roles, {found[0]: others[found[0]]}, [])

    @classmethod
    def _wide(
        cls,
        table: Table,
        header: Row,
        body: list[Row],
        roles: dict[str, int],
        others: dict[int, str],
    ) -> Self:
        values: dict[str, int] = {}
        left_out = [header.cells[roles["size"]]] if "size" in roles else []
        for column, name in others.items():
            if _folded(name) in _OBJECTIVES[:4]:
                raise table.error(
                    header, f"a column {name!r} needs the columns instance and algorithm; add them"
                )
            if is_total(name) or (name and not any(_is_result(row.cell(column)) for row in body)):
                left_out.append(name)
            elif name in values:
                raise table.error(header, f"two columns are headed {name!r:.60}; rename one")
            elif name:
                values[name] = column
            # pandas and R write their row numbers in a first column without a heading.
            elif column and any(row.cell(column) for row in body):
                raise table.error(header, f"column {column + 1} has no heading; give it one")
        if not values:
            raise table.error(header, "no column holds results; give each algorithm a column")
        if "algorithm" in roles:
            roles.pop("best_known", None)
        return cls(roles, {column: unguarded(name) for name, column in values.items()}, left_out)


def _find_roles(header: Row, headings: dict[str, tuple[str, ...]]) -> dict[str, int]:
    folded = [_folded(heading) for heading in header.cells]
    return {
        role: folded.index(found[0])
        for role, names in headings.items()
        if (found := [name for name in names if name in folded])
    }
