import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from lekbench_cli.main import app

R_TABLES = ["paper-tsp", "paper-bap", "ties", "decimal-ties", "holm-vs-hochberg", "two-algorithms"]


def compare(*arguments):
    return CliRunner().invoke(app, ["compare", *map(str, arguments)], catch_exceptions=False).stdout


def leaves(value, path=()):
    if not isinstance(value, dict):
        return {path: value}
    return {at: leaf for key in value for at, leaf in leaves(value[key], (*path, key)).items()}


@pytest.fixture
def scores(tmp_path):
    path = tmp_path / "scores.csv"
    path.write_text(
        "instance,[bold]a,b\n" + "".join(f"p{i},{i + 1},{2 * i + 2}\n" for i in range(9))
    )
    return path


@pytest.mark.parametrize("name", R_TABLES)
def test_rank_tests_match_r(name):
    table = Path(__file__).parent / "rank-tests" / f"{name}.csv"
    expected = json.loads(table.with_suffix(".expected.json").read_text())
    found = json.loads(compare(table, "--json"))
    assert found["control"] == expected.pop("control")
    found = leaves({key: found[key] for key in expected})
    assert found.keys() == leaves(expected).keys()
    for path, value in leaves(expected).items():
        assert found[path] == (value and pytest.approx(value, rel=1e-9, abs=0)), path


def test_the_verdict_comes_first_and_the_scale_is_named(scores):
    printed = compare(scores, "--scale", "gap")
    assert printed.startswith("[bold]a ranks first of 2 algorithms on 9 instances")
    assert "Warning: Only 9 instances" in printed
    assert "It weighs gaps." in printed


def test_maximize_control_and_alpha_reach_the_tests(scores):
    found = json.loads(compare(scores, "--maximize", "--control=[bold]a", "--alpha=0.01", "--json"))
    assert "at 0.01, [bold]a is significantly worse than b." in " ".join(found["verdict"])


def test_a_plot_and_a_report_leave_stdout_to_the_json(scores, tmp_path):
    plot, report = tmp_path / "ranks.pdf", tmp_path / "report.html"
    found = json.loads(compare(scores, "--json", "--plot", plot, "--report", report))
    assert plot.read_bytes().startswith(b"%PDF")
    assert found["verdict"][0] in report.read_text()
