"""Capacitated vehicle routing, as the rest of lekbench knows it."""

from functools import partial

from lekbench.problems.cvrp import cvrplib, solutions, table
from lekbench.problems.cvrp.catalogue import CATALOGUE
from lekbench.problems.cvrp.generate import generate_cvrp
from lekbench.problems.cvrp.instance import CvrpInstance
from lekbench.problems.descriptor import Problem, Unit
from lekbench.problems.pictures import Picture
from lekbench.support.lazy import deferred

PROBLEM = Problem(
    instance_class=CvrpInstance,
    title="Vehicle routing",
    units=[Unit("customer", "customers")],
    group="route",
    readers=[cvrplib.READER, table.READER],
    writers={".vrp": cvrplib.format_cvrplib},
    solution_format=solutions.ROUTES,
    local_search=deferred(f"{__package__}.local.search", "new_state"),
    generate=generate_cvrp,
    examples={
        "routes-50": partial(generate_cvrp, 50, stops=8),
        "routes-200": partial(generate_cvrp, 200, seed=1, kind="clustered", stops=15),
    },
    catalogue=CATALOGUE,
    picture=Picture(deferred(f"{__package__}.picture", "draw"), "Depot and customers", "Routes"),
    usual_instances=["cvrp-x:*"],
    # That of the comparisons on set X since Vidal (2022): four minutes per hundred customers.
    usual_budget={"cpu_seconds": "2.4 * n"},
)
