"""Flow shops and their solutions in files."""

import json
import warnings

import pytest

import lekbench
from lekbench.errors import InputError, InputWarning
from lekbench.instances import catalogue
from lekbench.instances.formats import read_instance, read_instances
from lekbench.problems.flowshop.generate import generate_flowshop
from lekbench.problems.flowshop.problem import PROBLEM
from tests.public import facts_of

TIMES = [[5, 9, 3], [8, 2, 7], [4, 6, 11], [10, 1, 12]]
PAIRS = "4 3\n0 5 1 9 2 3\n0 8 1 2 2 7\n0 4 1 6 2 11\n0 10 1 1 2 12\n"
BARE = "4 3\n5 8 4 10\n9 2 6 1\n3 7 11 12\n"
TABLE = "job,Cut,Weld,Paint\nA,5,9,3\nB,8,2,7\nC,4,6,11\nD,10,1,12\n"

pytestmark = pytest.mark.filterwarnings("error::lekbench.errors.InputWarning")


def read(text, name="mine.txt", problem="flowshop"):
    return read_instance(text.encode(), name, problem=problem)


def test_every_public_instance_and_solution_has_its_published_value(public_data):
    folder, rows = public_data / "flowshop", facts_of("flowshop")
    paths = [p for it in ("taillard", "vrf", "orlib") for p in (folder / it).glob("*.[ft]*")]
    assert len(paths) == 332
    solved = 0
    for path in paths:
        name = path.stem.removesuffix("_Gap")
        shop, row = read_instance(path.read_bytes(), path.name, problem="flowshop"), rows[name]
        assert shop.evaluate(list(range(1, shop.jobs + 1))).objective == int(row["identity_value"])
        assert catalogue.match(shop).name == name
        assert str(shop.best_known or "") == row["best_known"]
        if (solution := path.with_name(f"{name}.sol")).exists():
            assert lekbench.evaluate(shop, solution).objective == int(row["solution_value"])
            solved += 1
    assert solved >= 141


@pytest.mark.parametrize(
    ("file", "names"),
    [
        ("ta001-bare.txt", ["ta001"]),
        ("ta001-five-numbers.txt", ["ta001"]),
        ("ta001-pairs.txt", ["ta001"]),
        ("VFR10_5_1-bare.txt", ["VFR10_5_1"]),
        ("tai20_5.txt", [f"ta{n:03}" for n in range(1, 11)]),
    ],
)
def test_public_layouts_need_no_flag(public_data, file, names):
    shops = read_instances((public_data / "flowshop/layouts" / file).read_bytes(), file)
    assert [catalogue.match(shop).name for shop in shops] == names


def test_the_or_library_collection_names_its_instances(public_data):
    shops = read_instances((public_data / "flowshop/layouts/flowshop1.txt").read_bytes(), "all.txt")
    assert len(shops) == 31
    assert [shop.name for shop in shops] == [catalogue.match(shop).name for shop in shops]


def test_unchecked_proofs_are_not_claimed():
    proven = {entry.name for entry in PROBLEM.catalogue.entries if entry.proven}
    assert {"ta001", "car6"} <= proven
    assert not proven & {"ta051", "ta052", "ta082", "ta101", "VFR10_5_1", "hel1"}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (PAIRS, "a.txt"),
        (PAIRS.replace(" ", ","), "a.csv"),
        ("4 3\n1 5 2 9 3 3\n1 8 2 2 3 7\n1 4 2 6\n3 11\n1 10 2 1 3 12\n", "a.txt"),
        (BARE, "a.txt"),
        ("# mine\nWeek 12\n\n" + BARE.replace(" ", "\t").replace("12", "12.0 # last"), "a"),
        ("4;3;;\n5;8;4;10\n9;2;6;1\n;;;\n3;7;11;12,00\n", "a.csv"),
        ("4 3\n5 9 3\n8 2 7\n4 6 11\n10 1 12\n", "a.txt"),
        (BARE.replace("4 3", "4 3 873654221 1278 1232"), "a.txt"),
        (TABLE, "a.csv"),
        ("job,Cut,Weld,Paint,Notes\nA,5,9,3,urgent\nB,8,2,7,\nC,4,6,11,2\nD,10,1,12,\n", "a.csv"),
        ("Week 12\n\n" + TABLE.replace(",", ";").replace("job", "Auftrag"), "a.csv"),
        ("Cut,Weld,Paint\n5,9,3\n8,2,7\n4,6,11\n10,1,12\n", "a.csv"),
        ("Order,1,2,3\n1007,5,9,3\n1003,8,2,7\n1004,4,6,11\n1001,10,1,12\n", "a.csv"),
        (",0,1,2\n0,5,9,3\n1,8,2,7\n2,4,6,11\n3,10,1,12\n", "a.csv"),
        ("A,5,9,3\nB,8,2,7\nC,4,6,11\nD,10,1,12\n", "a.csv"),
        ("machine,A,B,C,D\nCut,5,8,4,10\nWeld,9,2,6,1\nPaint,3,7,11,12\n", "a.csv"),
        (",J1,J2,J3,J4\nM1,5,8,4,10\nM2,9,2,6,1\nM3,3,7,11,12\n", "a.csv"),
    ],
)
def test_every_layout_gives_the_same_times(text, name):
    assert read(text, name).times.tolist() == TIMES


