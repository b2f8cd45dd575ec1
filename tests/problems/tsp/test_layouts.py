"""The same six cities, in the layouts that people and programs give them."""

import io

import numpy as np
import pandas as pd
import pytest

from lekbench import InputError
from lekbench.errors import InputWarning
from lekbench.instances import read_instance
from tests.instances.samples import read

pytestmark = pytest.mark.filterwarnings("error::lekbench.errors.InputWarning")

POINTS = [[0, 0], [30, 0], [60, 10], [55, 50], [20, 60], [-5, 35]]
NAMES = ["Ash", "Birch", "Cedar", "Dale", "Elm", "Fir"]
LEGS = [[round(np.hypot(a - c, b - d)) for c, d in POINTS] for a, b in POINTS]
SHAPES = {
    "full": lambda i, row: row,
    "lower": lambda i, row: row[:i],
    "lower with diagonal": lambda i, row: row[: i + 1],
    "lower with dashes": lambda i, row: row[:i] + ["-"] * (6 - i),
    "upper": lambda i, row: row[i + 1 :],
    "upper with diagonal": lambda i, row: row[i:],
    "upper in place": lambda i, row: [""] * (i + 1) + row[i + 1 :],
}


def lines(rows, between=","):
    return "".join(between.join(map(str, row)) + "\n" for row in rows)


def assert_has_the_legs(instance):
    assert instance.to_document()["matrix"] == LEGS


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("top", "side"),
    [
        (None, None),
        (None, NAMES),
        (NAMES, None),
        (range(1, 7), None),
        (["From/To", *NAMES], NAMES),
        (["", *"UVWXYZ"], "UVWXYZ"),
        (["", *range(1, 7)], range(1, 7)),
        (["", *range(6)], range(6)),
    ],
)
def test_a_matrix_reads_in_every_shape_under_any_labels(shape, top, side):
    rows = [[*list(side or [])[i : i + 1], *SHAPES[shape](i, row)] for i, row in enumerate(LEGS)]
    assert_has_the_legs(read(lines([top, *rows] if top else rows), "six.csv"))


@pytest.mark.parametrize(
    ("above", "below"),
    [("6\n", ""), ("n = 6\n", "EOF\n"), ("Roads\n\n", "Source: atlas\n"), ("# km\n", "# end\n")],
)
def test_a_count_and_notes_may_surround_a_matrix(above, below):
    assert_has_the_legs(read(above + lines(LEGS, "\t") + below))


def test_a_workbook_may_begin_anywhere():
    book = io.BytesIO()
    pd.DataFrame(LEGS, NAMES, NAMES).to_excel(book, startrow=3, startcol=2)
    assert_has_the_legs(read_instance(book.getvalue(), "six.xlsx"))


@pytest.mark.parametrize(
    "text",
    [
        *(f"{top}\n{lines(POINTS)}" for top in ("6", "# x,y", "pos_x,pos_y", "cityX,cityY")),
        "# id x y\n" + lines(([i, *it] for i, it in enumerate(POINTS)), " "),
        "6\n" + lines(([f"{i:.3e}", *it] for i, it in enumerate(POINTS, 1)), " "),
        "6\n" + lines(([f"{i:03}", *it] for i, it in enumerate(POINTS, 1)), " "),
        "6\n" + lines(([name, *it] for name, it in zip(NAMES, POINTS, strict=True)), " "),
    ],
)
def test_points_read_under_a_count_or_any_heading(text):
    assert read(text).coordinates.tolist() == POINTS


def test_an_asymmetric_matrix_is_announced_under_type_tsp():
    text = (
        "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
        "EDGE_WEIGHT_SECTION\n0 1 2\n5 0 3\n2 3 0\n"
    )
    with pytest.warns(InputWarning, match="city 1 to 2 is 1, and back is 5"):
        assert not read(text).symmetric
    assert not read(text.replace("TSP", "ATSP")).symmetric


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("7\n" + lines(POINTS), "line 1: the count is 7, but 6 places follow"),
        ("7\n" + lines(LEGS), "line 1: the count is 7, but the matrix has 6"),
        ("stop_lat,stop_lon\nn/a,2\n3,4\n5,6\n", "line 2: column 1 is 'n/a'"),
        ("from,to,km\nAsh,Elm,63\nElm,Fir,35\n", "no edge leads from 'Ash' to 'Fir'"),
        ("6\n" + lines([np.ravel(LEGS)]), "looks like 37 bare numbers"),
        ("name,a,b\nAsh,1,2\nElm,3,5\nFir,8,9\n", "Places need .* give --problem flowshop"),
        ("<!DOCTYPE html>\n<html>", "looks like a web page"),
        ("3 1 2 5 4\n", "looks like a solution"),
    ],
)
def test_a_refusal_has_the_true_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text, "six.csv")
