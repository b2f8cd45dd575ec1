import numpy as np
import pytest

from lekbench import InputError, evaluate, load_instance
from lekbench.errors import InputWarning
from tests.instances.samples import TSPLIB, in_order, read
from tests.public import facts_of

SYMMETRIC = np.array([[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]])
LAYOUTS = {
    "FULL_MATRIX": "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0",
    "UPPER_ROW": "1 2 3 4 5 6",
    "LOWER_ROW": "1 2 4 3 5 6",
    "UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0",
    "UPPER_COL": "1 2 4 3 5 6",
    "LOWER_COL": "1 2 3 4 5 6",
    "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
    "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
}


def explicit(layout, weights, cities=4):
    return (
        f"DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
        f"EDGE_WEIGHT_SECTION\n{weights}\n"
    )


def test_every_public_instance_has_its_published_lengths(public_data):
    rows = facts_of("tsplib").values()
    assert len(rows) > 100
    for row in rows:
        instance = load_instance(public_data / "tsplib" / row["file"])
        assert in_order(instance) == int(row["identity_tour_length"]), row["file"]
        assert instance.best_known == int(row["optimum"]), row["file"]


@pytest.mark.unlisted
def test_every_published_tour_is_optimal(public_data):
    tours = list((public_data / "tsplib").glob("*.opt.tour"))
    assert len(tours) > 30
    for tour in tours:
        row = facts_of("tsplib")[tour.name.removesuffix(".opt.tour")]
        assert evaluate(tour.with_name(row["file"]), tour).objective == int(row["optimum"]), tour


def test_a_fixed_edge_is_refused_by_name(public_data):
    with pytest.raises(InputError, match=r"line 6: .* fixed edge 1-214"):
        load_instance(public_data / "tsplib" / "linhp318.tsp")


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("gap", [" ", "\n"])
def test_each_layout_gives_the_matrix_wherever_its_lines_wrap(layout, gap):
    instance = read(explicit(layout, LAYOUTS[layout].replace(" ", gap)))
    assert instance.matrix.tolist() == SYMMETRIC.tolist()


def test_an_asymmetric_tour_goes_from_row_to_column():
    instance = read(explicit("FULL_MATRIX", "9999 1 20\n30 9999 2\n3 10 9999", 3))
    assert [evaluate(instance, tour).objective for tour in ([1, 2, 3], [3, 2, 1])] == [6, 60]


@pytest.mark.parametrize(
    ("metric", "point", "distance"),
    [
        ("EUC_2D", "1.5 2", 3),
        ("CEIL_2D", "30 40.1", 51),
        ("MAN_2D", "30 -40", 70),
        ("MAX_2D", "30 -40", 40),
        ("ATT", "30 40", 16),
        ("EUC_3D", "20 30 60", 70),
        ("MAN_3D", "20 30 60", 110),
        ("MAX_3D", "20 30 60", 60),
        ("GEO", "-0.30 0", 56),
    ],
)
@pytest.mark.filterwarnings("ignore::lekbench.errors.InputWarning")
def test_each_metric_rounds_as_tsplib_says(metric, point, distance):
    origin = " ".join("0" for _ in point.split())
    text = f"DIMENSION:2\nEDGE_WEIGHT_TYPE:{metric}\nNODE_COORD_SECTION\n1 {origin}\n2 {point}"
    assert in_order(read(text)) == 2 * distance


@pytest.mark.parametrize(
    "text",
    [
        TSPLIB.lower(),
        TSPLIB.replace(" : ", ":").replace("EOF\n", ""),
        TSPLIB.replace("TYPE : TSP", "TYPE : TSP (a remark)"),
        TSPLIB.replace("DIMENSION : 5\n", "").replace("EOF", "DIMENSION : 5"),
        TSPLIB.replace("400.5", "4.005E+02"),
        TSPLIB.replace("400.5", "400,5"),
        TSPLIB.replace("1 0 0\n2 300 0\n", "2 300 0\n1 0 0\n"),
        TSPLIB.split("1 0 0")[0] + "0 0 0\n1 300 0\n2 300 400.5\n3 150 600\n4 0 400.5",
    ],
)
def test_spellings_of_one_instance_read_alike(text):
    assert read(text).fingerprint == read(TSPLIB).fingerprint


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TSPLIB.replace("150", "NaN"), "line 9: column 2 is 'NaN'"),
        (TSPLIB.replace("150", "1e999"), "line 9: '1e999' is too large"),
        (TSPLIB.replace("4 150", "2 150"), "line 9: duplicate id 2: line 7"),
        (TSPLIB.replace("4 150", "9 150"), "line 9: the id is 9"),
        (TSPLIB.replace("150 600", "150"), "line 9: expected an id and 2 coordinates"),
        (TSPLIB.replace(": 5", ": 6"), "line 10: DIMENSION is 6, but .* only 5"),
        (TSPLIB.replace(": 5", ": 4"), "line 10: DIMENSION is 4, but .* more"),
        (TSPLIB.replace(": 5", ": 2000000000"), "line 3: .* limit of 100,000"),
        (TSPLIB.replace("EUC_2D", "EUC2D"), "line 4: .* did you mean 'EUC_2D'"),
        (TSPLIB.replace(": TSP", ": HCP"), "line 2: TYPE is 'HCP'"),
        (TSPLIB.replace("150", "1e300"), "too long to add up exactly"),
        (explicit("UPPER_ROW", "1 2 3\n4 5"), "line 6: .* takes 6 weights, but .* only 5"),
        (explicit("UPPER_ROW", "1 2 3\n4 5\n6\n7"), "line 8: .* takes 6 weights, but .* more"),
        (explicit("UPPER_ROW", "1 2 3\n4 nan\n6"), "line 6: column 2 is 'nan'"),
        (explicit("UPPER_ROW", "1 2 3\n4 -5\n6"), "line 6: the weight -5 is negative"),
        (explicit("UPPER_ROW", "1", 50_000), "line 1: .* limit of 3,000"),
    ],
)
def test_a_fault_gets_its_line_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_rounding_that_swamps_the_distances_is_announced():
    text = "DIMENSION:2\nEDGE_WEIGHT_TYPE:EUC_2D\nNODE_COORD_SECTION\n1 0.1 0.1\n2 0.3 0.4"
    with pytest.warns(InputWarning, match="save them as a CSV"):
        read(text)
