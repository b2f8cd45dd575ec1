import gzip
import json

import pytest

from lekbench import InputError, evaluate, load_instance
from lekbench.errors import InputWarning
from lekbench.instances import example_names, formats, read_instance
from tests.instances.samples import CORDEAU, KRAMER, MATRIX, PLACES, SAVINGS, TSPLIB, read

SAMPLES = {"tsplib": TSPLIB, "cordeau": CORDEAU, "kramer": KRAMER, "xy": PLACES, "matrix": MATRIX}
PORT = {
    "problem": "bap",
    "berths": [{"name": "North"}, {"name": "South", "opening": 10}],
    "vessels": [
        {"name": "Ada", "arrival": 0, "weight": 2, "handling": [8, None]},
        {"name": "Bo", "arrival": 5, "handling": [12, 20]},
    ],
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("sample", SAMPLES)
def test_however_a_file_is_saved_it_reads_alike(sample, saving):
    text = SAMPLES[sample]
    assert read_instance(SAVINGS[saving](text), "x").to_document() == read(text).to_document()


def test_a_code_page_is_announced_unless_it_is_named(recwarn):
    polish = PLACES.replace("Wien", "Łódź").encode("cp1250")
    assert read_instance(polish, "x", encoding="cp1250").names[-1] == "Łódź"
    assert not recwarn
    with pytest.warns(InputWarning, match="Windows-1252: line 2 has 'Köln'"):
        assert read_instance(PLACES.encode("cp1252"), "x").names == read(PLACES).names


@pytest.mark.parametrize("source", [*SAMPLES.values(), json.dumps(PORT), *example_names()])
def test_the_stored_form_reads_back_as_the_same_instance(source):
    instance = load_instance(source) if source in example_names() else read(source)
    again = read(json.dumps(instance.to_document()))
    assert again.fingerprint == instance.fingerprint
    assert again.to_document() == instance.to_document()


def test_a_plan_comes_back_with_the_users_names():
    evaluation = evaluate(read(json.dumps(PORT)), [[1], [2]])
    assert (evaluation.objective, evaluation.named_solution) == (2 * 8 + 25, [["Ada"], ["Bo"]])
    assert evaluation.schedule[1].berth_name == "South"


@pytest.mark.parametrize(
    ("file", "name"),
    [("a.TSP.gz", "a"), ("week.12.csv", "week.12"), ("week.12", "week.12"), ("i01", "i01")],
)
def test_the_name_is_the_files_without_a_known_suffix(file, name):
    assert read(TSPLIB, file).name == name


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'{"problem": "tsp",\n"coordinates": [[0, NaN]]}', "line 2: NaN is not allowed"),
        (b'{"problem": "tsp",\n"matrix": [[0, 1],]}', "line 2: not valid JSON"),
        (b'// mine\n{"problem": "tsp"}', "line 1: not valid JSON"),
        (b'{"problem": "tsp", "problem": "bap"}', "'problem' appears twice"),
        (b'{"problem": "tsp", "cordinates": []}', "did you mean 'coordinates'"),
        (b'{"problem": "tsp", "coordinates": [[0, 1], [2]]}', "row 2 has 1 numbers"),
        (b'{"problem": "tsp", "matrix": [[0, 1]]}', "must be square"),
        (b'{"problem": "tsp", "format": 2}', "upgrade"),
        (b'{"problem": "knap"}', "unknown problem 'knap'"),
        (b"[[0, 1], [1, 2]]", "a bare array"),
        (b'{"matrix": []}', 'whose key "problem"'),
        (b"[" * 100_000, "nested more than"),
        (b"PK\x03\x04workbook", "save it as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text file"),
        (gzip.compress(TSPLIB.encode())[:40], "damaged gzip"),
        (PLACES.encode().replace(b"Wien", b"Wi\xe9n"), "line 5: a byte is not UTF-8"),
        (b"\n" * 10_000_001, "limit of 10,000,000 lines"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_names_the_file_and_the_cause(data, message):
    with pytest.raises(InputError, match=rf"^mine\.json.*{message}"):
        read_instance(data, "mine.json")


def test_gzip_is_unpacked_no_further_than_the_limit(monkeypatch):
    monkeypatch.setattr(formats, "MAX_FILE_BYTES", 2**20)
    # Its end is cut off, which unpacking it all would find.
    with pytest.raises(InputError, match="larger than the limit of 1 MiB"):
        read_instance(gzip.compress(b" " * 2**23)[:-20], "x")


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "huge.tsp").open("wb") as file:
        file.truncate(2**34)
    with pytest.raises(InputError, match="larger than the limit of 128 MiB"):
        load_instance(tmp_path / "huge.tsp")
