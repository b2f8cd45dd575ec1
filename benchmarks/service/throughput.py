"""What the service adds to a run, against baselines that take turns with it."""

import multiprocessing
import os
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import datetime
from functools import cache
from itertools import repeat

from celery import Celery

import lekbench
from benchmarks.service.cluster import process_tree, temporary_cluster
from lekbench.problems.tsp.generate import generate_tsp

CORES = os.cpu_count()
ROUNDS = 3
INSTANCE = "uniform-100"
NEAR_EMPTY = {
    "algorithm": "random",
    "instances": ["five"],
    "budget": {"evaluations": 1},
    "reuse": False,
}


def timed_experiment(cluster, algorithm, **spec):
    """Seconds from the submission to the last result, by the database's clock."""
    status = cluster.await_end(cluster.submit(algorithm, **spec), pause=0.5, seconds=900)
    assert status["state"] == "succeeded", status
    began, ended = (datetime.fromisoformat(status[key]) for key in ("created_at", "finished_at"))
    return (ended - began).total_seconds()


def start_service(cluster):
    roles = cluster.start_api(), cluster.start_worker(CORES)
    cluster.await_ready(CORES)
    cluster.upload("five", generate_tsp(5))
    timed_experiment(cluster, **NEAR_EMPTY, seeds=500)
    return roles


_instance = cache(lekbench.load_instance)


def _solve(seed, generations):
    return lekbench.solve(_instance(INSTANCE), seed=seed, generations=generations).seconds


def overhead():
    _solve(0, 1)
    generations = 4000
    for _ in range(3):
        generations = round(generations * 0.5 / _solve(0, generations))
    seeds = 20 * CORES
    spec = {"instances": [INSTANCE], "budget": {"generations": generations}, "reuse": False}
    pool = ProcessPoolExecutor(CORES, multiprocessing.get_context("spawn"))
    with temporary_cluster(durable=True) as cluster, pool:
        start_service(cluster)
        timed_experiment(cluster, "dbmo", seeds=CORES, **spec)
        list(pool.map(_solve, range(2 * CORES), repeat(generations)))
        ours, bare = [], []
        for _ in range(ROUNDS):
            ours.append(timed_experiment(cluster, "dbmo", seeds=seeds, **spec))
            began = time.perf_counter()
            list(pool.map(_solve, range(seeds), repeat(generations)))
            bare.append(time.perf_counter() - began)
    ours, bare = statistics.median(ours), statistics.median(bare)
    yield (
        f"wall time of {seeds} runs of 0.5 s, against a bare process pool",
        f"{ours / bare:.2f} times ({ours:.2f} s against {bare:.2f} s)",
    )


def _timed_bare_tasks(app, count):
    with app.producer_or_acquire() as producer:
        broker = producer.channel.client
        began = time.perf_counter()
        for _ in range(count):
            app.send_task("nothing", producer=producer, ignore_result=True)
        while broker.llen("celery") or broker.hlen("unacked"):
            time.sleep(0.01)
        return time.perf_counter() - began


def throughput(count=3000):
    celery = [sys.executable, "-m", "celery", "--app=benchmarks.service.bare_celery"]
    with temporary_cluster(durable=True) as cluster:
        start_service(cluster)
        cluster.start("celery", [*celery, "worker", f"--concurrency={CORES}"])
        with Celery(broker=cluster.valkey.url, set_as_current=False) as app:
            _timed_bare_tasks(app, 500)
            ours, bare = [], []
            for _ in range(ROUNDS):
                ours.append(count / timed_experiment(cluster, **NEAR_EMPTY, seeds=count))
                bare.append(count / _timed_bare_tasks(app, count))
    ours, bare = statistics.median(ours), statistics.median(bare)
    yield (
        "near-empty runs per second, against bare Celery no-op tasks",
        f"{ours / bare:.2f} times ({ours:,.0f} against {bare:,.0f})",
    )


def _megabytes(role):
    """Pages that processes share count once."""
    return sum(one.memory_full_info().pss for one in process_tree(role.pid)) / 1e6


def memory(count=50_000):
    with temporary_cluster() as cluster:
        roles = start_service(cluster)
        experiment = cluster.submit(**NEAR_EMPTY, seeds=count)
        marks, sizes = (count // 10, count // 2, count), []
        for mark in marks:
            cluster.await_runs(experiment, succeeded=mark, pause=0.5, seconds=900)
            sizes.append([_megabytes(role) for role in roles])
    for name, series in zip(("the API", "a worker"), zip(*sizes, strict=True), strict=True):
        yield (
            f"memory of {name} after {', '.join(f'{mark:,}' for mark in marks)} runs",
            f"{', '.join(f'{size:.0f}' for size in series)} MB",
        )
