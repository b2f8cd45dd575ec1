"""The service's side of a tuning, with runs that are finished by hand."""

import re
from dataclasses import replace

import pytest

from lekbench.algorithms import ga
from lekbench.parsing.yaml_text import parse_yaml
from lekbench.tuning.conclusion import flow
from lekbench_store import attempts

UNSEEN = ["uniform-100", "uniform-200", "clustered-80", "clustered-150", "port-25x5", "port-40x8"]
SPEC = {
    "name": "<b>mine</b>",
    "algorithm": "ga",
    "space": {"population": {"min": 2, "max": 100}},
    "params": {"elites": 5},
    "instances": ["uniform-50"],
    "test_instances": UNSEEN,
    "test_seeds": 1,
    "runs": 20,
    "budget": {"seconds": 1},
}
OUTCOME = {
    "winner": 1,
    "params": {"elites": 5, "population": 30},
    "defaults": {"population": 200},
    "contenders": [
        {"candidate": it, "first_run": it, "runs": 1, "failed": 0, "gap_percent": 5 - 5 * it}
        for it in (0, 1)
    ],
    "leaders": [[2, 1]],
    "importance": {"population": 1},
}


def step(position, candidates, newcomers=(), seed=7):
    runs = [{"candidate": it, "instance": "uniform-50", "seed": seed} for it in candidates]
    return {"position": position, "newcomers": newcomers, "runs": runs}


def opened(http, **changes):
    first = step(0, [0, 1], [{}, {"population": 30}])
    reply = http.post("/v1/tunings", json={"spec": SPEC | changes, "first": first})
    assert reply.status_code == 202, reply.text
    return reply.json()["race"]["id"]


def in_test(http, store, **outcome):
    id = opened(http)
    store.complete(id, [105, 100])
    return id, http.post(f"/v1/tunings/{id}/outcome", json=OUTCOME | outcome).json()["test"]["id"]


def finish_test(store, test, **objectives):
    """Each label's objectives by instance. None fails."""
    messages = sorted(store.issue(test, 12), key=lambda message: message.run_id)
    in_order = [it for pair in zip(*objectives.values(), strict=True) for it in pair]
    for message, objective in zip(messages, in_order, strict=True):
        claim = store.claim(message)
        if objective is None:
            attempts.fail(store.conn, message, "it broke")
        else:
            store.finish(message, claim, objective)


def test_a_trial_applies_the_algorithms_own_rules_and_stores_no_experiment(http):
    trial = {"spec": SPEC, "candidates": [{"population": 30}, {"population": 3}]}
    valid, invalid = http.post("/v1/tunings/trials", json=trial).json()["refusals"]
    assert valid is None
    assert "elites" in invalid
    assert http.get("/v1/experiments").json()["items"] == []


def test_a_step_is_queued_once_and_only_in_its_place_and_within_the_runs(http, store):
    id = opened(http)

    def send(body):
        return http.post(f"/v1/tunings/{id}/steps", json=body).status_code

    second = step(2, [1, 2], [{"population": 40}], seed=8)
    assert (send(second), send(second)) == (204, 204)
    assert send(second | {"newcomers": [{"population": 41}]}) == 409
    assert send(step(9, [1])) == 409
    assert send(step(4, [1] * 17)) == send(step(4, [3])) == 422
    assert send(step(4, [3], [{"population": 3}])) == 422
    unseen = {"runs": [{"candidate": 1, "instance": UNSEEN[0], "seed": 1}]}
    assert send(step(4, []) | unseen) == 422
    assert store.value("SELECT count(*) FROM runs") == 4
    assert len(http.get(f"/v1/tunings/{id}").json()["candidates"]) == 3
    assert store.counts(id) == {"queued": 20}


def test_ended_runs_come_in_order_and_wait_for_an_earlier_one(http, store):
    id = opened(http)
    first, second = sorted(store.issue(id, 2))
    store.finish(second, store.claim(second), 100)
    assert http.get(f"/v1/tunings/{id}/ended").json() == []
    store.finish(first, store.claim(first), 105)
    ended = http.get(f"/v1/tunings/{id}/ended").json()
    assert [(run["algorithm"], run["objective"]) for run in ended] == [
        *(("default", 105), ("candidate 1", 100))
    ]
    assert http.get(f"/v1/tunings/{id}/ended?least=3").json() == []
    assert http.get(f"/v1/tunings/{id}/ended?after={ended[0]['id']}").json() == ended[1:]


def test_a_tuning_without_its_command_says_so_and_can_be_cancelled_and_taken_up(http, store):
    id = opened(http)
    store.complete(id, [105, 100])
    for table, column in [("experiments", "created_at"), ("tallies", "changed_at")]:
        store.value(f"UPDATE {table} SET {column} = now() - interval '1 minute' RETURNING 1")
    assert "the same `lekbench tune`" in store.status(id).waiting
    assert http.post(f"/v1/experiments/{id}/cancel").json()["state"] == "cancelled"
    assert http.post(f"/v1/tunings/{id}/steps", json=step(2, [1], seed=8)).status_code == 409
    assert opened(http) == id != opened(http, seed=1)
    assert store.counts(id) == {"succeeded": 2, "queued": 18}
    assert http.get(f"/v1/experiments/{id}/export?format=html").status_code == 409


def test_a_race_that_spent_its_runs_and_stopped_without_a_winner_has_not_succeeded(http, store):
    id = opened(http)
    http.post(f"/v1/tunings/{id}/steps", json=step(2, range(2, 20), [{"population": 9}] * 18))
    store.complete(id, [None] * 20)
    status = http.post(f"/v1/experiments/{id}/cancel").json()
    assert (status["state"], status["runs"]["succeeded"]) == ("cancelled", 20)
    assert "There is no winner" in http.get(f"/experiments/{id}").text


