"""The job shop, as the rest of lekbench knows it."""

from functools import partial
from pathlib import Path

from lekbench.problems.catalogue import Catalogue
from lekbench.problems.descriptor import Problem
from lekbench.problems.jobshop import layouts
from lekbench.problems.jobshop.generate import generate_jobshop
from lekbench.problems.jobshop.instance import JobShopInstance
from lekbench.problems.pictures import Picture
from lekbench.problems.shops.instance import UNITS
from lekbench.problems.shops.pairs import format_pairs
from lekbench.support.lazy import deferred

_JSPLIB = "tamy0612/JSPLIB/eea2b60dd7e2f5c907ff7302662c61812eb7efdf/instances"
_FOLDERS = {f"jobshop-{name}": _JSPLIB for name in ("abz", "ft", "la", "orb", "swv", "ta", "yn")}

PROBLEM = Problem(
    instance_class=JobShopInstance,
    title="Job shop",
    units=UNITS,
    group="machine",
    readers=[layouts.JSON_READER, layouts.READER],
    writers={".txt": format_pairs},
    solution_format=layouts.QUEUES,
    local_search=deferred(f"{__package__}.local.search", "new_state"),
    generate=generate_jobshop,
    examples={f"shop-{n}x{m}": partial(generate_jobshop, n, m) for n, m in ((10, 10), (20, 15))},
    catalogue=Catalogue("jobshop", Path(__file__).with_name("catalogue.csv"), _FOLDERS),
    picture=Picture(deferred("lekbench.problems.shops.picture", "draw"), "Jobs", "Schedule", True),
    usual_instances=["jobshop-ta:ta[0-4]*", "jobshop-ta:ta50"],
    usual_budget={"cpu_seconds": 10},
)
