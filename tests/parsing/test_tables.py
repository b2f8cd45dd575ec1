import csv
import io
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lekbench import InputError
from lekbench.parsing.tables import parse_table


@pytest.mark.parametrize(
    ("cells", "value"),
    [
        ("a;0,1", "0.1"),
        ("a;1,234", "1.234"),
        ("a;1.234;2,5", "1234"),
        ("a;1.234;2.5", "1.234"),
        ("a;1 234,5", "1234.5"),
        ("a,1.234", "1.234"),
        ('a,"1,234",2.5', "1234"),
        ("a,1'234.5", "1234.5"),
        ("a\t−1,5E-3", "-0.0015"),
    ],
)
def test_a_number_is_read_exactly_as_written(cells, value):
    table = parse_table(cells, "x")
    assert table.decimal(table.rows[0], 1) == Decimal(value)


@pytest.mark.parametrize("cells", ["a;1.234", 'a,"1,234"', "a\t1,234"])
def test_a_number_with_two_readings_is_not_guessed(cells):
    table = parse_table(cells, "x")
    with pytest.raises(InputError, match=r"line 1: .* decimals or thousands"):
        table.number(table.rows[0], 1)


def test_rows_keep_their_lines_past_titles_blanks_and_quoted_breaks():
    header, body = parse_table('Title\n\nname,x\n"two\nlines",1\n\nb,2\n', "x").header_and_body()
    assert [row.line for row in (header, *body)] == [3, 4, 7]


@given(
    st.lists(st.tuples(st.text('aö ,;|"', min_size=1).filter(str.strip), st.floats(-1e9, 1e9))),
    st.sampled_from(",;\t"),
)
def test_what_a_csv_writer_quotes_reads_back(records, delimiter):
    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([("name", "value"), ("first", 0.5), *records])
    table = parse_table(file.getvalue(), "x")
    found = [(row.cell(0), table.number(row, 1)) for row in table.rows[2:]]
    assert found == [(name.strip(), value) for name, value in records]


def test_only_cells_that_are_read_as_numbers_tell_the_decimal_mark():
    table = parse_table("name;2.1;2.2\n1.1;48,137;11,575\n1.2;52,520;13,405", "x")
    body = table.rows[1:]
    assert table.with_numbers(body, [1, 2]).number(body[0], 1) == 48.137


def test_one_column_of_dotted_names_does_not_set_the_decimal_mark():
    text = "name;x;y\n1.1;48,137;11,575\n1.2;52,520;13,405"
    table = parse_table(text, "x")
    assert table.number(table.rows[1], 1) == 48.137
    table = parse_table(text.replace(";", "\t"), "x")
    with pytest.raises(InputError, match="decimals or thousands"):
        table.number(table.rows[1], 1)