def test_a_copy_of_a_raced_instance_is_no_test(http):
    towns = "x,y\n0,0\n1,5\n4,2\n7,7\n3,9\n"
    for name in "ab":
        assert http.post(f"/v1/instances?name={name}", content=towns).is_success
    spec = SPEC | {"instances": ["a"], "test_instances": ["b"]}
    reply = http.post("/v1/tunings", json={"spec": spec, "first": step(0, [0], [{}])})
    assert "'b' is a copy of 'a'" in reply.json()["detail"]


def test_the_test_is_made_once_and_shares_the_tunings_entry_and_fate(http, store):
    id, test = in_test(http, store)
    again = http.post(f"/v1/tunings/{id}/outcome", json=OUTCOME | {"winner": 0}).json()
    assert (again["test"]["id"], again["outcome"]["winner"]) == (test, 1)
    assert re.findall(r'id="experiment-(\d+)"', http.get("/").text) == [id]
    assert "0 of 12 runs" in http.get("/").text
    http.post(f"/v1/experiments/{id}/cancel")
    assert store.counts(test) == {"cancelled": 12}
    assert opened(http, reuse=True) == id
    assert store.counts(test) == {"queued": 12}
    http.delete(f"/v1/experiments/{id}")
    for table in ("experiments", "tunings", "candidates", "runs", "results"):
        assert store.value(f"SELECT count(*) FROM {table}") == 0


def test_the_verdict_says_plainly_whether_tuning_helped(http, store):
    cases = [
        ([90, 91, 92, 93, 94, 95], 1, "Tuning helped"),
        ([110, 111, 112, 113, 114, 115], 1, "Tuning did not help: the winner is significantly"),
        ([90, 91, 92, 103, 104, 95], 1, "Tuning did not help measurably"),
        ([100] * 6, 1, "Tuning did not help: the winner is no better"),
        ([90, 91, 92, 93, 94, 95], 0, "Tuning did not help: the defaults won"),
        ([None] * 6, 1, "The test is incomplete"),
    ]
    for tuned, winner, headline in cases:
        id, test = in_test(http, store, winner=winner)
        finish_test(store, test, tuned=tuned, default=[100] * 6)
        result = http.get(f"/v1/tunings/{id}/result").json()
        assert result["verdict"][0].startswith(headline)
        assert ("6 of the winner (it broke)" in result["verdict"][-1]) == (None in tuned)
        assert ("We compared" in result["method"]) == bool(winner)
        assert result["helped"] == (headline == "Tuning helped")
        assert http.get(f"/v1/experiments/{id}/comparison").json() == result["test"]
        http.delete(f"/v1/experiments/{id}")


def test_defaults_that_always_fail_are_no_incomplete_test(http, store):
    id, test = in_test(http, store)
    finish_test(store, test, tuned=[100] * 6, default=[None] * 6)
    verdict = http.get(f"/v1/tunings/{id}/result").json()["verdict"]
    assert verdict[0].startswith("The defaults fail in every run")
    assert verdict[1:] == ["These runs failed: 6 of the defaults (it broke)."]


def test_pages_and_report_show_a_tuning_and_keep_its_name_as_text(http, store):
    id = opened(http)
    assert http.get(f"/experiments/{id}").is_success
    id, test = in_test(http, store)
    finish_test(store, test, tuned=[90, 91, 92, 93, 94, 95], default=[100] * 6)
    for address in (f"/experiments/{id}", f"/v1/experiments/{id}/export?format=html"):
        page = http.get(address).text
        assert "- {name: ga, params: {elites: 5, population: 30}}" in page
        assert "We tuned ga" in page
        assert "<b>mine" not in page
        assert "Not drawn" not in page
    assert "candidate 1" in http.get(f"/experiments/{id}/runs").text
    assert "lekbench tune" in http.get(f"/experiments/{id}/setup").text
    for address in (f"/experiments/{id}/tuning/race", "/runs/2/figures/convergence"):
        assert http.get(f"{address}?format=png").content.startswith(b"\x89PNG")


def test_only_a_spec_that_reuses_nothing_runs_a_finished_tuning_anew(http, store):
    id, test = in_test(http, store)
    finish_test(store, test, tuned=[90] * 6, default=[100] * 6)
    assert opened(http) == id
    anew = opened(http, reuse=False)
    assert opened(http, reuse=False) == anew
    test = http.post(f"/v1/tunings/{anew}/outcome", json=OUTCOME).json()["test"]["id"]
    finish_test(store, test, tuned=[90] * 6, default=[100] * 6)
    assert opened(http, reuse=False) != anew


@pytest.mark.parametrize("value", ["swap", "true", "1e3", "a: b", "", "é", 1e-05, None, [1, "x"]])
def test_the_winners_line_reads_back_as_it_was(value):
    assert parse_yaml(flow({"it": value}), "", lambda _: False) == {"it": value}


def test_a_race_never_mixes_two_versions_of_the_code(http, store, monkeypatch):
    id = opened(http)
    store.complete(id, [105, 100])
    with monkeypatch.context() as edit:
        edit.setattr(ga, "ALGORITHM", replace(ga.ALGORITHM, version="edited"))
        for path, body in (("steps", step(2, [0, 1], seed=8)), ("outcome", OUTCOME)):
            reply = http.post(f"/v1/tunings/{id}/{path}", json=body)
            assert (reply.status_code, "has changed since" in reply.text) == (409, True)
        assert opened(http) != id
    assert http.post(f"/v1/tunings/{id}/steps", json=step(2, [0, 1], seed=8)).is_success
