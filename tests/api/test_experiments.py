import csv
import io
import json
import zipfile

import pytest

from lekbench.replies import Run
from lekbench_store import runs
from lekbench_store.control import delete_experiment
from lekbench_store.errors import NotFound
from tests.service import SMALL_SPEC


def post(http, **changes):
    return http.post("/v1/experiments", json=SMALL_SPEC | changes)


def test_a_submission_is_accepted_and_says_why_nothing_moves(http):
    reply = post(http)
    assert reply.status_code == 202
    status = http.get(reply.headers["Location"]).json()
    assert status == reply.json()
    assert (status["state"], status["runs"]["queued"]) == ("queued", 3)
    assert "no worker is connected" in status["waiting"]


def test_a_repeated_request_makes_no_second_experiment(http):
    request = {"json": SMALL_SPEC, "headers": {"Idempotency-Key": "once"}}
    ids = {http.post("/v1/experiments", **request).json()["id"] for _ in range(2)}
    ids.add(http.post("/v1/experiments?resume=true", json=SMALL_SPEC).json()["id"])
    assert len(ids) == 1
    assert post(http).json()["id"] not in ids


def test_a_yaml_spec_resolves_for_each_problem(http):
    spec = "algorithms: [{name: dbmo, grid: {mates: [2, 3]}}]\ninstances: [uniform-50, port-25x5]"
    location = http.post("/v1/experiments", content=spec).headers["Location"]
    setups = http.get(f"{location}/spec").json()["setups"]
    assert [(s["label"], s["params"]["mates"], s["budget"]["generations"]) for s in setups] == [
        ("dbmo (mates=2)", 2, 4000),
        ("dbmo (mates=3)", 3, 4000),
        ("dbmo (mates=2)", 2, 2000),
        ("dbmo (mates=3)", 3, 2000),
    ]


