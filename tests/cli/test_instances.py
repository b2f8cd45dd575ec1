import json
import sys
from typing import NamedTuple

import pytest

from lekbench import load_instance
from lekbench.instances import catalogue, example_names
from lekbench_cli.main import main
from tests.instances.samples import CORDEAU, PLACES, TSPLIB


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def names(self):
        return [item["name"] for item in self.json["items"]]


@pytest.fixture
def lekbench(monkeypatch, capsys, tmp_path):
    """The command, run in a folder that holds five.tsp and port.txt."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "five.tsp").write_text(TSPLIB)
    (tmp_path / "port.txt").write_text(CORDEAU)

    def run(line):
        monkeypatch.setattr(sys, "argv", ["lekbench", *line.split()])
        with pytest.raises(SystemExit) as stop:
            main()
        return Outcome(stop.value.code, *capsys.readouterr())

    return run


def test_an_import_goes_by_name_until_it_is_removed(lekbench):
    assert lekbench("instances import five.tsp --name Mine --best-known 1602").code == 0
    assert lekbench("instances list --json").names == ["Mine", *example_names()]
    shown = lekbench("instances show mine --json").json
    assert (shown["size"], shown["best_known"], shown["metric"]) == (5, 1602, "EUC_2D")
    assert lekbench("instances import port.txt --name mine").code == 2
    assert lekbench("instances import port.txt --name mine --replace").code == 0
    assert "berths" in lekbench("instances show mine").out
    assert [lekbench("instances remove mine").code for _ in range(2)] == [0, 2]


def test_each_data_folder_has_its_own_library(lekbench):
    lekbench("instances import five.tsp --data-dir other")
    assert "five" in lekbench("instances list --data-dir other").out
    assert "five" not in lekbench("instances list --all").out


def test_a_partly_failed_import_reports_both_parts(lekbench):
    outcome = lekbench("instances import missing.tsp five.tsp --json")
    assert (outcome.code, outcome.names) == (2, ["five"])
    assert outcome.err.startswith("error: cannot read missing.tsp")


def test_a_warning_is_one_plain_line(lekbench, tmp_path):
    (tmp_path / "places.csv").write_text(PLACES, "cp1252")
    assert lekbench("instances show places.csv").err.startswith("warning: places.csv is not UTF-8")
    assert lekbench("instances show places.csv --encoding cp1252").err == ""


def test_the_papers_instances_are_fetched(lekbench, mirror, public_data):
    for entry in catalogue.select(["paper"]):
        path = next(public_data.rglob(f"{entry.name}.t??"))
        mirror.files[entry.url] = path.read_bytes()
    withheld = mirror.files.popitem()
    partial = lekbench("instances fetch paper --json")
    assert (partial.code, len(partial.names)) == (1, 24)
    mirror.files.update([withheld])
    outcome = lekbench("instances fetch PAPER --json")
    assert (outcome.code, len(outcome.names), len(mirror.asked)) == (0, 25, 26)
    assert all(item["best_known"] for item in outcome.json["items"])


def test_offline_a_fetch_stops_at_the_first_failure(lekbench):
    outcome = lekbench("instances fetch paper")
    assert (outcome.code, outcome.err.count("lekbench instances import")) == (1, 1)
    assert lekbench("instances fetch papers").code == 2


@pytest.mark.parametrize(
    ("what", "file"),
    [
        ("tsp --cities 30 --kind clustered", "made.tsp"),
        ("tsp --cities 30", "made.json"),
        ("bap --vessels 30 --berths 4", "made.json"),
    ],
)
def test_a_generated_file_holds_what_the_library_gets(lekbench, what, file):
    made = lekbench(f"instances generate {what} --seed 7 --json").json
    lekbench(f"instances generate {what} --seed 7 --output {file}")
    assert made["size"] == 30
    assert load_instance(file).fingerprint == load_instance(made["name"]).fingerprint


@pytest.mark.parametrize(
    "what", ["tsp --cities 2000000000", "tsp --kind grid", "bap --berths 0", "bap -o port.tsp"]
)
def test_a_bad_request_to_generate_exits_with_2(lekbench, what):
    assert lekbench(f"instances generate {what}").code == 2


def test_evaluate_gives_the_objective_or_the_reasons(lekbench, tmp_path):
    (tmp_path / "good.json").write_text("[[1], [2, 3]]")
    (tmp_path / "bad.json").write_text("[[1, 2], [3]]")
    assert lekbench("evaluate port.txt good.json").out == "port: feasible, objective 59\n"
    bad = lekbench("evaluate port.txt bad.json --json").json
    assert (bad["feasible"], bad["objective"]) == (False, None)
    assert bad["reasons"] == ["vessel 2 may not use berth 1"]
    assert lekbench("evaluate port.txt port.txt").code == 2


def test_with_a_url_instances_go_to_the_service(lekbench, running_stack):
    url = f"--url {running_stack.url} --json"
    assert lekbench(f"instances import five.tsp --name sent --best-known 1602 {url}").code == 0
    assert "sent" in lekbench(f"instances list {url}").names
    assert lekbench(f"instances show sent {url}").json["best_known"] == 1602
    assert lekbench(f"instances import port.txt --name sent {url}").code == 2
    assert "did you mean 'sent'" in lekbench(f"instances show sant {url}").err
    assert "sent" not in lekbench("instances list --json").names
