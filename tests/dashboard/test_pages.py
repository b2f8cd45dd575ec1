import html
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import get_args

import httpx
import pytest

import lekbench
from benchmarks.service.cluster import process_tree
from lekbench.analysis.figures.drawings import FIGURES
from lekbench_api.dashboard.figures import ExperimentFigure

SQUARE = b"name,x,y\na,0,0\nb,0,10\nc,10,10\nd,10,0\ne,5,12\nf,3,3\ng,8,1\nh,2,9\n"


def finished(site, algorithm, **spec):
    id = site.submit(algorithm, **{"seeds": [3], "budget": {"evaluations": 300}} | spec)
    site.await_end(id)
    return id, site.get(f"/v1/runs/{site.runs(id)[0]['id']}")


def replayed(site, run, folder):
    page = site.http.get(f"/runs/{run['id']}").text
    command = html.unescape(re.search(r"<code>(curl .*?)</code>", page, re.DOTALL)[1])
    command += f" --json --plugin {shlex.quote(str(site.plugins[1]))}"
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "no_proxy": "*"}
    output = subprocess.check_output(["sh", "-c", command], cwd=folder, env=environment)
    assert [file.name for file in folder.iterdir()] == [f"run-{run['id']}-instance.json"]
    return json.loads(output)


def test_the_replay_command_repeats_a_run_whatever_its_names_hold(site, tmp_path):
    name = '-it\'s $(touch a) `touch b`; {x,y} [1-2] \\ "ü"'
    site.ask("POST", "/v1/instances", params={"name": name, "filename": "a.csv"}, content=SQUARE)
    params = {"motto": " '$(touch c)' = 1 ", "skips": [1, 2], "eager": True, "mood": "wild"}
    _, run = finished(site, {"name": "fussy", "label": name, "params": params}, instances=[name])
    again = replayed(site, run, tmp_path)
    for field in ("params", "seed", "budget", "solution", "objective", "evaluations"):
        assert again[field] == run[field]


def test_a_run_that_the_clock_ended_is_replayed_to_the_same_evaluation(site, tmp_path):
    _, run = finished(site, "dbmo", instances=["port-25x5"], budget={"seconds": 0.05})
    again = replayed(site, run, tmp_path)
    assert (again["evaluations"], again["solution"]) == (run["evaluations"], run["solution"])


def test_both_solution_files_evaluate_to_the_runs_objective(site, tmp_path):
    _, run = finished(site, "fussy")
    for format in ("json", "tour"):
        file = tmp_path / f"solution.{format}"
        file.write_bytes(site.http.get(f"/runs/{run['id']}/solution?format={format}").content)
        assert lekbench.evaluate("uniform-50", file).objective == run["objective"]


def test_runs_are_filtered_and_paged(site):
    entry = {"name": "fussy", "grid": {"eager": [True, False]}}
    spec = {"instances": ["uniform-50", "port-25x5"], "seeds": 3, "budget": {"evaluations": 1}}
    id, _ = finished(site, entry, **spec)
    wanted = {"instance": "port-25x5", "algorithm": "fussy (eager=True)", "state": "succeeded"}
    first = site.http.get(f"/experiments/{id}/runs", params=wanted | {"limit": 2}).text
    second = site.http.get(html.unescape(re.search(r'rel="next" href="(.*?)"', first)[1])).text
    expected = [run["id"] for run in site.runs(id) if wanted.items() <= run.items()]
    assert re.findall(r'id="run-(\d+)"', first + second) == expected
    assert len(expected) == 3


def test_a_figure_is_cached_until_what_it_shows_changes(site):
    upload = {"params": {"name": "square", "filename": "a.csv"}, "content": SQUARE}
    site.ask("POST", "/v1/instances", **upload)
    id, _ = finished(site, "fussy", instances=["square"])
    address = f"/experiments/{id}/figures/gaps"
    first = site.http.get(address)
    assert "Gap to the best found" in first.text
    again = site.http.get(address, headers={"If-None-Match": first.headers["etag"]})
    assert again.status_code == 304
    upload["params"]["best_known"] = 20
    site.ask("POST", "/v1/instances", **upload)
    assert "Gap to the best known" in site.http.get(address).text
    assert "Not drawn" in site.http.get(f"/experiments/{id}/figures/ranks").text
    assert get_args(ExperimentFigure) == FIGURES


