import unicodedata

import pytest

from lekbench import InputError, evaluate
from tests.instances.samples import MATRIX, PLACES, in_order, read


def test_a_tour_comes_back_with_the_users_names():
    evaluation = evaluate(read(PLACES), [1, 4, 3, 2])
    assert evaluation.objective == 2 * 1300.5 + 2 * 40
    assert evaluation.named_solution == ["Köln", "Wien", "Málaga", "Bern"]


@pytest.mark.parametrize("side", [1e-6, 0.003, 1, 250_000])
def test_small_coordinates_are_not_rounded_away(side):
    triangle = read(f"x,y\n0,0\n{side},0\n{side},{side}\n")
    assert in_order(triangle) == pytest.approx(side * (2 + 2**0.5), rel=1e-6)


def test_latitude_and_longitude_give_great_circle_kilometres():
    quarter_of_a_meridian = 10_007.56
    assert in_order(read("Lon,Lat\n30,0\n-100,90\n")) == 2 * quarter_of_a_meridian


@pytest.mark.parametrize(
    "text",
    [
        PLACES.replace(",", ";").replace(".", ","),
        "sep=;\n" + PLACES.replace(",", ";").replace("1300.5", "1.300,5"),
        PLACES.replace("1300.5", '"1,300.5"'),
        PLACES.replace("1300.5", "1.3005e3"),
        PLACES.replace("name,x,y", "City, X coord (m), Y coord (m)"),
        "Depots,,\n,,\n" + PLACES + ",,\n",
        "y,remark,name,x\n0,a,Köln,0\n0,,Bern,1300.5\n40,,Málaga,1300.5\n40,b,Wien,0",
        unicodedata.normalize("NFD", PLACES),
    ],
)
def test_spellings_of_places_read_alike(text):
    assert read(text).to_document() == read(PLACES).to_document()


def test_ids_stand_in_for_names_and_tell_namesakes_apart():
    assert read("id,x,y\n0.0,1,1\n7.0,2,2").names == ("0", "7")
    assert read("id,name,x,y\n1,A,1,1\n2,A,2,2\n3,B,3,0").names == ("A (1)", "A (2)", "B")


def test_a_place_may_be_called_total():
    assert read(PLACES + "Total,5,5").size == 5


@pytest.mark.parametrize(
    "text",
    [
        MATRIX,
        MATRIX.replace(",", ";").replace(".", ","),
        MATRIX.replace(",0", ",-"),
        MATRIX.replace(",0", ",9999"),
        "from/to,Wien,Köln,Bern\nKöln,7,0,1.5\nBern,3,2,0\nWien,0,9,4",
        "Köln,Bern,Wien\n0,1.5,7\n2,0,3\n9,4,0",
        "Köln,0,1.5,7\nBern,2,0,3\nWien,9,4,0",
        ",0,1,2\n0,0,1.5,7\n1,2,0,3\n2,9,4,0",
        "0 1.5 7\n2 0 3\n9 4 0",
        MATRIX.replace("Köln", unicodedata.normalize("NFD", "Köln"), 1),
    ],
)
def test_spellings_of_a_matrix_read_alike(text):
    instance = read(text)
    assert [evaluate(instance, tour).objective for tour in ([1, 2, 3], [1, 3, 2])] == [13.5, 13]


@pytest.mark.parametrize("text", ["0\n1,0\n2,3,0", ",A,B,C\nA,,1,2\nB,,,3\nC,,,"])
def test_a_triangle_is_mirrored(text):
    assert read(text).matrix.tolist() == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLACES.replace("Wien,0", "Wien,NaN"), "line 5: column 2 is 'NaN'"),
        (PLACES.replace("Wien,0,40", "Wien,0"), "line 5: column 3 is empty"),
        ("id,x,y\n7,0,0\n8,1,1\n7,2,0", "line 4: duplicate name or id '7': line 2"),
        (PLACES.replace(".", ","), "line 3: 4 cells, but the header on line 1 has 3"),
        (PLACES.replace("Wien", '"Wien'), "line 5: a quote is never closed"),
        (PLACES + "Total,2601,80", "line 6: this row sums up the others"),
        ("x;y\n1.300;2\n4;5", "line 2: 1.300 could have decimals or thousands"),
        ("lat,lon\n120,4\n5,6", "line 2: the latitude 120 is beyond"),
        ("x,y,lat,lon\n1,2,3,4", "line 1: there are both"),
        ("5,1\n7,3\n2,8\n4,4", "needs a header with x and y"),
        ("1,5,1\n2,7,3\n3,2,8", "needs a header such as x,y"),
        (MATRIX.replace("2,0", ",0"), "line 3: the distance to city 1 is missing"),
        (MATRIX.replace("2,0", "-2,0"), "line 3: the distance to city 1 is negative"),
        (MATRIX.replace("Bern", "Bonn", 1), "line 1: no one column is headed 'Bern'"),
        ("Dear all,\nthe data follow.", "in no format that lekbench reads"),
        ("", "is empty"),
    ],
)
def test_a_fault_gets_its_line_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_too_many_places_are_refused():
    with pytest.raises(InputError, match="limit of 100,100 rows"):
        read("x,y\n" + "1,2\n" * 200_000)
