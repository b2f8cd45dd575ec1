import json
import warnings

import pytest

import lekbench
from lekbench.errors import InputError, InputWarning
from lekbench.instances import catalogue
from lekbench.instances.formats import read_instance
from lekbench.problems.cvrp.cvrplib import format_cvrplib
from lekbench.problems.cvrp.solutions import format_routes, read_routes
from tests.public import facts_of

VRP = """NAME : three
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 0 30
3 40 30
4 -5 12
DEMAND_SECTION
1 0
2 4
3 6
4 7
DEPOT_SECTION
1
-1
EOF
"""
CSV = "name,x,y,demand,capacity\nHub,0,0,0,10\nA,0,30,4,\nB,40,30,6,\nC,-5,12,7,\n"
ROUTES, LENGTH = [[1, 2], [3]], 30 + 40 + 50 + 2 * 13


def read(text, problem="cvrp"):
    return read_instance(text.encode(), "three", problem=problem)


@pytest.fixture(scope="module")
def folder(public_data):
    return public_data / "cvrp"


@pytest.fixture(scope="module")
def published(folder):
    rows = facts_of("cvrp").values()
    return [(row, lekbench.load_instance(folder / row["file"])) for row in rows]


def test_public_instances_give_their_identity_values_and_are_matched(published):
    assert len(published) == 122
    for row, instance in published:
        alone = [[customer] for customer in range(1, instance.size + 1)]
        assert instance.evaluate(alone).objective == int(row["identity_value"])
        assert catalogue.match(instance).name == row["instance"]


def test_published_solutions_give_their_values_and_the_wrong_ones_are_told(published, folder):
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        for row, instance in published:
            found = lekbench.evaluate(instance, folder / f"{row['instance']}.sol")
            assert str(found.objective or "") == row["solution_value"]
    assert [str(warning.message).rpartition("/")[2] for warning in told] == [
        "B-n57-k7.sol states the cost 1153, but its routes cost 1155",
        "E-n30-k3.sol states the cost 534, but its routes cost 537",
    ]


def test_no_value_for_a_fixed_fleet_is_a_best_known_value(published):
    for row, instance in published:
        if not row["vehicles"]:
            assert instance.best_known == int(row["best_known"])
            assert catalogue.is_proven(instance) == (row["proven_optimal"] == "yes")
            continue
        assert instance.best_known is None
        assert instance.facts()["published_value"].startswith(
            f"{row['best_known']} with exactly {row['vehicles']} vehicles"
        )


@pytest.mark.unlisted
def test_a_free_fleet_beats_some_published_values(published, folder):
    beaten = [(row, instance) for row, instance in published if row["free_fleet_value"]]
    assert len(beaten) == 6
    for row, instance in beaten:
        free = lekbench.evaluate(instance, folder / f"free-fleet/{row['instance']}.sol")
        assert free.objective == int(row["free_fleet_value"]) < int(row["best_known"])


@pytest.mark.parametrize(("name", "value"), [("F-n72-k4", 237), ("ORTEC-n242-k12", 123750)])
def test_other_layouts(folder, name, value):
    path = folder / f"layouts/{name}.vrp"
    assert lekbench.evaluate(path, path.with_suffix(".sol")).objective == value


def test_a_file_saved_another_way_is_matched_by_content(folder):
    assert lekbench.load_instance(folder / "layouts/X-n101-k25-pyvrp.vrp").best_known == 27591


@pytest.mark.parametrize("name", ["CMT6", "Golden_1"])
def test_a_limit_on_route_length_is_refused(folder, name):
    with pytest.raises(InputError, match="line 7: DISTANCE asks for a limit on route length"):
        lekbench.load_instance(folder / f"layouts/{name}.vrp")


def test_a_set_that_does_not_round_warns_and_the_remedy_gives_its_value(folder):
    path = folder / "layouts/tai75a.vrp"
    with pytest.warns(InputWarning, match="EXACT_2D") as told:
        assert lekbench.evaluate(path, path.with_suffix(".sol")).objective == 1616
    assert len(told) == 2
    exact = read(path.read_text().replace("EUC_2D", "EXACT_2D"))
    assert round(lekbench.evaluate(exact, path.with_suffix(".sol")).objective, 2) == 1618.36


@pytest.mark.parametrize(
    "text",
    [
        VRP.replace("CAPACITY : 10", "capacity 10"),
        VRP.replace("CAPACITY : 10", "CAPACITY = 10.0\nDISTANCE : 0"),
        VRP.replace("DEPOT_SECTION\n1\n-1\nEOF\n", ""),
        VRP.replace("2 4\n3 6", "3 6\n2 4").replace("TYPE : CVRP\n", ""),
        CSV,
        CSV.replace(",\n", ",10\n").replace("demand", "Demand (kg)"),
        "Vehicle capacity: 10\n\nx;y;qty\n0;30;4\n40;30;6\n0;0;\n-5;12;7\n",
        "type,x,y,demand\nshop,0,30,4\nDepot,0,0,0\nshop,40,30,6\nshop,-5,12,7\ncapacity,10\n",
        "capacity,0.3\ndemand,x,y,depot\n0,0,0,yes\n0.1,0,30,no\n0.2,40,30,no\n0.2,-5,12,no\n",
    ],
)
def test_forms_that_people_write(text):
    instance = read(text)
    assert instance.evaluate(ROUTES).objective == LENGTH
    assert not instance.evaluate([[1, 2, 3]]).feasible


