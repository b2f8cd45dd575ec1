"""ils against LKH and fast-tsp. Run: uv run --group peers python benchmarks/solver_peers.py

Neither peer reports when it found a tour. So each solver is called afresh with ever more effort,
and its time is that of the first call whose tour is short enough, neighbour lists included.
All three are timed from outside the call, on the CPU clock.
"""

import time
from itertools import count
from math import inf
from statistics import median

import fast_tsp
import numpy as np
from elkai import _elkai
from public import print_table, public_instance

from lekbench import solve
from lekbench.schemas.provenance import this_machine

INSTANCES = {"kroA100": 9, "lin318": 9, "pr1002": 3}  # With the number of seeds.
GAPS = {"0.5%": 1.005, "the optimum": 1}
LEAST_SECONDS, MOST_SECONDS = 0.0005, 3


def timed(call, *arguments, **keywords):
    start = time.process_time()
    return call(*arguments, **keywords), time.process_time() - start


def ils(instance, matrix, effort, seed):
    result, seconds = timed(solve, instance, "ils", seed=seed, seconds=LEAST_SECONDS * effort)
    return result.solution, seconds


def lkh(instance, matrix, effort, seed):
    # elkai's public call sets only the number of whole runs, which would overstate its time.
    settings = (
        f"RUNS = 1\nMAX_TRIALS = {round(effort)}\nSEED = {seed + 1}\nPROBLEM_FILE = :stdin:\n"
    )
    cities = "".join(f"{n} {x} {y}\n" for n, (x, y) in enumerate(instance.coordinates.tolist(), 1))
    header = f"TYPE : TSP\nDIMENSION : {instance.size}\nEDGE_WEIGHT_TYPE : EUC_2D\n"
    return timed(_elkai.solve_problem, settings, f"{header}NODE_COORD_SECTION\n{cities}")


def fast(instance, matrix, effort, seed):
    tour, seconds = timed(fast_tsp.find_tour, matrix, LEAST_SECONDS * effort)
    return [city + 1 for city in tour], seconds


SOLVERS = {"`ils`": ils, "elkai (LKH)": lkh, "fast-tsp": fast}


def seconds_to_gaps(solver, instance, seed):
    matrix, times = np.array(instance.kernel_data().matrix), dict.fromkeys(GAPS, inf)
    for rung in count():
        tour, seconds = solver(instance, matrix, 2 ** (rung / 2), 100 * seed + rung)
        length = instance.evaluate(tour).objective
        for gap, factor in GAPS.items():
            if times[gap] == inf and length <= factor * instance.best_known:
                times[gap] = seconds
        if length == instance.best_known or seconds > MOST_SECONDS:
            return times
    raise AssertionError


def shown(seconds):
    return f"{1000 * seconds:,.1f} ms" if seconds < inf else f"over {MOST_SECONDS} s"


def rows(name, rounds):
    instance = public_instance(name)
    solve(instance, "ils", generations=1)
    times = [
        [seconds_to_gaps(s, instance, seed) for s in SOLVERS.values()] for seed in range(rounds)
    ]
    for gap in GAPS:
        ours, *peers = (median(t[gap] for t in column) for column in zip(*times, strict=True))
        ratio = f"{ours / min(peers):.2f}" if max(ours, min(peers)) < inf else "–"
        yield [name, rounds, gap, *map(shown, (ours, *peers)), ratio]


def main():
    print(f"Measured on {this_machine().cpu}, in CPU seconds.\n")
    header = ["Instance", "Seeds", "Median time to", *SOLVERS, "`ils` ÷ the faster"]
    print_table(header, [row for case in INSTANCES.items() for row in rows(*case)])


if __name__ == "__main__":
    main()
