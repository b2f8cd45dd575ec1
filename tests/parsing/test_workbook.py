import io
import zipfile

import pytest
from openpyxl import Workbook

from lekbench import InputError
from lekbench.parsing import workbook
from lekbench.parsing.tables import parse_table
from lekbench.parsing.text import decode_text
from lekbench.parsing.workbook import is_workbook, workbook_text


def saved(cells, merged=(), second=None, patch=(b"", b"")):
    book, file, patched = Workbook(), io.BytesIO(), io.BytesIO()
    book.create_sheet("blank")
    for place, value in cells.items():
        book.active[place] = value
    for area in merged:
        book.active.merge_cells(area)
    if second:
        sheet = book.create_sheet("notes")
        sheet["A1"], sheet.sheet_state = "text", second
    book.save(file)
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(patched, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"<v></v>", b"<v />").replace(*patch))
    return patched.getvalue()


def table_of(data):
    assert is_workbook(data)
    return parse_table(workbook_text(data, "x"), "x")


def test_cells_keep_their_values_and_rows_their_numbers():
    cells = {"B2": 'a, "b";\nc', "C2": "2,5", "B4": 1.234, "D4": 0.1 + 0.2}
    table = table_of(saved(cells, second="hidden"))
    assert table.rows == [(2, ['a, "b"; c', "2,5"]), (4, ["1.2340", "", "0.3"])]
    assert table.number(table.rows[1], 0) == 1.234


def test_a_merged_name_holds_for_each_of_its_rows():
    data = saved({"A1": "title", "A2": "p", "B2": 1, "B3": 2}, ["A1:B1", "A2:A3"])
    assert [row.cells for row in table_of(data).rows] == [["title"], ["p", "1"], ["p", "2"]]


def test_a_formula_gives_its_stored_value():
    data = saved({"A1": 2, "B1": "=A1*2"}, patch=(b"<v />", b"<v>4</v>"))
    assert table_of(data).rows == [(1, ["2", "4"])]


@pytest.mark.parametrize(
    ("cells", "options", "cause"),
    [
        ({"A1": 2, "B2": "=A1"}, {}, "line 2: the formula in cell B2 was never computed"),
        ({"B2": "=1+1"}, {"patch": (b"<v />", b"<v>0</v>")}, "B2 was never computed"),
        ({"A3": "#DIV/0!"}, {}, "line 3: cell A3 holds the error #DIV/0!"),
        ({"A1": 2}, {"merged": ["A1:B1"]}, "merged cells A1:B1"),
        ({"A1": 2}, {"second": "visible"}, "several sheets .'Sheet', 'notes'"),
        ({}, {}, "is empty"),
        ({"A1": 2}, {"patch": (b"</sheetData>", b"")}, "damaged workbook"),
        ({f"XFD{row}": 1 for row in range(1, 200)}, {}, "limit of 2,000,000 cells"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(cells, options, cause):
    with pytest.raises(InputError, match=cause):
        workbook_text(saved(cells, **options), "x")


def test_a_workbook_that_unpacks_past_the_limit_is_not_unpacked(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="when unpacked is larger"):
        workbook_text(saved({"A1": 1}), "x")


@pytest.mark.parametrize(("start", "kind"), [(b"PK\3\4", "zip"), (b"\xd0\xcf\x11\xe0", r"\.xls\)")])
def test_other_packed_files_are_called_what_they_are(start, kind):
    assert not is_workbook(start + b"rest")
    with pytest.raises(InputError, match=kind):
        decode_text(start + b"rest", "x")
