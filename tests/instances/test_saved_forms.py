"""Files as people and their tools save them: read right, or refused with the true cause."""

import json

import numpy as np
import pytest

from lekbench.errors import InputError, InputWarning
from lekbench.instances import read_instance
from lekbench.instances.solutions import parse_solution

pytestmark = pytest.mark.filterwarnings("error::lekbench.errors.InputWarning")


def csv(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def read(text, name="mine.csv", problem=None):
    return read_instance(text.encode(), name, problem=problem)


DISTANCES = [[0, 12, 29, 22], [12, 0, 19, 3], [29, 19, 0, 21], [22, 3, 21, 0]]
NAMES = ["Ash Hill", "Elm", "Fir", "Oak"]
ROWS = [[name, *row] for name, row in zip(NAMES, DISTANCES, strict=True)]
EDGES = [(a, b, DISTANCES[a][b]) for a in range(4) for b in range(a + 1, 4)]
NAMED_EDGES = [(NAMES[a], NAMES[b], length) for a, b, length in EDGES]
PLACES = "Bonn,50.73,7.1\nKiel,54.32,10.14\nUlm,48.4,9.99\n"
TIMES = [[5, 9, 8], [9, 3, 10], [9, 4, 5], [4, 8, 8]]
DEPOT = "Hub,0,0,0,10,0\nA,0,30,4,,5\nB,40,30,6,,5\nC,-5,12,7,,5\n"


def shop(header, row):
    return "\n".join([header, *(row.format(i, *t, sum=sum(t)) for i, t in enumerate(TIMES, 1))])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("# Roads\n\n| km |" + csv([NAMES, ["--"] * 5, *ROWS], "|") + "\nIn May.", "a.md"),
        ("\\begin{tabular}{c}" + csv([["", *NAMES], *ROWS], "&").replace("\n", "\\\\\n"), "a.tex"),
        (csv([["", "Ash.Hill", *NAMES[1:]], *ROWS]), "a.csv"),
        (csv([["km", *NAMES], *ROWS], "   "), "a.txt"),
        ("Distances from A to B\n" + csv([["A", "B", "C", "D"], *DISTANCES], " "), "a.txt"),
        (f"```csv\n{csv(ROWS)}```", "a.txt"),
        (json.dumps(DISTANCES, indent=1), "a.json"),
        (str(np.array(DISTANCES, float)), "a.txt"),
        (f"d = {np.array(DISTANCES)!r}", "a.txt"),
        (csv([["From", "To", "km"], *NAMED_EDGES]), "a.csv"),
        (csv([["Von", "Nach", "Weg"], *NAMED_EDGES], ";"), "a.csv"),
        ("source,target,min,dist\n" + csv([a, b, 7, d] for a, b, d in reversed(EDGES)), "a.csv"),
        (csv([(4, 6), *EDGES], " "), "a.txt"),
    ],
)
def test_distances_read_in_any_form(text, name):
    assert read(text, name).fingerprint == read(csv(DISTANCES)).fingerprint


def test_edges_that_are_given_both_ways_may_differ():
    tsp = read(csv([*EDGES, *((b, a, length + 1) for a, b, length in EDGES)]))
    assert [tsp.evaluate(it).objective for it in ([1, 2, 3, 4], [4, 3, 2, 1])] == [75, 77]


@pytest.mark.parametrize("text", ["  X Y\nY 5\nZ 7 9\n", "X,Y,Z\n0\n5,0\n7,9,0\n"])
def test_a_triangle_of_cities_x_y_and_z_holds_no_coordinates(text):
    assert read(text).evaluate([1, 2, 3]).objective == 21


@pytest.mark.parametrize(
    "text",
    [
        "name,Y (lat),X (lon)\n" + PLACES,
        "ciudad,latitud,longitud\n" + PLACES + "Source: an atlas",
        "name|lat|lon\n-|-|-\n" + PLACES.replace(",", "|"),
        "name,lat,lon,from,to\n" + PLACES.replace("\n", ",8,17\n"),
    ],
)
def test_degrees_read_in_any_form(text):
    assert read(text).fingerprint == read("name,lat,lon\n" + PLACES).fingerprint


@pytest.mark.parametrize(
    "text",
    [
        shop("Los,M1,M2,M3", "{0}07,{1},{2},{3}"),
        shop("No,Job,M1,M2,M3", "{0},J{0},{1},{2},{3}"),
        shop(",job,Cut,Weld,Paint", "{0},{0},{1},{2},{3}"),
        shop("M1,M2,M3,job", "{1},{2},{3},{0}"),
        shop("|Job|M1|M2|M3|\n|-|-|-|-|", "|{0}|{1}|{2}|{3}|"),
        csv([["Machine/Job", 1, 2, 3, 4], *zip([1, 2, 3], *TIMES, strict=True)]),
        csv([["Job", *"ABCD"], *zip([f"Time on M{i}" for i in "123"], *TIMES, strict=True)]),
        csv([["", *"ABCD"], *zip([f"Máquina {i}" for i in "123"], *TIMES, strict=True)]),
    ],
)
def test_only_a_shops_times_are_read_as_times(text):
    assert read(text, problem="flowshop").times.tolist() == TIMES


