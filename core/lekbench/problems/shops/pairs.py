"""The OR-Library's layout: `n m`, then a row of `machine time` pairs for each job."""

import numpy as np

from lekbench.problems.shops.instance import Matrix, ShopInstance
from lekbench.problems.shops.sections import Section


def route_fault(route: list[int], first: int) -> str | None:
    """Why a route is not every machine once, if machines count from `first`."""
    last, seen = first + len(route) - 1, set()
    for machine in route:
        if not first <= machine <= last:
            return f"names machine {machine}, but the machines are {first} to {last}"
        if machine in seen:
            return f"visits machine {machine} twice, and lekbench does not model recirculation"
        seen.add(machine)
    return None


def routes_from_zero(section: Section, routes: Matrix, start: int, width: int) -> Matrix:
    """Job j's route is at number `start + j * width` of the section. It may count from 1."""
    first = int(2 * np.count_nonzero(routes.min(axis=1)) > len(routes))
    for job, route in enumerate(routes.tolist()):
        if fault := route_fault(route, first):
            raise section.error(section.line_of(start + job * width), f"job {job + 1} {fault}")
    return routes - first


def read_pairs(section: Section) -> tuple[Matrix, Matrix]:
    """The routes, counted from 0, and the times."""
    jobs, machines = section.shape()
    numbers = section.matrix(jobs, 2 * machines, "`machine time` pairs")
    return routes_from_zero(section, numbers[:, ::2], 0, 2 * machines), numbers[:, 1::2].copy()


def format_pairs(shop: ShopInstance) -> str:
    rows = np.dstack([shop.machine_of(), shop.times]).reshape(shop.jobs, -1)
    return format_rows([list(shop.n_and_m), *rows.tolist()])


def format_rows(rows: list[list[int]]) -> str:
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)
