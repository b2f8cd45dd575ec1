"""Seeded flow shops."""

from typing import Annotated

import numpy as np

from lekbench.errors import unknown_name
from lekbench.problems.draws import Draws, InstanceSeed
from lekbench.problems.flowshop.instance import FlowShopInstance
from lekbench.problems.shops.limits import check_shape

KINDS = ("uniform", "job-correlated", "machine-correlated")


def generate_flowshop(
    jobs: Annotated[int, "How many jobs."] = 50,
    machines: Annotated[int, "How many machines."] = 10,
    seed: InstanceSeed = 0,
    kind: Annotated[str, "The times: uniform, job-correlated or machine-correlated."] = "uniform",
) -> FlowShopInstance:
    """Times from 1 to 99: uniform as in Taillard's set, or near a level of each job or machine."""
    check_shape(jobs, machines)
    kind = kind.lower()
    if kind not in KINDS:
        raise unknown_name("kind", kind, KINDS)
    draws = Draws(seed)
    if kind == "uniform":
        times = np.array([[draws.between(1, 99) for _ in range(machines)] for _ in range(jobs)])
    else:
        shape = (jobs, 1) if kind == "job-correlated" else (1, machines)
        levels = np.reshape([draws.between(31, 69) for _ in range(max(shape))], shape)
        times = levels + [[draws.between(-30, 30) for _ in range(machines)] for _ in range(jobs)]
    remark = "" if kind == "uniform" else f"-{kind}"
    return FlowShopInstance(name=f"flow-{jobs}x{machines}{remark}-s{seed}", times=times)
