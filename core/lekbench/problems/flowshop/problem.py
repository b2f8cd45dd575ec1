"""The permutation flow shop, as the rest of lekbench knows it."""

from functools import partial

from lekbench.problems.descriptor import Problem
from lekbench.problems.flowshop import layouts, table
from lekbench.problems.flowshop.catalogue import CATALOGUE
from lekbench.problems.flowshop.generate import generate_flowshop
from lekbench.problems.flowshop.instance import FlowShopInstance
from lekbench.problems.pictures import Picture
from lekbench.problems.shops.instance import UNITS
from lekbench.problems.shops.pairs import format_pairs
from lekbench.support.lazy import deferred

PROBLEM = Problem(
    instance_class=FlowShopInstance,
    title="Permutation flow shop",
    units=UNITS,
    readers=[table.READER, table.BARE_READER, layouts.READER],
    writers={".txt": format_pairs, ".fsp": layouts.format_taillard},
    solution_format=layouts.ORDER,
    local_search=deferred(f"{__package__}.local.search", "new_state"),
    generate=generate_flowshop,
    examples={f"flow-{n}x{m}": partial(generate_flowshop, n, m) for n, m in ((20, 10), (50, 20))},
    catalogue=CATALOGUE,
    picture=Picture(deferred("lekbench.problems.shops.picture", "draw"), "Jobs", "Schedule", True),
    usual_instances=["taillard:*"],
    usual_budget={"cpu_seconds": "0.03 * n * m"},
)
