"""CVRPLIB's solutions: lines such as `Route #1: 21 31 19`, and then `Cost 784`."""

import re
import warnings
from itertools import groupby
from typing import Any

from lekbench.errors import InputWarning
from lekbench.parsing.text import LineError
from lekbench.problems.cvrp.instance import CvrpInstance
from lekbench.problems.files import SolutionFormat

_ROUTE = re.compile(r'[\s"]*+route\s*+(?:#\s*+\d++\s*+:?|\d*+\s*+:)(.*)', re.IGNORECASE)
_COST = re.compile(r'[\s"]*+cost\W++(\d{1,20}(?:[.,](\d{1,20}))?)[\s";,]*+$', re.IGNORECASE)
_WORD = re.compile(r'[^\s,;"\[\]]+')
_ARROW = re.compile(r"-+>|→| - ")
_ONLY_NUMBERS = re.compile(r"[\s,;]*+\d[\d\s,;]*+")


def read_routes(instance: CvrpInstance, text: str, source: str) -> list[list[int]] | None:
    lines = text.split("\n")
    if not any(map(_ROUTE.match, lines)):
        return None
    routes: list[list[int]] = []
    stated = None
    for number, line in enumerate(lines, 1):
        if match := _ROUTE.match(line):
            routes.append(_customers(match[1], source, number))
        elif routes and not stated and _ONLY_NUMBERS.fullmatch(line):  # A long route, wrapped.
            routes[-1] += _customers(line, source, number)
        stated = _COST.match(line) or stated
    routes = _without_depot(instance, routes)
    if stated and (actual := instance.evaluate(routes).objective) is not None:
        _warn_of_another_cost(stated, actual, instance, source)
    return routes


def _without_depot(instance: CvrpInstance, routes: list[Any]) -> list[Any]:
    """Programs write the depot as 0 at the ends of routes, or between them in one long list."""
    groups = routes if all(isinstance(route, list) for route in routes) else [routes]
    stops = [stop for group in groups for stop in group]
    # A single 0 is a customer, if the last is missing since they count from 0.
    if 0 not in stops or (stops.count(0) == 1 and instance.size not in stops):
        return routes
    parts = (groupby(group, lambda stop: stop == 0) for group in groups)
    return [list(route) for part in parts for at_depot, route in part if not at_depot]


def _customers(text: str, source: str, line: int) -> list[int]:
    words = _WORD.findall(_ARROW.sub(" ", text))
    for word in words:
        if not re.fullmatch("[0-9]{1,9}", word):
            raise LineError(source, line, f"{word!r:.40} is not a customer's number")
    return [int(word) for word in words]


def _warn_of_another_cost(
    stated: re.Match[str], actual: float, instance: CvrpInstance, source: str
) -> None:
    cost, decimals = float(stated[1].replace(",", ".")), len(stated[2] or "")
    # Each of up to 2n legs is rounded to the instance's scale.
    our_rounding = instance.size / instance.scale if instance.scale > 1 else 0
    if abs(cost - actual) > 0.5 * 10**-decimals + our_rounding:
        rounds = cost % 1 and instance.scale == 1 and instance.network.metric == "EUC_2D"
        remedy = "; EUC_2D rounds each distance, and EXACT_2D does not" if rounds else ""
        message = f"{source} states the cost {stated[1]}, but its routes cost {actual}{remedy}"
        warnings.warn(message, InputWarning, stacklevel=2)


def format_routes(instance: CvrpInstance, routes: list[list[int]], _remark: str) -> str:
    """The format has no place for a remark."""
    used = enumerate(filter(None, routes), 1)
    lines = [f"Route #{number}: {' '.join(map(str, route))}" for number, route in used]
    return "\n".join([*lines, f"Cost {instance.evaluate(routes).objective}\n"])


ROUTES = SolutionFormat("CVRPLIB solution", ".sol", read_routes, format_routes, _without_depot)
