"""What users stored with a release opens whole, and their plug-ins go on working."""

import pytest

from tests.release import seeds, stored
from tests.release.command import document, document_with
from tests.release.compatibility import differences
from tests.release.versions import NEW_VERSIONS


def stored_experiment(then, service, name):
    return service.client.experiment(then["service"]["experiments"][name]["status"]["id"])


def submit_again(then, service, name, **changes):
    spec = then["service"]["experiments"][name]["spec"]["spec"]
    return service.submit(spec | changes).wait(timeout=240, progress=False)


def outcome(run):
    return run.state, run.algorithm_version, seeds.found(run.model_dump(mode="json"))


@pytest.mark.parametrize(
    "part", ["experiments", "comparison", "leaderboards", "instances", "tokens"]
)
def test_the_service_answers_as_it_did(part, then, opened):
    assert differences(then["service"][part], opened[1][part]) == []


def test_stored_runs_make_a_latex_table(then, service):
    experiment = stored_experiment(then, service, "own files")
    table = service.get(f"/v1/experiments/{experiment.id}/export", format="latex").text
    assert [name for name in ("tuned", "drill", "towns") if name not in table] == []


def test_tokens_keep_their_rights(then, service):
    def status(method, secret):
        headers = {"Authorization": f"Bearer {secret}"}
        return service.http.request(method, "/v1/experiments", headers=headers).status_code

    reader = then["secrets"]["reader"]
    assert [status("GET", reader), status("POST", reader), status("GET", "x")] == [200, 403, 401]


@pytest.mark.parametrize("name", stored.EXPERIMENTS)
def test_the_same_spec_reuses_every_result(name, release, then, service):
    old = stored_experiment(then, service, name).runs(details=True)
    new = submit_again(then, service, name).runs(details=True)
    for before, after in zip(old, new, strict=True):
        allowed = NEW_VERSIONS.get((release.name, before.algorithm_name))
        if allowed and allowed.version == after.algorithm_version:
            assert (after.state, after.reused) == ("succeeded", False)
        else:
            assert outcome(after) == outcome(before)
            assert after.reused == (before.state == "succeeded"), before.algorithm


@pytest.mark.parametrize("name", ["plug-in algorithms", "plug-in problem"])
def test_plug_ins_find_the_same_afresh(name, then, service):
    old = stored_experiment(then, service, name).runs(details=True)
    new = submit_again(then, service, name, reuse=False).runs(details=True)
    assert list(map(outcome, new)) == list(map(outcome, old))
    assert not any(run.reused for run in new)


def test_a_plug_in_problem_reads_and_solves_its_file_without_a_service(then, service):
    run = stored_experiment(then, service, "plug-in problem").runs(details=True)[0]
    flags = [f"--algorithm={run.algorithm}", f"--generations={run.budget.generations}"]
    result = document_with(stored.QAP, "solve", stored.INPUTS["workshop"], *flags)
    assert (result["algorithm_version"], seeds.found(result)) == outcome(run)[1:]


def test_cancelled_runs_can_be_taken_up_again(then, service):
    experiment = stored_experiment(then, service, "cancelled")
    experiment.retry()
    [run] = experiment.wait(timeout=240, progress=False).runs()
    assert (run.state, run.reused, run.feasible) == ("succeeded", False, True)


@pytest.mark.parametrize("name", stored.INPUTS)
def test_a_file_is_still_the_content_that_was_uploaded(name, service):
    reply = stored.upload(service, stored.INPUTS[name])
    assert reply.status_code == 200, reply.text


def test_the_instance_library_opens(then, service):
    assert differences(then["library"], stored.read_library(service.data_dir)) == []
    listed = document("instances", "list", "--data-dir", service.data_dir)["items"]
    assert {item["name"] for item in listed if item["origin"] == "library"} == set(then["library"])


def test_the_check_notices_a_changed_value_a_lost_field_and_a_lost_row():
    then = {"runs": [{"objective": 7, "mean": 0.3}]}
    assert differences(then, {"runs": [{"objective": 7, "mean": 0.1 + 0.2, "new": 1}]}) == []
    for runs in ([{"objective": 8, "mean": 0.3}], [{"objective": 7}], []):
        assert len(differences(then, {"runs": runs})) == 1
