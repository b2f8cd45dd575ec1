"""QAPLIB's solution files: the size, the cost, and the location of each facility."""

import warnings

from lekbench.errors import InputError, InputWarning
from lekbench.problems.files import SolutionFormat
from lekbench.problems.qap.instance import QapInstance
from lekbench.problems.qap.qaplib import numeric_lines, signed_number
from lekbench.problems.shops.pairs import format_rows


def _read(instance: QapInstance, text: str, source: str) -> list[int] | None:
    lines = list(numeric_lines(text))
    read = [signed_number(word) for line in lines for word in line.words]
    numbers = [number for number in read if number is not None]
    if not numbers or len(numbers) < len(read):
        return None
    # A bare list has no size and no cost.
    headed = len(numbers) == numbers[0] + 2 or (
        numbers[0] == instance.size and len(lines[0].words) == 2
    )
    if len(numbers) == instance.size or not headed:
        return _from_one(numbers)
    size, stated, *locations = numbers
    if size != instance.size:
        raise InputError(
            f"{source} places {size:,} facilities, but {instance.name} has {instance.size:,}; "
            "name the instance that it was made for"
        )
    return _as_meant(instance, _from_one(locations), stated, source)


def _from_one(locations: list[int]) -> list[int]:
    shift = int(0 in locations)
    return [location + shift for location in locations]


def _as_meant(instance: QapInstance, locations: list[int], stated: int, source: str) -> list[int]:
    """Some published files list the facility at each location. Only their cost tells."""
    cost = instance.evaluate(locations).objective
    if cost in (None, stated):
        return locations
    inverse = sorted(range(1, instance.size + 1), key=lambda item: locations[item - 1])
    if instance.evaluate(inverse).objective == stated:
        message = "is read as the facility at each location, since it then has the stated cost"
        locations = inverse
    else:
        message = f"states the cost {stated}, but its assignment costs {cost}"
    warnings.warn(f"{source} {message}", InputWarning, stacklevel=2)
    return locations


def _format(instance: QapInstance, locations: list[int], remark: str) -> str:
    return f"{instance.size} {instance.evaluate(locations).objective}\n" + format_rows([locations])


ASSIGNMENT = SolutionFormat("QAPLIB solution", ".sln", _read, _format)