def test_a_bad_spec_gets_422_with_its_cause_and_queues_nothing(http, store):
    def raw(text):
        return http.post("/v1/experiments", content=text)

    aliases = "".join(f"{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))
    for reply, cause in (
        (post(http, algorithms=["dbmoo"]), "did you mean 'dbmo'"),
        (post(http, algorithms=[{"name": "ga", "params": {"elite": 1}}]), "'elites'"),
        (post(http, instances=["uniform-50", "uniform-51"]), "did you mean 'uniform-50'"),
        (post(http, instances=["/etc/hostname"]), "unknown instance"),
        (post(http, sedes=3), "'seeds'"),
        (post(http, name="a\0b"), "unprintable"),
        (post(http, seeds=[2**64]), "seeds"),
        (post(http, seeds=10**6, algorithms=["ga", "pso"]), "1,000,000"),
        (raw(json.dumps(SMALL_SPEC | {"name": "\ud800"})), "name"),
        (raw(json.dumps(SMALL_SPEC | {"budget": {"seconds": float("nan")}})), "NaN"),
        (raw(json.dumps(SMALL_SPEC).replace("3", "9" * 9000)), "digits"),
        (raw("[" * 10**5), "nested"),
        (raw("0: &a0 x\n" + aliases), "aliases"),
        (raw("name: Репо".encode("cp1251")), "save it as UTF-8"),
        (raw(""), "not a spec"),
    ):
        assert reply.status_code == 422
        assert reply.headers["Content-Type"] == "application/problem+json"
        assert cause in reply.json()["detail"]
    assert store.value("SELECT (SELECT count(*) FROM runs) + count(*) FROM instances") == 0


def test_ids_and_cursors_that_cannot_be_are_refused(http):
    for path, status in (
        *((f"/v1/experiments/7{part}", 404) for part in ("", "/runs", "/summary", "/export")),
        ("/v1/experiments/7/comparison", 404),
        ("/v1/experiments/seven", 404),
        ("/v1/runs/7", 404),
        (f"/v1/runs/{2**64}", 422),
        ("/v1/instances/a%00b", 422),
        ("/v1/experiments?limit=1001", 422),
        ("/v1/experiments?cursor=YWJj", 422),
        ("/v1/instances?cursor=AA", 422),
        ("/v1/workers?cursor=!", 422),
    ):
        reply = http.get(path)
        assert (reply.status_code, reply.json()["status"]) == (status, status), path


def test_pages_of_one_item_add_up_to_the_whole_list(http, store):
    for generations in (1, 2):
        spec = {"instances": ["uniform-50", "port-25x5"], "budget": {"generations": generations}}
        experiment = store.submit(seeds=1, **spec)
        store.complete(experiment, [1, 2])
    for path in ("algorithms", "instances", "experiments", "leaderboard", "experiments/2/runs"):
        items, cursor = [], ""
        while cursor is not None:
            page = http.get(f"/v1/{path}", params={"limit": 1, "cursor": cursor}).json()
            assert len(page["items"]) == 1
            items, cursor = items + page["items"], page["next"]
        assert len(items) > 1
        assert items == http.get(f"/v1/{path}").json()["items"]


def test_lists_filter_by_state_and_name(http, store):
    partly_done, cancelled = store.submit(name="mine"), store.submit(reuse=False)
    store.complete(partly_done, [5])
    assert http.post(f"/v1/experiments/{cancelled}/cancel").json()["state"] == "cancelled"

    def listed(path, key):
        return [item[key] for item in http.get(f"/v1/experiments{path}").json()["items"]]

    assert listed("?state=cancelled", "id") == [str(cancelled)]
    assert listed("?name=mine", "state") == ["running"]
    assert listed(f"/{partly_done}/runs?state=queued", "seed") == [1, 2]
    assert listed(f"/{partly_done}/runs?state=succeeded&details=true", "trace") == [[[1, 0.5, 5]]]
    assert http.post(f"/v1/experiments/{cancelled}/retry").json()["runs"]["queued"] == 3


def test_the_comparison_and_every_export_hold_the_runs(http, store, monkeypatch):
    monkeypatch.setattr(runs, "_BATCH", dict.fromkeys(runs._BATCH, 2))
    experiment = store.submit(algorithms=["ga", "dbmo"])
    objectives = [701, 702, 703, 601, 602, 603]
    store.complete(experiment, objectives)
    path = f"/v1/experiments/{experiment}"

    def export(format):
        return http.get(f"{path}/export", params={"format": format}).raise_for_status()

    assert http.get(f"{path}/comparison").json()["control"] == "dbmo"
    assert http.get(f"{path}/comparison?control=ga").json()["control"] == "ga"
    assert http.get(f"{path}/comparison?control=pso").status_code == 422
    assert [run["objective"] for run in export("json").json()] == objectives
    rows = csv.DictReader(io.StringIO(export("csv").text))
    assert [int(row["objective"]) for row in rows] == objectives
    assert r"\textbf{601}" in export("latex").text
    assert len(zipfile.ZipFile(io.BytesIO(export("iohprofiler").content)).namelist()) == 4
    assert "601" in export("html").text


def test_latex_decides_by_the_chosen_metric_and_level(http, store):
    instances, budget = ["uniform-50", "uniform-100"], {"evaluations": 100}
    experiment = store.submit(
        algorithms=["ga", "dbmo"], instances=instances, seeds=1, budget=budget
    )
    for message in store.issue(experiment, 4):
        claim = store.claim(message)
        # ga is good from the start, and dbmo a little better at the very end.
        at, objective = (1, 101) if claim.algorithm == "ga" else (99, 100)
        store.finish(message, claim, objective, evaluations=100, trace=[(at, 0.5, objective)])

    def latex(**tests):
        return http.get(f"/v1/experiments/{experiment}/export", params={"format": "latex"} | tests)

    assert "\ndbmo & ga & " in latex().text.partition("Pair by pair, by objective")[2]
    chosen = latex(metric="primal_integral", alpha=0.1).text.partition("by primal integral")[2]
    assert "\nga & dbmo & " in chosen
    assert "correction at 0.1." in chosen


def test_an_export_breaks_off_loudly_if_its_experiment_is_deleted(store, monkeypatch):
    monkeypatch.setattr(runs, "_BATCH", {Run: 2})
    experiment = store.submit()
    streamed = runs.all_runs(store.engine, Run, experiment)
    next(streamed)
    store.control(delete_experiment, experiment)
    with pytest.raises(NotFound):
        list(streamed)