def test_a_table_names_the_solution_and_survives_json():
    shop = read(json.dumps(read(TABLE, "a.csv", None).to_document()), "a.json", None)
    assert shop.machine_names == ("Cut", "Weld", "Paint")
    checked = shop.evaluate([3, 4, 1, 2])
    assert (checked.objective, checked.named_solution) == (43, ["C", "D", "A", "B"])


def test_a_bare_square_is_never_read_in_silence():
    with pytest.warns(InputWarning, match="a row for each machine"):
        assert read("2 2\n1 2\n3 4\n").times.tolist() == [[1, 3], [2, 4]]


def test_a_public_square_is_known_either_way_round(public_data):
    shop = read((public_data / "flowshop/taillard/ta022.fsp").read_text())

    def bare(rows):
        return "20 20\n" + "\n".join(" ".join(map(str, row)) for row in rows)

    assert read(bare(shop.times.T)).best_known == 2099
    with pytest.warns(InputWarning, match="a row for each job"):
        assert read(bare(shop.times)).best_known == 2099


def test_pairs_could_be_either_shop():
    with pytest.raises(InputError, match="flowshop and as jobshop; say which"):
        read(PAIRS, problem=None)


@pytest.mark.parametrize(
    "text", [",A,B,C\nA,0,1,2\nB,1,0,3\n", "0,1,2,3\n1,0,4,5\n2,4,0,6\n", "1,2\n3,4\n5,6\n7,9\n"]
)
def test_faulty_distances_and_points_do_not_become_flow_shops(text):
    with pytest.raises(InputError):
        read(text, "a.csv", None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PAIRS.replace("0 8 1 2", "1 8 0 2"), "line 3: job 2 .* so this is a job shop"),
        (PAIRS + "SSD\nM0\n0 1 2 3\n", "line 8: .*setup times"),
        (BARE.replace(" 6 ", " "), "line 3: .*4 numbers each, not 3"),
        (BARE.replace("9 2 6 1\n3", "9 2 6\n1 3"), "line 3: .*4 numbers each, not 3"),
        (BARE[:-10], "end here after 2"),
        (BARE.replace("11", "1l"), "line 4: '1l' is not a whole number"),
        (BARE.replace("11", "-1"), "'-1' is not a whole number"),
        (BARE.replace("11", "1.000"), "'1.000' is not a whole number"),
        (BARE.replace("11", "999999999"), "add up to"),
        ("1000000000 5\n", "1,000,000,000 jobs"),
        ("5000 1000\n1 2 3\n", "5,000,000 operations"),
        (TABLE.replace("11", "2.5"), "line 4: 2.5 is not a whole number"),
        (TABLE.replace(",2,", ",,"), "line 3: column 3 is empty"),
        (TABLE.replace("Paint", "Due date"), "does not model 'Due date'"),
        (TABLE + "Total,27,18,33\n", "neither a job nor a machine"),
        (TABLE.replace("B", "A"), "duplicate name"),
        ('{"problem": "flowshop", "times": [[1, 2], [3]]}', "job 2 has 1 times"),
    ],
)
def test_faults_are_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("shape", [(1, 1), (2, 1), (1, 2), (2, 2), (5, 5), (6, 3), (3, 6)])
@pytest.mark.parametrize("suffix", PROBLEM.writers)
def test_what_is_written_is_read_back(shape, suffix):
    shop = generate_flowshop(*shape)
    with warnings.catch_warnings(action="error"):
        assert read(PROBLEM.writers[suffix](shop), f"a{suffix}").fingerprint == shop.fingerprint


def test_solution_files_count_from_zero_and_may_count_from_one():
    shop, files = read(BARE), PROBLEM.solution_format
    assert files.write(shop, [3, 4, 1, 2], "") == "2 3 0 1\n"
    assert files.read(shop, "2 3 0 1\n", "") == files.read(shop, "3\n4\n1\n2", "") == [3, 4, 1, 2]
    assert files.read(shop, "NAME: a tour", "") is None


@pytest.mark.parametrize("solution", [[], [1, 2, 3, 3], [[1, 2], [3, 4]], [1, 2, None, {}]])
def test_what_is_no_order_is_infeasible(solution):
    assert not read(BARE).evaluate(solution).feasible
