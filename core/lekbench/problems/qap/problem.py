"""The quadratic assignment problem, as the rest of lekbench knows it."""

from functools import partial
from pathlib import Path

from lekbench.problems.catalogue import Catalogue
from lekbench.problems.descriptor import Problem, Unit
from lekbench.problems.pictures import Picture
from lekbench.problems.qap import qaplib, solutions
from lekbench.problems.qap.generate import generate_qap
from lekbench.problems.qap.instance import QapInstance
from lekbench.support.lazy import deferred

_QAPLIB = "mhahsler/qap/85b2b645bb222e641e00a9a7c5d72660052516b2/inst/qaplib"

PROBLEM = Problem(
    instance_class=QapInstance,
    title="Quadratic assignment",
    units=[Unit("facility", "facilities")],
    readers=[qaplib.READER],
    writers={".dat": qaplib.format_qaplib},
    solution_format=solutions.ASSIGNMENT,
    local_search=deferred(f"{__package__}.local.search", "new_state"),
    generate=generate_qap,
    examples={
        "layout-30": partial(generate_qap, 30, kind="grid"),
        "campus-60": partial(generate_qap, 60, kind="structured"),
    },
    catalogue=Catalogue("qap", Path(__file__).with_name("catalogue.csv"), {"qaplib": _QAPLIB}),
    picture=Picture(deferred(f"{__package__}.picture", "draw"), "Matrices", "Assignment"),
    usual_instances=["qaplib:tai*a", "qaplib:tai*b", "qaplib:sko*"],
    usual_budget={"cpu_seconds": 5},
)
