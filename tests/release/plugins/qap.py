"""The quadratic assignment problem, in QAPLIB's format, as a plug-in problem.

    lekbench solve examples/plugins/workshop.dat --plugin examples/plugins/qap.py

A file holds n, then the n × n flows between facilities, then the n × n distances between places.
A solution gives each facility's place, from 1.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

import lekbench

MAX_FACILITIES = 1000


class QapData(NamedTuple):
    flow: np.ndarray
    distance: np.ndarray


def assignment_cost(data: QapData, place: np.ndarray) -> int:
    total = 0
    for one in range(len(place)):
        for other in range(len(place)):
            total += data.flow[one, other] * data.distance[place[one], place[other]]
    return total


@lekbench.problem("qap", data=QapData, cost=assignment_cost)
@dataclass(frozen=True, eq=False, kw_only=True)
class Qap(lekbench.Instance):
    suffixes = (".dat",)
    default_params = {"population": 100}

    flow: list[list[int]]
    distance: list[list[int]]

    def __post_init__(self) -> None:
        # The compiled cost checks no bounds, and documents also arrive over HTTP.
        if not (_is_square(self.flow) and _is_square(self.distance)):
            raise lekbench.InputError(
                f"flow and distance must be square tables of whole numbers, "
                f"with 1 to {MAX_FACILITIES} rows"
            )
        if len(self.flow) != len(self.distance):
            raise lekbench.InputError("flow and distance differ in size; give n rows of each")
        flows = sum(abs(value) for row in self.flow for value in row)
        longest = max(abs(value) for row in self.distance for value in row)
        if max(flows, 1) * max(longest, 1) >= 2**53:
            raise lekbench.InputError("a cost could pass 2**53; use larger units")

    @property
    def size(self) -> int:
        return len(self.flow)

    @classmethod
    def from_text(cls, text: str, name: str) -> Self:
        numbers = []
        for line, content in enumerate(text.splitlines(), 1):
            for word in content.split():
                if not re.fullmatch(r"[-+]?[0-9]{1,18}", word):
                    raise lekbench.InputError(f"line {line}: {word!r:.40} is not a whole number")
                numbers.append(int(word))
        size, *values = numbers or [0]
        if size < 1:
            raise lekbench.InputError("a QAPLIB file starts with its size, which is at least 1")
        if len(values) != 2 * size * size:
            raise lekbench.InputError(
                f"the size {size} needs two {size} × {size} tables, "
                f"but {len(values)} numbers follow it"
            )
        rows = [values[start : start + size] for start in range(0, len(values), size)]
        return cls(name=name, flow=rows[:size], distance=rows[size:])

    def to_document(self) -> dict[str, Any]:
        return {"problem": "qap", "flow": self.flow, "distance": self.distance}

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        return cls(name=name, flow=document.get("flow"), distance=document.get("distance"))

    def kernel_data(self) -> QapData:
        return QapData(np.array(self.flow, np.int64), np.array(self.distance, np.int64))

    def evaluate(self, solution: list[int]) -> lekbench.Evaluation:
        whole = all(type(place) is int for place in solution)
        if not whole or sorted(solution) != list(range(1, self.size + 1)):
            reason = f"a solution holds each place from 1 to {self.size} once"
            return lekbench.Evaluation(objective=None, feasible=False, reasons=[reason])
        objective = sum(
            flow * self.distance[origin - 1][destination - 1]
            for origin, flows in zip(solution, self.flow, strict=True)
            for destination, flow in zip(solution, flows, strict=True)
        )
        return lekbench.Evaluation(objective=objective, feasible=True)


def _is_square(table: object) -> bool:
    return (
        isinstance(table, list)
        and 1 <= len(table) <= MAX_FACILITIES
        and all(isinstance(row, list) and len(row) == len(table) for row in table)
        and all(type(value) is int for row in table for value in row)
    )
