"""The travelling salesman problem, as the rest of lekbench knows it."""

from functools import partial
from pathlib import Path

from lekbench.problems.base import Instance
from lekbench.problems.catalogue import Catalogue
from lekbench.problems.descriptor import Problem, Unit
from lekbench.problems.files import InstanceFile
from lekbench.problems.pictures import Picture
from lekbench.problems.tsp import edge_list, matrix_table, places, point_list, tsplib
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.problems.tsp.instance import TspInstance
from lekbench.problems.tsp.writing import format_tsplib
from lekbench.support.lazy import deferred

# Those of Arram et al. 2020, in the order of its tables.
PAPER_TSP = (
    *("eil51", "st70", "eil76", "pr76", "kroA100", "kroB100", "kroC100", "kroD100", "kroE100"),
    *("rd100", "eil101", "lin105", "ch130", "ch150", "kroA150", "kroB150", "d198", "kroA200"),
    *("kroB200", "lin318"),
)
_TSPLIB = "rhgrant10/tsplib95/57e73472ac2bdf64562b0c1cafa058395591da0a/archives/problems"
_HERE = Path(__file__).parent


def _europe_capitals() -> Instance:
    path = _HERE / "europe-capitals.csv"
    return places.read_places(InstanceFile(path.read_text("utf-8"), path.stem, ".csv", path.name))


PROBLEM = Problem(
    instance_class=TspInstance,
    title="Travelling salesman",
    units=[Unit("city", "cities")],
    readers=[
        tsplib.READER,
        edge_list.READER,
        places.READER,
        matrix_table.READER,
        point_list.READER,
    ],
    writers={".tsp": format_tsplib, ".atsp": format_tsplib},
    solution_format=tsplib.TOUR,
    local_search=deferred(f"{__package__}.local.search", "new_state"),
    generate=generate_tsp,
    examples={
        "europe-capitals": _europe_capitals,
        "uniform-50": partial(generate_tsp, 50),
        "uniform-100": partial(generate_tsp, 100, seed=1),
        "uniform-200": partial(generate_tsp, 200, seed=2),
        "clustered-80": partial(generate_tsp, 80, kind="clustered"),
        "clustered-150": partial(generate_tsp, 150, seed=1, kind="clustered"),
    },
    catalogue=Catalogue("tsp", _HERE / "catalogue.csv", {"tsplib": _TSPLIB}, {"paper": PAPER_TSP}),
    picture=Picture(deferred(f"{__package__}.picture", "draw"), "Cities", "Tour"),
    usual_instances=PAPER_TSP,
    usual_budget={"generations": TspInstance.default_generations},
)
