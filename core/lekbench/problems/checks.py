"""Checks of instances and solutions that the problems share."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Annotated

from pydantic import Field, field_validator

from lekbench.errors import InputError
from lekbench.support.models import MAX_EXACT_INTEGER, NOT_A_FLAG, Input, Name, Number

DOCUMENT_FORMAT = 1
MAX_REASONS = 20

BestKnown = Annotated[Number, Field(ge=0, le=MAX_EXACT_INTEGER), NOT_A_FLAG]


class InstanceDocument(Input):
    """The keys that the JSON forms of the built-in problems have in common."""

    problem: str
    format: int = DOCUMENT_FORMAT
    name: Name | None = Field(default=None, description="A remark: the file's name is what counts.")
    best_known: BestKnown | None = None

    @field_validator("format")
    @classmethod
    def _refuse_other_formats(cls, version: int) -> int:
        if version != DOCUMENT_FORMAT:
            raise ValueError(f"this lekbench reads {DOCUMENT_FORMAT}, not {version}; upgrade it")
        return version


def check_count(count: int, limit: int, things: str) -> None:
    if not 1 <= count <= limit:
        raise InputError(f"there are {count:,} {things}, but lekbench takes from 1 to {limit:,}")


def check_names(names: Sequence[str] | None, count: int, things: str) -> None:
    if names is None:
        return
    if len(names) != count:
        raise InputError(f"there are {len(names):,} names for {count:,} {things}; give one each")
    name, times = Counter(names).most_common(1)[0]
    if times > 1:
        raise InputError(f"{times} {things} are named {name!r}; give each its own name")


def permutation_faults(items: Iterable[object], count: int, thing: str) -> list[str]:
    """Why `items` is not each of 1 to `count` exactly once."""
    faults = []
    seen: Counter[int] = Counter()
    for item in items:
        if type(item) is int and 1 <= item <= count:
            seen[item] += 1
        else:
            faults.append(f"{item!r:.40} is not a {thing} from 1 to {count}")
    faults += [f"{thing} {item} appears {n} times" for item, n in seen.items() if n > 1]
    faults += [f"{thing} {item} is missing" for item in range(1, count + 1) if item not in seen]
    return faults


def first_reasons(reasons: list[str]) -> list[str]:
    if len(reasons) <= MAX_REASONS:
        return reasons
    return [*reasons[:MAX_REASONS], f"and {len(reasons) - MAX_REASONS:,} more"]
