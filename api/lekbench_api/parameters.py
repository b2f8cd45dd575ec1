"""Ids and paging, as requests spell them."""

import re
from base64 import b64decode, urlsafe_b64encode
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, TypeVar

from fastapi import Depends, Path, Query

from lekbench.errors import InputError
from lekbench.replies import Page
from lekbench_store.experiments import no_such_experiment
from lekbench_store.runs import no_such_run

Item = TypeVar("Item")

MAX_PAGE = 1000
_MOST_DIGITS = 18


def _number(text: str) -> int | None:
    if not re.fullmatch("[1-9][0-9]*", text):
        return None
    if len(text) > _MOST_DIGITS:
        raise InputError(f"{text:.40} is too large to be an id")
    return int(text)


async def _experiment_id(id: Annotated[str, Path(examples=["1"])]) -> int:
    if (number := _number(id)) is None:
        raise no_such_experiment(id)
    return number


async def _run_id(id: Annotated[str, Path(examples=["1"])]) -> int:
    if (number := _number(id)) is None:
        raise no_such_run(id)
    return number


ExperimentId = Annotated[int, Depends(_experiment_id)]
RunId = Annotated[int, Depends(_run_id)]


def _foreign_cursor() -> InputError:
    return InputError("cursor: pass the `next` of this list's previous page unchanged")


@dataclass(frozen=True)
class PageRequest:
    """A cursor holds the key of the last item seen, so a page costs the same at any depth."""

    size: int
    after: str

    @property
    def after_id(self) -> int | None:
        if self.after and _number(self.after) is None:
            raise _foreign_cursor()
        return _number(self.after)

    @property
    def limit(self) -> int:
        """One more than the page holds, which tells whether another follows."""
        return self.size + 1

    def page(self, items: Iterable[Item], keys: Iterable[str]) -> Page[Item]:
        found = list(items)
        last_key = list(keys)[self.size - 1] if len(found) > self.size else None
        cursor = last_key and urlsafe_b64encode(last_key.encode()).decode().rstrip("=")
        return Page(items=found[: self.size], next=cursor)


async def _page_request(
    limit: Annotated[int, Query(ge=1, le=MAX_PAGE)] = 100,
    cursor: Annotated[str, Query(description="The `next` of the previous page.")] = "",
) -> PageRequest:
    try:
        after = b64decode(cursor + "=" * (-len(cursor) % 4), "-_", validate=True).decode()
    except ValueError:
        raise _foreign_cursor() from None
    if "\0" in after:
        raise _foreign_cursor()
    return PageRequest(limit, after)


Paging = Annotated[PageRequest, Depends(_page_request)]
