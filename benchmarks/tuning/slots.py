"""How busy a tuning keeps real slots: `python -m benchmarks.tuning.slots`.

Runs sleep for 0.5 s. Use is their seconds as a share of the slots' wall time. A plain experiment
of as many runs, all queued at once, shows what the service reaches on the same machine.
"""

import argparse
import time
from math import ceil
from pathlib import Path

import psutil

from benchmarks.service.cluster import temporary_cluster
from benchmarks.service.report import print_header, print_machine, print_row
from lekbench import Client
from lekbench.problems.tsp.generate import generate_tsp

SLOTS_A_WORKER = 25
RUNS = {2: 100, 50: 2000}
INSTANCES = [generate_tsp(20, seed) for seed in range(12)]
CONDITIONS = {"instances": INSTANCES, "budget": {"evaluations": 100}, "reuse": False}


def seconds_of(cluster, experiments):
    """What the runs took together, and the time from the first start to the last end."""
    [row] = cluster.sql(
        """SELECT sum(seconds), date_part('epoch',
                  max(started_at + make_interval(secs => seconds)) - min(started_at))
           FROM runs JOIN results ON results.id = result_id WHERE experiment_id = ANY (%s)""",
        [list(map(int, experiments))],
    )
    return row


def measure(cluster, client, slots, runs):
    def plain(seeds):
        return client.submit(CONDITIONS, algorithms=["napper"], seeds=seeds).wait(progress=False)

    # Each slot loads its kernel and connects on its first run.
    plain(ceil(3 * slots / len(INSTANCES)))
    space = {name: {"min": 0, "max": 1} for name in "abcd"}
    psutil.cpu_percent()
    began, cpu_began = time.monotonic(), time.process_time()
    result = client.tune(CONDITIONS, algorithm="napper", space=space, runs=runs, progress=False)
    whole, cpu = time.monotonic() - began, time.process_time() - cpu_began
    machine_busy = psutil.cpu_percent()
    race = seconds_of(cluster, [result.id])
    both = seconds_of(cluster, [result.id, result.test_experiment])
    usual = seconds_of(cluster, [plain(ceil(runs / len(INSTANCES))).id])
    uses = (busy / span / slots for busy, span in (race, both, (both[0], whole), usual))
    shares = (f"{use:.0%}" for use in uses)
    return slots, f"{runs:,}", *shares, f"{1000 * cpu / runs:.1f}", f"{machine_busy:.0f}%"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--slots", type=int, nargs="+", default=list(RUNS))
    parser.add_argument("--runs", type=int, nargs="+", help=f"default, by slots: {RUNS}")
    given = parser.parse_args()
    uses = "race", "with its test", "whole call", "plain experiment"
    print_header("slots", "runs", *uses, "client, CPU ms per run", "use of all cores")
    for slots in given.slots:
        with temporary_cluster(plugins=[Path(__file__).with_name("napper.py")]) as cluster:
            cluster.start_api()
            for first in range(0, slots, SLOTS_A_WORKER):
                cluster.start_worker(min(SLOTS_A_WORKER, slots - first))
            cluster.await_ready(slots)
            with Client(cluster.url) as client:
                for runs in given.runs or [RUNS.get(slots, 40 * slots)]:
                    print_row(*measure(cluster, client, slots, runs))
    print_machine()


if __name__ == "__main__":
    main()