def test_other_requests_go_on_while_drawing_is_stuck_and_a_dead_drawer_is_replaced(site):
    site.http.get("/instances/uniform-50/figure").raise_for_status()
    api, *children = process_tree(site.roles[0].pid)
    assert not any("matplotlib" in part.path for part in api.memory_maps())
    (drawer,) = (c for c in children if c.nice() > api.nice())
    drawer.suspend()
    try:
        # More than the API has threads or connections.
        for step in range(45):
            with pytest.raises(httpx.TimeoutException):
                site.http.get(f"/instances/uniform-50/figure?width={2.5 + step / 10}", timeout=0.02)
        assert site.http.get("/workers").status_code == 200
    finally:
        drawer.kill()
    site.until(lambda: site.http.get("/instances/uniform-100/figure").status_code == 200)


FORM = {"a0.name": "ga", "a0": "on", "instances": "uniform-50", "generations": "1", "start": ""}


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"a0": ""}, "algorithms", "at least one"),
        ({"instances": []}, "instances", "at least one"),
        ({"instances": "unifrom-50"}, "instances", "did you mean"),
        ({"instances": "a\0"}, "instances", "unprintable"),
        ({"a0.name": "gaa"}, "a0", "did you mean"),
        ({"a1.name": "ga", "a1": "on"}, "algorithms", "its own label"),
        ({"a0.params.population": "4", "a0.params.elites": "9"}, "algorithms", "elites"),
        ({"a0.params.mutation_rate": "0,1"}, "a0.params.mutation_rate", "without commas"),
        ({"a0.params.mutation_rate": "0.1, 7"}, "a0.params.mutation_rate", "less than or equal"),
        ({"a0.label": "x" * 201}, "a0.label", "200 characters"),
        ({"name": "a\0b"}, "name", "unprintable"),
        ({"seeds": "1, 1"}, "seeds", "appears 2 times"),
        ({"seeds": "1,000"}, "seeds", "without commas"),
        ({"seeds": "many"}, "seeds", "integer"),
        ({"evaluations": "10.000"}, "evaluations", "without points"),
        ({"seconds": "NaN"}, "seconds", "finite"),
        ({"workers": "xeon, epyc"}, "workers", "one word"),
        ({"memory_mb": "2 GB"}, "memory_mb", "integer"),
    ],
)
def test_a_fault_in_the_form_is_told_at_its_field(site, change, field, words):
    reply = site.http.post("/experiments/new", data=FORM | change)
    assert reply.status_code == 422
    assert words in dict(re.findall(r'class="fault" id="(.*?)-error">(.*?)</p>', reply.text))[field]
    assert site.get("/v1/experiments")["items"] == []


def test_a_form_sent_twice_makes_one_experiment_unless_it_was_changed(site):
    def post(**change):
        return site.http.post("/experiments/new", data=FORM | {"nonce": "n"} | change)

    assert post().headers["location"] == post().headers["location"]
    assert post(seeds="2").headers["location"] != post().headers["location"]


def test_an_upload_keeps_the_good_files_and_names_the_bad(site):
    files = [("files", ("square.csv", SQUARE)), ("files", ("notes.tsp", b"hello"))]
    reply = site.http.post("/instances", files=files)
    assert reply.status_code == 422
    assert "notes.tsp" in re.search(r'id="files-error">(.*?)</p>', reply.text)[1]
    assert [found["name"] for found in site.get("/v1/instances")["items"]] == ["square"]

    options = {"name": "a b", "best_known": "41.5"}
    reply = site.http.post("/instances", files=files[:1], data=options)
    assert reply.headers["location"] == "/instances/a%20b"
    assert site.get("/v1/instances/a b")["best_known"] == 41.5
    assert site.http.post("/instances/a b/delete").status_code == 303
    assert site.http.get("/v1/instances/a b").status_code == 404