def test_a_depot_that_is_not_the_first_node_moves_to_the_front():
    text = VRP.replace("1 0\n2 4", "1 4\n2 0").replace("SECTION\n1\n", "SECTION\n2\n")
    with pytest.warns(InputWarning, match="the depot is node 2"):
        assert read(text).evaluate([[1], [2], [3]]).objective == 2 * (30 + 40 + 19)


def test_a_table_stays_a_tsp_unless_the_problem_is_named():
    with pytest.warns(InputWarning, match="could be cvrp"):
        assert read(CSV, problem=None).problem == "tsp"
    assert read(CSV).evaluate(ROUTES).named_solution == [["A", "B"], ["C"]]


def document(**changes):
    return json.dumps(read(VRP).to_document() | changes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (VRP.replace("NODE_C", "VEHICLES 2\nNODE_C"), "line 6: VEHICLES asks for a fixed fleet"),
        (VRP.replace("EOF", "TIME_WINDOW_SECTION\n1 0 9"), "line 19: .* time windows"),
        (VRP.replace("EOF", "PRIZE_SECTION\n1 9"), "PRIZE_SECTION"),
        (VRP.replace(": CVRP", ": OVRP"), "TYPE is 'OVRP'"),
        (VRP.replace("1\n-1", "1\n2\n-1"), "several depots"),
        (VRP.replace("1\n-1", "9\n-1"), "the depot is 9"),
        (VRP.replace("NODE_C", "CAPACITY : 20\nNODE_C"), "one CAPACITY"),
        (VRP.replace("4 7\n", ""), "node 4 has no demand"),
        (VRP.replace("4 7\n", "3 7\n"), "line 15: the id is 3"),
        (VRP.replace("4 7\n", "4 11\n"), "customer 3 has the demand 11"),
        (VRP.replace("1 0\n2 4", "1 1\n2 4"), "the depot has the demand 1"),
        (VRP.replace("3 40 30", "3 40"), "line 9: expected an id and 2 coordinates"),
        (VRP.replace(": 4", ": 999999999"), "limit of 5,001"),
        (VRP.replace("3 40 30", "3 4e14 30"), "too long to add up"),
        ("C1\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE\n0 1 1 0 0 9", "time windows"),
        (CSV.replace("capacity", "capacity,Due date"), "'Due date' asks for time windows"),
        ("vehicles,2\n" + CSV, "line 1: 'vehicles' asks for a fixed fleet"),
        ("capacity,1,500\n" + CSV, "line 1: give the capacity as one number"),
        (CSV.replace(",10", ","), "capacity is missing"),
        (CSV.replace("7,", "7,12"), "line 5: the capacity differs"),
        (CSV.replace(",4,", ",0,"), "2 places have no demand"),
        (CSV.replace("Hub", "depot").replace(",4,", ",,"), "line 3: column 4 is empty"),
        (document(demands=[4, 6, 7]), "3 demands for 4 nodes"),
        (document(demands=[0, 4, 6, 1 / 3]), "more than 6 decimals"),
        (document(capacity=10**30), "at most 1,000,000,000"),
        (document(vehicles=2), "vehicles"),
    ],
    ids=lambda value: value[:30],
)
def test_faults_are_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


ONE_WAY = {"coordinates": None, "metric": None, "matrix": [[0, 1.5, 2, 3], *[[4, 5, 6, 7]] * 3]}


@pytest.mark.parametrize("text", [VRP, CSV, document(**ONE_WAY)], ids=["vrp", "csv", "matrix"])
def test_what_is_written_reads_the_same(text):
    instance = read(text)
    for written in (format_cvrplib(instance), json.dumps(instance.to_document())):
        assert read(written, problem=None).fingerprint == instance.fingerprint
    assert read_routes(instance, format_routes(instance, ROUTES, ""), "x.sol") == ROUTES


@pytest.mark.parametrize(
    "text", ["Route 1 : 0 1 2 0\nroute 2 : 0 3 0\n", "Route #1: 1\n 2\nRoute #2: 3\nCost: 146.0"]
)
def test_solutions_as_other_programs_write_them(text):
    assert read_routes(read(VRP), text, "x.sol") == ROUTES


@pytest.mark.parametrize(
    "solution", [None, 3, [1, 2, 3], [[1, 2], 3], [[1, 2], [[3]]], [[True, 2], [3]], [], {"a": 1}]
)
def test_the_check_survives_any_value(solution):
    assert read(VRP).evaluate(solution).reasons
