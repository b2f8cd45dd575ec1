"""One sample of each kind of file that people have, and some of their public files."""

import warnings
from itertools import permutations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from lekbench import InputError, evaluate, load_instance
from lekbench.errors import InputWarning
from tests.instances.samples import in_order

CASES = Path(__file__).with_name("cases")


def loaded(path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        return load_instance(path), [str(it.message) for it in caught]


@pytest.mark.parametrize(
    ("name", "shortest", "warning"),
    [
        ("matrix-wxyz.csv", 83, None),
        ("matrix-zero-triangle.csv", 83, "only zeros below the diagonal"),
        ("matrix-road-chart.csv", 208, None),
        ("places-count-first.txt", 209.0453, None),
        ("places-count-and-optimum.tsp", 209.0453, "207 on line 2 is no place"),
        ("places-same-name.csv", 1371.051, None),
        ("places-prefixed.csv", 1371.051, None),
        ("places-dotted-names.csv", 13.554, None),
        ("geom.tsp", 1372643, None),
    ],
)
def test_each_sample_has_its_shortest_tour(name, shortest, warning):
    instance, messages = loaded(CASES / name)
    tours = permutations(range(2, instance.size + 1))
    found = min(instance.evaluate([1, *tour]).objective for tour in tours)
    assert found == pytest.approx(shortest, abs=5e-4)
    assert [warning in message for message in messages] == ([True] if warning else [])


def test_namesakes_are_told_apart():
    names = load_instance(CASES / "places-same-name.csv").names
    assert (names[0], names[-1]) == ("Ash (S0)", "Ash (S5)")


def test_a_closed_tour_from_zero_is_feasible():
    with pytest.warns(InputWarning, match="counts from 0"):
        checked = evaluate(CASES / "six.tsp", CASES / "six-closed-tour.json")
    assert (checked.feasible, checked.objective) == (True, 208)


@pytest.fixture
def public(public_data):
    return public_data.parent / "cases/real"


@pytest.mark.parametrize(
    ("name", "above", "size", "left_out"),
    [("XQF131.tsp", 2, 131, "564 on line 2"), ("wi29.tsp", 1, 29, "on line 31")],
)
def test_public_points_are_read_without_the_lengths_around_them(
    public, name, above, size, left_out
):
    instance, (message,) = loaded(public / name)
    expected = np.loadtxt(public / name, skiprows=above, max_rows=size)[:, -2:]
    assert np.array_equal(instance.coordinates, expected)
    assert left_out in message


def test_public_cities_keep_their_places_and_namesakes(public):
    instance, messages = loaded(public / "us-cities-top-1k.csv")
    table = pd.read_csv(public / "us-cities-top-1k.csv")
    assert instance.coordinates == pytest.approx(table[["lat", "lon"]].to_numpy(), rel=1e-12)
    assert (instance.metric, len(set(instance.names)), messages) == ("HAVERSINE", 1000, [])
    assert "Columbia (South Carolina)" in instance.names


def test_a_public_workbook_is_read_as_pandas_reads_it(public):
    instance, messages = loaded(public / "distances.xlsx")
    table = pd.read_excel(public / "distances.xlsx", index_col=0)
    legs = table.to_numpy()[range(31), [*range(1, 31), 0]]
    assert (in_order(instance), messages) == (legs.sum(), [])
    assert list(instance.names) == [name.strip() for name in table.index]


@pytest.mark.parametrize(
    "name",
    [
        "2d_example.csv",
        "baseline-solvers.tsv",
        "flowtime_taillard_reference.csv",
        "results-mts.csv",
        "results-uea-avg-std.csv",
        "swarmIntelligence.csv",
        "vfr_large_ARPD.csv",
    ],
)
def test_public_results_are_no_instance(public, name):
    with pytest.raises(InputError, match="a table of results is for `lekbench compare`"):
        load_instance(public / name)
