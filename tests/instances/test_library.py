import json
from dataclasses import replace

import pytest

from lekbench import InputError, LekbenchError, load_instance
from lekbench.instances import example_names
from lekbench.instances.library import Library
from lekbench.problems.bap.generate import generate_bap
from lekbench.problems.tsp.generate import generate_tsp
from tests.instances.samples import CORDEAU, TSPLIB, in_order, read

# As the first release writes it. Every later one must read it.
FORMAT_1 = (
    '{"format": 1, "name": "Old", "problem": "tsp", "size": 2, "best_known": 10}\n'
    '{"problem": "tsp", "format": 1, "best_known": 10, "metric": "EUC_2D", "scale": 1, '
    '"coordinates": [[0.0, 0.0], [3.0, 4.0]]}\n'
)
EXAMPLES = {
    "europe-capitals": "1af32c2c25b1",
    "uniform-50": "81b0ab2d7f01",
    "uniform-100": "611bbabba3b6",
    "uniform-200": "d6726cc9f2fd",
    "clustered-80": "5c1f812aea8f",
    "clustered-150": "146307b80c43",
    "port-25x5": "57d9c85a2f65",
    "port-40x8": "6be9e5b2d9ee",
    "port-60x13": "eb2320563752",
    "flow-20x10": "e2fb6d9454cc",
    "flow-50x20": "d87bad0d48f7",
    "shop-10x10": "231ce4685078",
    "shop-20x15": "25716e11586d",
    "routes-50": "8023070a1173",
    "routes-200": "b4d6385d1430",
    "layout-30": "051934fc239d",
    "campus-60": "167eb28a11dc",
}


@pytest.fixture
def file_of_old():
    folder = Library().folder
    folder.mkdir()
    return folder / "cba06b5736faf67e54b07b561eae9439.jsonl"


def test_the_first_format_opens(file_of_old):
    file_of_old.write_text(FORMAT_1)
    old = load_instance("OLD")
    assert (old.name, old.best_known, in_order(old)) == ("Old", 10, 10)


@pytest.mark.parametrize(
    ("text", "message"), [(json.dumps({"format": 2}), "upgrade"), (FORMAT_1[:90], "damaged")]
)
def test_a_file_that_cannot_be_read_is_named(file_of_old, text, message):
    file_of_old.write_text(text)
    with pytest.raises(LekbenchError, match=f"{file_of_old.name}.*{message}"):
        load_instance("old")


def test_other_content_takes_a_name_only_on_request():
    library = Library()
    library.add(replace(read(TSPLIB, "mine"), best_known=1602))
    assert library.add(read(TSPLIB, "mine")).best_known == 1602
    with pytest.raises(InputError, match="another instance named 'mine'"):
        library.add(read(CORDEAU, "MINE"))
    assert load_instance("mine").problem == "tsp"
    library.add(read(CORDEAU, "mine"), overwrite=True)
    assert (load_instance("mine").problem, load_instance("mine").best_known) == ("bap", None)


def test_no_name_leads_out_of_the_folder(tmp_path):
    Library(tmp_path / "data").add(replace(read(TSPLIB), name="../../up"))
    assert [path.parent.name for path in tmp_path.rglob("*.jsonl")] == ["instances"]
    assert load_instance("../../up", data_dir=tmp_path / "data").size == 5


def test_a_file_comes_before_a_name(tmp_path):
    (tmp_path / "uniform-50").write_text(CORDEAU)
    assert load_instance("uniform-50", tmp_path).problem == "bap"
    assert load_instance("Uniform-50").problem == "tsp"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("kroA10", "did you mean .*'kroA100'"),
        ("europe-capital", "did you mean 'europe-capitals'"),
        ("missing/a.tsp", "there is no file"),
        (".", "is a folder"),
        ("x" * 5000, "unknown instance"),
        ("a\0b", "unknown instance"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_an_unknown_name_gets_a_remedy(name, message):
    with pytest.raises(InputError, match=message):
        load_instance(name)


def test_what_an_examples_name_stands_for_never_changes():
    assert {name: load_instance(name).fingerprint[:12] for name in example_names()} == EXAMPLES


@pytest.mark.parametrize("kind", ["uniform", "clustered"])
def test_a_seed_decides_the_cities(kind):
    first, again, other = (generate_tsp(30, seed, kind).fingerprint for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(("vessels", "berths"), [(1, 1), (2, 9), (80, 1), (120, 10)])
def test_a_generated_port_has_a_feasible_plan(vessels, berths):
    port = generate_bap(vessels, berths, seed=3)
    plan, free = [[] for _ in range(berths)], port.opening.tolist()
    for vessel in port.arrival.argsort(kind="stable").tolist():
        allowed = [(berth, time) for berth, time in enumerate(port.handling[vessel]) if time]
        end, berth = min((max(port.arrival[vessel], free[b]) + time, b) for b, time in allowed)
        free[berth] = end
        plan[berth].append(vessel + 1)
    assert port.evaluate(plan).feasible
