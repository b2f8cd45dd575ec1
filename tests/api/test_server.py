"""The API as its own process, with real workers behind it."""

import json
import subprocess
import sys

import pytest

import lekbench
from benchmarks.service.cluster import Cluster
from lekbench.problems.bap.generate import generate_bap


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("server"), plugins=[]) as cluster:
        cluster.start_api()
        cluster.start_worker(slots=2)
        cluster.await_ready(slots=2)
        yield cluster


def test_with_curl_alone_an_experiment_gives_what_solve_gives(cluster, public_data):
    def curl(path, *flags):
        command = ["curl", "-sS", "--fail-with-body", "--noproxy", "*", *flags, cluster.url + path]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)

    files = {name: public_data / "tsplib" / f"{name}.tsp" for name in ("kroA100", "lin318")}
    raw = curl("/v1/instances?name=kroA100", "--data-binary", f"@{files['kroA100']}")
    form = curl("/v1/instances?name=lin318", "-F", f"file=@{files['lin318']}")
    assert (raw["best_known"], form["best_known"]) == (21282, 42029)
    spec = {"algorithms": ["dbmo"], "instances": [*files], "seeds": 10}
    spec["budget"] = {"generations": 200}
    path = f"/v1/experiments/{curl('/v1/experiments', '-d', json.dumps(spec))['id']}"
    cluster.until(lambda: curl(path)["state"] == "succeeded", pause=0.2)

    runs = curl(f"{path}/runs")["items"]
    for row in curl(f"{path}/summary")["rows"]:
        file = files[row["instance"]]
        solved = [lekbench.solve(file, seed=seed, generations=200) for seed in range(10)]
        objectives = [result.objective for result in solved]
        assert [run["objective"] for run in runs if run["instance"] == file.stem] == objectives
        assert (row["best"], row["mean"]) == (min(objectives), sum(objectives) / 10)
    detail, result = curl(f"/v1/runs/{runs[-1]['id']}"), solved[-1].model_dump(mode="json")
    for field in result.keys() - {
        "seconds",
        "seconds_to_best",
        "cpu_seconds",
        "peak_memory_mb",
        "trace",
    }:
        assert detail[field] == result[field], field
    assert detail["provenance"]["versions"]["lekbench"] == lekbench.__version__


def test_an_optimum_that_a_worker_proves_becomes_the_best_known_value(cluster):
    port = generate_bap(8, 2)
    cluster.upload("own-port", port)
    assert cluster.get("/v1/instances/own-port")["best_known"] is None
    cluster.await_end(cluster.submit("exact", instances=["own-port"], seeds=1))
    optimum = lekbench.solve(port, "exact").lower_bound
    assert cluster.get("/v1/instances/own-port")["best_known"] == optimum > 0


def test_metrics_count_runs_and_time_requests_by_route(cluster):
    cluster.await_end(cluster.submit("dbmo", seeds=2, budget={"generations": 1}))
    [(succeeded,)] = cluster.sql("SELECT count(*) FROM runs WHERE state = 'succeeded'")
    metrics = cluster.http.get("/metrics").text
    assert f'lekbench_runs{{state="succeeded"}} {succeeded}.0' in metrics
    assert 'route="/v1/experiments/{id}",status="200"' in metrics
    assert "lekbench_queue_depth " in metrics


@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_reply_outside_its_schema(cluster, tmp_path):
    experiment = cluster.submit("dbmo", seeds=2, budget={"generations": 1})
    cluster.await_end(experiment)
    conformance = ("status_code", "content_type", "response_headers", "response_schema")
    checks = ["not_a_server_error", *(f"{part}_conformance" for part in conformance)]
    done = subprocess.run(
        [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{cluster.url}/openapi.json"),
            *(f"--checks={','.join(checks)}", "--phases=examples,coverage,fuzzing"),
            *("--max-examples=10", "--seed=1", "--suppress-health-check=all"),
            "--request-timeout=120",
        ],
        capture_output=True,
        text=True,
        cwd=tmp_path,
    )
    for status in cluster.get("/v1/experiments", limit=1000)["items"]:
        cluster.ask("DELETE", f"/v1/experiments/{status['id']}")
    assert done.returncode == 0, done.stdout + done.stderr
