"""How long callers wait."""

import json
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection

import psutil

from benchmarks.service.cluster import process_tree, sleeper, temporary_cluster
from benchmarks.service.throughput import CORES, start_service


def seconds_of(call, *args, **options):
    began = time.perf_counter()
    call(*args, **options)
    return time.perf_counter() - began


def p95_ms(seconds):
    return f"{1000 * statistics.quantiles(seconds, n=20)[-1]:,.0f} ms"


def accept():
    spec = {"algorithms": ["dbmo", "ga", "pso", "rkbmo"], "seeds": 5000}
    spec["instances"] = ["uniform-50", "uniform-100", "uniform-200", "port-25x5", "port-40x8"]
    with temporary_cluster(durable=True) as cluster:
        cluster.start_api()
        cluster.await_ready()
        times = [seconds_of(cluster.ask, "POST", "/v1/experiments", json=spec) for _ in range(5)]
    yield "accepting 100,000 runs, the slowest of 5", f"{max(times):.2f} s"


def cancel():
    times = []
    with temporary_cluster(durable=True) as cluster:
        _, worker = start_service(cluster)
        cluster.await_end(cluster.submit(sleeper(0), seeds=CORES, budget={"evaluations": 1}))
        for _ in range(5):
            experiment = cluster.submit(sleeper(600), seeds=CORES)
            cluster.await_runs(experiment, running=CORES)
            slots = process_tree(worker.pid)[2:]
            began = time.perf_counter()
            cluster.ask("POST", f"/v1/experiments/{experiment}/cancel")
            assert not psutil.wait_procs(slots, timeout=60)[1]
            times.append(time.perf_counter() - began)
    yield "cancelling runs that ignore it, the slowest of 5", f"{max(times):.1f} s"


def _poll(port, path, delay, until):
    """Once per second. Returns how long each reply took, and None for each error."""
    times = []
    time.sleep(delay)
    with closing(HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        while (began := time.monotonic()) < until:
            try:
                connection.request("GET", path)
                reply = connection.getresponse()
                json.load(reply)
                times.append(time.monotonic() - began if reply.status == 200 else None)
            except (OSError, ValueError):
                times.append(None)
                connection.close()
            time.sleep(max(0, began + 1 - time.monotonic()))
    return times


def polling(clients=200, seconds=30):
    with temporary_cluster(durable=True) as cluster, ThreadPoolExecutor(clients) as threads:
        start_service(cluster)
        experiment = cluster.submit("dbmo", seeds=3000, instances=["uniform-100"])
        cluster.await_runs(experiment, succeeded=1)
        parts = ["", "/summary", "", "/runs?limit=20", ""]
        until = time.monotonic() + seconds
        paths = [f"/v1/experiments/{experiment}{parts[n % len(parts)]}" for n in range(clients)]
        polls = [
            threads.submit(_poll, cluster.port, path, n / clients, until)
            for n, path in enumerate(paths)
        ]
        times = [took for poll in polls for took in poll.result()]
        status = cluster.status(experiment)
    assert status["state"] == "running", status
    yield (
        f"{clients} clients polling each second while workers run",
        f"{times.count(None)} errors in {len(times):,} requests, p95 {p95_ms(filter(None, times))}",
    )
