"""Seeded job shops."""

from typing import Annotated

import numpy as np

from lekbench.errors import unknown_name
from lekbench.problems.draws import Draws, InstanceSeed
from lekbench.problems.jobshop.instance import JobShopInstance
from lekbench.problems.shops.limits import check_shape

KINDS = ("uniform", "two-stage")


def generate_jobshop(
    jobs: Annotated[int, "How many jobs."] = 15,
    machines: Annotated[int, "How many machines."] = 15,
    seed: InstanceSeed = 0,
    kind: Annotated[str, "The routes: uniform or two-stage."] = "uniform",
) -> JobShopInstance:
    """Times from 1 to 99 and random routes, as in Taillard's set.

    With `two-stage`, each job visits the first half of the machines before the second half.
    """
    check_shape(jobs, machines)
    kind = kind.lower()
    if kind not in KINDS:
        raise unknown_name("kind", kind, KINDS)
    draws = Draws(seed)
    times = [[draws.between(1, 99) for _ in range(machines)] for _ in range(jobs)]
    first_stage = machines if kind == "uniform" else machines // 2
    routes = [
        sorted(range(machines), key=lambda machine: (machine >= first_stage, draws.fraction()))
        for _ in range(jobs)
    ]
    name = f"shop-{jobs}x{machines}{'' if kind == 'uniform' else f'-{kind}'}-s{seed}"
    return JobShopInstance(name=name, routes=np.array(routes), times=np.array(times))
