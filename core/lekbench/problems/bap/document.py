"""The JSON form of a berth allocation instance, and the limits on its numbers."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field

from lekbench.errors import InputError
from lekbench.problems.checks import InstanceDocument
from lekbench.support.models import NOT_A_FLAG, Input, Name

MAX_VESSELS = 10_000
MAX_BERTHS = 200
MAX_TIME = 2**31 - 1

Whole = Annotated[int, Field(ge=0, le=MAX_TIME), NOT_A_FLAG]
Duration = Annotated[int, Field(ge=1, le=MAX_TIME), NOT_A_FLAG]


class Berth(Input):
    name: Name | None = None
    opening: Whole = 0
    closing: Whole | None = None


class Vessel(Input):
    name: Name | None = None
    arrival: Whole
    latest_departure: Whole | None = None
    weight: Whole = 1
    handling: list[Duration | None] = Field(max_length=MAX_BERTHS)


class BapDocument(InstanceDocument):
    berths: list[Berth] = Field(min_length=1, max_length=MAX_BERTHS)
    vessels: list[Vessel] = Field(min_length=1, max_length=MAX_VESSELS)


def whole_array(values: ArrayLike) -> NDArray[np.int64]:
    return np.array(values, dtype=np.int64, order="C")


def horizon(
    arrival: NDArray[np.int64], opening: NDArray[np.int64], handling: NDArray[np.int64]
) -> int:
    """A time by which every vessel has left, whatever the plan."""
    return int(max(arrival.max(), opening.max()) + handling.max(axis=1).sum())


def fields_of(document: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of the `BapInstance` that a document describes."""
    given = BapDocument.parse(document)
    vessels, berths = given.vessels, given.berths
    for number, vessel in enumerate(vessels, 1):
        if len(vessel.handling) != len(berths):
            raise InputError(
                f"vessel {number} has {len(vessel.handling)} handling times for {len(berths)} "
                "berths; give one for each berth, with null where it is forbidden"
            )
    arrival = whole_array([vessel.arrival for vessel in vessels])
    opening = whole_array([berth.opening for berth in berths])
    handling = whole_array([[time or 0 for time in vessel.handling] for vessel in vessels])
    never = horizon(arrival, opening, handling)
    return {
        "best_known": given.best_known,
        "arrival": arrival,
        "latest_departure": _deadlines([vessel.latest_departure for vessel in vessels], never),
        "weight": whole_array([vessel.weight for vessel in vessels]),
        "opening": opening,
        "closing": _deadlines([berth.closing for berth in berths], never),
        "handling": handling,
        "vessel_names": _names(vessels),
        "berth_names": _names(berths),
    }


def _deadlines(times: list[int | None], never: int) -> NDArray[np.int64]:
    if never > MAX_TIME and None in times:
        raise InputError(
            f"a plan could last until {never:,} and the limit is {MAX_TIME:,}; "
            "use a larger unit of time, or count from a later moment"
        )
    return whole_array([never if time is None else time for time in times])


def _names(entries: Sequence[Berth | Vessel]) -> tuple[str, ...] | None:
    if not any(entry.name for entry in entries):
        return None
    return tuple(entry.name or str(number) for number, entry in enumerate(entries, 1))


def records(**columns: Sequence[object] | None) -> list[dict[str, object]]:
    given = {key: column for key, column in columns.items() if column is not None}
    return [dict(zip(given, row, strict=True)) for row in zip(*given.values(), strict=True)]
