"""Berth allocation, as the rest of lekbench knows it."""

from functools import partial
from pathlib import Path

from lekbench.problems.bap import layouts
from lekbench.problems.bap.generate import generate_bap
from lekbench.problems.bap.instance import BapInstance
from lekbench.problems.catalogue import Catalogue
from lekbench.problems.descriptor import Problem, Unit
from lekbench.problems.pictures import Picture
from lekbench.support.lazy import deferred

# Those of Arram et al. 2020 that are public.
PAPER_BAP = ("i01", "i11", "i25", "i28", "i30")
_FOLDERS = {
    "cordeau": "alcebiadesogamas/pab_grasp_sa/ad5e5c2c25d63e835f2c87d85ca05da929e80168",
    "kramer": (
        "elalla/DBAP/df1030af6615cc80cbbd8f21fccdad9c128b5754/Instances_Kramer-Lalla-Ruiz-Iori-Voss"
    ),
}

PROBLEM = Problem(
    instance_class=BapInstance,
    title="Berth allocation",
    units=[Unit("vessel", "vessels"), Unit("berth", "berths")],
    group="berth",
    readers=[layouts.READER],
    writers={".txt": layouts.format_kramer, ".bap": layouts.format_kramer},
    local_search=deferred(f"{__package__}.local.search", "new_state"),
    exact=deferred(f"{__package__}.exact", "solve_exactly"),
    generate=generate_bap,
    examples={
        f"port-{n}x{m}": partial(generate_bap, n, m) for n, m in ((25, 5), (40, 8), (60, 13))
    },
    catalogue=Catalogue(
        "bap", Path(__file__).with_name("catalogue.csv"), _FOLDERS, {"paper": PAPER_BAP}
    ),
    picture=Picture(
        deferred(f"{__package__}.picture", "draw"), solution_title="Berth plan", wide=True
    ),
    usual_instances=PAPER_BAP,
    usual_budget={"generations": BapInstance.default_generations},
)
