import json

import pytest
from typer.testing import CliRunner

import lekbench
from lekbench.errors import InputError
from lekbench.problems.bap.generate import generate_bap
from lekbench_cli.main import app


def reproduce(*arguments):
    return CliRunner().invoke(app, ["reproduce", *map(str, arguments)], catch_exceptions=False)


def test_the_study_runs_through_the_service_with_the_papers_settings(
    public_data, stack_client, tmp_path
):
    # Other content under the paper's name must not take its place.
    stack_client.upload(generate_bap(5, 2, seed=0), name="i28")
    options = ["--only=i28", "--seeds=1", "--json", "--url", stack_client.url]
    with pytest.warns(UserWarning, match="other content under the name 'i28'"):
        done = reproduce(*options, "--instances", public_data, "--output", tmp_path)

    assert done.exit_code == 0
    found = json.loads(done.stdout)["problems"]["bap"]
    rows = {row["algorithm"]: row for row in found["summary"]["rows"]}
    assert list(rows) == ["dbmo", "pso", "ga", "rkbmo", "dpso"]
    file = public_data / "berth/cordeau/i28.txt"
    alone = lekbench.solve(file, "dbmo", params={"population": 100}, generations=2000)
    assert (rows["dbmo"]["instance"], rows["dbmo"]["best"]) == ("i28", alone.objective)
    page = (tmp_path / "reproduction.md").read_text("utf-8")
    assert f"| i28 | 1,359 | {alone.objective:,.1f} (1,379.0) |" in page
    assert "Best solutions" in (tmp_path / "bap.html").read_text("utf-8")


def test_an_unusable_output_folder_is_refused_before_anything_runs(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="is not a folder"):
        reproduce("--output", tmp_path / "file")
