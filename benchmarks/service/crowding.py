"""The work that a timed run does on a crowded machine: `python -m benchmarks.service.crowding`.

The same seeds run on a worker with one slot, and on one with three slots per core. Work is the
number of evaluations. It exits with 1 if a run under `cpu_seconds` keeps less than 80% of it.
"""

import argparse
import sys
from collections import defaultdict
from statistics import fmean

from benchmarks.service.cluster import temporary_cluster
from benchmarks.service.report import print_header, print_machine, print_row
from lekbench.client.stack_folder import usable_cores

SLOTS_PER_CORE, LEAST_SHARE = 3, 0.8
LIMITS = ("seconds", "cpu_seconds")


def run_on(cluster, workers, algorithm, budget, seeds):
    """The runs, and whether their comparison warns that they were starved."""
    spec = {"instances": ["uniform-100"], "seeds": seeds, "budget": budget, "workers": workers}
    experiment = cluster.submit(algorithm, **spec)
    status = cluster.await_end(experiment, pause=1)
    assert status["state"] == "succeeded", status
    warnings = cluster.get(f"/v1/experiments/{experiment}/comparison")["warnings"]
    return cluster.runs(experiment), any("starved" in warning for warning in warnings)


def mean(runs, field):
    return fmean(run[field] for run in runs)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--algorithms", nargs="+", default=["ga", "ils"])
    parser.add_argument("--seconds", type=float, default=1, help="of one run")
    parser.add_argument("--rounds", type=int, default=3, help="each has one seed per crowded slot")
    options = parser.parse_args()
    slots = {"quiet": 1, "crowded": SLOTS_PER_CORE * usable_cores()}
    count, runs, warned = slots["crowded"], defaultdict(list), defaultdict(bool)
    with temporary_cluster(plugins=()) as cluster:
        cluster.start_api()
        for tag, number in slots.items():
            cluster.start_worker(number, flags=[f"--tag={tag}"])
        cluster.await_ready(sum(slots.values()))
        for algorithm in options.algorithms:
            for tag, number in slots.items():  # So that each slot has loaded its kernels.
                run_on(cluster, tag, algorithm, {"seconds": 0.3}, 2 * number)
            # The two take turns, so that a drift in the machine's speed meets both.
            for first in range(0, options.rounds * count, count):
                seeds = list(range(first, first + count))
                for limit, tag in ((limit, tag) for limit in LIMITS for tag in slots):
                    found, starved = run_on(
                        cluster, tag, algorithm, {limit: options.seconds}, seeds
                    )
                    runs[algorithm, limit, tag] += found
                    warned[algorithm, limit, tag] |= starved

    cores = "cores per quiet run", f"cores per run in {count} slots"
    print_header("algorithm", "budget", *cores, "share of the quiet work", "warned")
    enough = True
    for algorithm, limit in ((name, limit) for name in options.algorithms for limit in LIMITS):
        both = quiet, crowded = [runs[algorithm, limit, tag] for tag in slots]
        share = mean(crowded, "evaluations") / mean(quiet, "evaluations")
        enough &= limit == "seconds" or share >= LEAST_SHARE
        print_row(
            f"`{algorithm}`",
            f"`{limit}: {options.seconds:g}`",
            *(f"{mean(some, 'cpu_seconds') / mean(some, 'seconds'):.2f}" for some in both),
            f"{share:.0%}",
            "yes" if warned[algorithm, limit, "crowded"] else "no",
        )
    print(f"\nMeans of {options.rounds * count} seeds on uniform-100.")
    print_machine()
    sys.exit(not enough)


if __name__ == "__main__":
    main()
