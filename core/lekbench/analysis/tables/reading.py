"""What the user says of a table, and the account of how it was read."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from pydantic import BaseModel

from lekbench.analysis.wording import count, listing

_LAYOUTS = {
    "wide": "one row per instance and one column per algorithm",
    "transposed": "one row per algorithm and one column per instance",
    "long": "one row per result",
}


@dataclass(frozen=True)
class Choices:
    """The flags of `lekbench compare` that settle how a table is read."""

    value: str | None = None
    instance_columns: Sequence[str] = ()
    algorithm_columns: Sequence[str] = ()
    ignore: Sequence[str] = ()
    keep: Sequence[str] = ()
    where: Sequence[str] = ()
    transpose: bool = False


class LeftOut(BaseModel):
    kind: Literal["row", "column"]
    name: str
    reason: str


class Reading(BaseModel):
    layout: Literal["wide", "transposed", "long"] = "wide"
    # The headings of the columns that have a role, such as instance, seed or value.
    columns: dict[str, str] = {}
    algorithms: list[str] = []
    instances: list[str] = []
    left_out: list[LeftOut] = []
    notes: list[str] = []

    def leave_out(self, kind: Literal["row", "column"], name: str, reason: str) -> None:
        self.left_out.append(LeftOut(kind=kind, name=name, reason=reason))

    def sentences(self) -> list[str]:
        roles = [f"{role.replace('_', ' ')}: {name!r}" for role, name in self.columns.items()]
        groups: dict[tuple[str, str], dict[str, None]] = {}
        for part in self.left_out:
            groups.setdefault((part.kind, part.reason), {})[repr(part.name)] = None
        left_out = [
            f"{kind}{'s' * (len(names) > 1)} {listing(names, 12)} ({reason})"
            for (kind, reason), names in groups.items()
        ]
        return [
            f"The table has {_LAYOUTS[self.layout]} ({', '.join(roles)}).",
            f"{count(len(self.algorithms), 'algorithm')}: {listing(self.algorithms, 30)}.",
            f"{count(len(self.instances), 'instance')}: {listing(self.instances, 12)}.",
            f"Left out: {'; '.join(left_out) or 'nothing'}.",
            *self.notes,
        ]