@pytest.mark.parametrize(
    ("text", "problem", "cause"),
    [
        ("[[0, 0], [3, 4], [3, 0]]", None, "a bare array of 3 rows"),
        (csv([*EDGES, (1, 0, 13)]), None, "no edge leads from '2' to '0'"),
        (csv([*EDGES, (0, 1, 13)]), None, "line 7: give each edge one distance"),
        (csv([["from", "to", "km"], *NAMED_EDGES, ["ELM", "Oak", 3]]), None, "spell it one way"),
        ("from,to,km\nA,B,n/a\nA,C,4\nB,C,2", None, "line 2: column 3 is 'n/a'"),
        (csv([[5], *EDGES]), None, "the count is 5, but the edges join 4"),
        (csv([*([*it, sum(it)] for it in DISTANCES), [63, 34, 69, 46, 212]]), None, "sum up"),
        ("name,lat (rad),lon (rad)\nA,0.8,0.1\nB,0.9,0.2\nC,0.7,0.3", None, "in radians"),
        ("lat_deg,lat_min,lon_deg,lon_min\n50,4,7,6\n54,19,10,8\n48,2,9,59", None, "and minutes"),
        ("lat,NS,lon,EW\n50,N,7,E\n54,N,10,W\n48,N,9,E", None, "line 3: the hemisphere"),
        (shop("job,M1,M2,M3,Termin", "{0},{1},{2},{3},40"), None, "'Termin' is neither"),
        (shop("job,Cut,Weld,Paint,DueDate", "{0},{1},{2},{3},40"), None, "model 'DueDate'"),
        (shop("job,Cut,Weld,Paint,Suma", "{0},{1},{2},{3},{sum}"), None, "column is the sum"),
        (shop("job,M1,M2,M3", "J{0},{1},{2},{3}") + "\nΣ,27,24,31", None, "row is the sum"),
        (shop("job,machine 1,time 1", "{0},1,{1}"), None, "lists operations"),
        ("name,x,y,demand (kg),capacity (t),id2\n" + DEPOT, "cvrp", "in kg and t"),
        ("name,x,y,q,capacity,id2\n" + DEPOT, "cvrp", "no demand"),
        ("name,x,y,demand,capacity,tw_close\n" + DEPOT, "cvrp", "time windows"),
    ],
)
def test_what_would_be_misread_is_refused(text, problem, cause):
    with pytest.raises(InputError, match=cause):
        read(text, problem=problem)


@pytest.mark.parametrize(
    ("text", "problem", "doubt"),
    [
        ("name,lat,lon\n" + PLACES + "#Jena,50.9,11.6", None, "line 5 begins like a comment"),
        ("n,x,y\na,0,0\nb,9,1\nc,4,8\nd,7,7\ne,5,9\nMitte,5,5", None, "line 7 is the mean"),
        ("name,x,y,demand,capacity,ReadyTime\n" + DEPOT, None, "could be cvrp"),
        ("name,x,y,Bedarf,Kapazität,Frist\n" + DEPOT, "cvrp", "under 'Frist' are not read"),
        (shop("job,M1,M10,M2", "{0},{1},{2},{3}"), None, "table's order, M1, M10, M2"),
        ("Job,1,2,3\nCut,5,9,9\nWeld,9,3,4", None, "as 2 jobs on 3 machines"),
        (csv([[3, 4], *zip(*TIMES, strict=True)], " "), "flowshop", "as 3 jobs on 4 machines"),
        (csv([i, *it] for i, it in enumerate(TIMES, 1)), "flowshop", "first column counts up"),
    ],
)
def test_what_may_be_misread_gets_a_warning(text, problem, doubt):
    with pytest.warns(InputWarning, match=doubt):
        read(text, problem=problem)


INSTANCES = {
    "flowshop": shop("job,M1,M2,M3", "{0},{1},{2},{3}"),
    "qap": csv([[4], *DISTANCES, *DISTANCES], " "),
    "jobshop": "3 2\n0 3 1 2\n1 2 0 4\n0 1 1 5\n",
    "cvrp": "name,x,y,demand,capacity,code\n" + DEPOT,
    "tsp": csv(DISTANCES),
}


@pytest.mark.parametrize(
    ("problem", "text", "solution"),
    [
        ("flowshop", "4\n2 3 1 4", [2, 3, 1, 4]),
        ("flowshop", "2 3 1 4\n51", [2, 3, 1, 4]),
        ("qap", "4\n2 3 1 4", [2, 3, 1, 4]),
        ("qap", "facility,location\n1,2\n2,3\n3,1\n4,4", [2, 3, 1, 4]),
        ("qap", "position,facility\n1,3\n2,1\n3,2\n4,4", [2, 3, 1, 4]),
        ("jobshop", "3 2\n1 3 2\n2 1 3", [[1, 3, 2], [2, 1, 3]]),
        ("jobshop", "11\n1 3 2\n2 1 3", [[1, 3, 2], [2, 1, 3]]),
        ("cvrp", "0 1 2 0 3 0", [[1, 2], [3]]),
        ("cvrp", "[[0, 1, 2, 0], [0, 3, 0]]", [[1, 2], [3]]),
        ("cvrp", "Route 1: 0 -> 1 -> 2 -> 0\nRoute 2: [0, 3]", [[1, 2], [3]]),
    ],
)
def test_plain_lists_serve_every_problem(problem, text, solution):
    assert parse_solution(text, read(INSTANCES[problem], problem=problem)) == solution


@pytest.mark.parametrize("problem", ["tsp", "flowshop", "qap"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [("1 2\n2 3\n3 4\n4 1", "holds 8 numbers"), ("3: 1\n1: 2\n2: 3\n4: 4", "do not count up")],
)
def test_pairs_are_no_list(problem, text, cause):
    with pytest.raises(InputError, match=cause):
        parse_solution(text, read(INSTANCES[problem], problem=problem))
