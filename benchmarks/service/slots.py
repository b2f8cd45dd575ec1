"""Hundreds of real slots whose runs only sleep: `python -m benchmarks.service.slots`.

The runs get shorter until the slots can no longer be kept busy. The CPU time that each part
spends on a run tells what a cluster would saturate first.
"""

import argparse
import time
from contextlib import suppress

import psutil

from benchmarks.service.cluster import process_tree, sleeper, temporary_cluster
from benchmarks.service.report import print_header, print_machine, print_row
from lekbench.problems.tsp.generate import generate_tsp

SLOTS_A_WORKER = 25
RUN_SECONDS = (5, 2, 1, 0.5, 0.2)
SETTLE_SECONDS, MEASURE_SECONDS = 6, 10
ONE_PAUSE = {"instances": ["five"], "budget": {"evaluations": 1}}


def cpu_seconds(pids):
    total = 0
    for process in (process for pid in pids for process in process_tree(pid)):
        with suppress(psutil.NoSuchProcess):
            times = process.cpu_times()
            total += times.user + times.system + times.children_user + times.children_system
    return total


def _readings(cluster, parts):
    [counts] = cluster.sql(
        """SELECT (SELECT coalesce(sum(succeeded), 0) FROM tallies), date_part('epoch', now()),
                  CAST(pg_current_wal_lsn() - '0/0' AS float8)"""
    )
    return [*counts, *map(cpu_seconds, parts.values())]


def measure(cluster, parts, slots, run_seconds):
    enough = round(2 * slots * (SETTLE_SECONDS + MEASURE_SECONDS) / run_seconds)
    experiment = cluster.submit(sleeper(run_seconds), seeds=enough, **ONE_PAUSE)
    cluster.await_runs(experiment, succeeded=slots, pause=0.5)
    time.sleep(max(0, SETTLE_SECONDS - run_seconds))
    before = _readings(cluster, parts)
    machine_busy = psutil.cpu_percent(MEASURE_SECONDS)
    after = _readings(cluster, parts)
    status = cluster.ask("POST", f"/v1/experiments/{experiment}/cancel")
    assert status["runs"]["cancelled"] > 0 == status["runs"]["failed"], status
    runs, seconds, wal, *cpu = (late - early for early, late in zip(before, after, strict=True))
    return (
        f"{run_seconds:g} s",
        f"{runs / seconds:,.0f}",
        f"{runs * run_seconds / seconds / slots:.0%}",
        f"{machine_busy:.0f}%",
        *(f"{1000 * spent / runs:.2f}" for spent in cpu),
        f"{wal / runs / 1000:.1f}",
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workers", type=int, default=8, help=f"of {SLOTS_A_WORKER} slots each")
    count = parser.parse_args().workers
    slots = count * SLOTS_A_WORKER
    with temporary_cluster(durable=True) as cluster:
        parts = {
            "PostgreSQL": [cluster.postgres.pid],
            "dispatcher": [cluster.start_api().pid],
            "broker": [cluster.valkey.pid],
            "workers": [cluster.start_worker(SLOTS_A_WORKER).pid for _ in range(count)],
        }
        cluster.await_ready(slots)
        cluster.upload("five", generate_tsp(5))
        # Each slot loads its kernel and connects on its first run.
        warm_up = cluster.submit(sleeper(3), seeds=slots, **ONE_PAUSE)
        cluster.await_end(warm_up, pause=0.5)
        costs = (f"{part}, CPU ms per run" for part in parts)
        uses = f"use of {slots} slots", "use of all cores"
        print_header("run length", "runs per second", *uses, *costs, "WAL, kB per run")
        for run_seconds in RUN_SECONDS:
            print_row(*measure(cluster, parts, slots, run_seconds))
    print_machine()


if __name__ == "__main__":
    main()
