"""The tables of docs/solvers.md. Run: uv run python benchmarks/solvers.py [SPEC ...]

It runs the specs here, one process per core. A heuristic's run also ends at the known optimum,
which saves time and changes no result. Seconds are on the wall clock.
"""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import groupby, product
from pathlib import Path
from statistics import mean

from public import print_table, public_instance

from lekbench import solve
from lekbench.schemas.provenance import this_machine
from lekbench.schemas.spec_file import read_spec

SPECS = ["paper-tsp", "cordeau", "asymmetric", "large-tsp", "usa13509", "kramer", "exact"]
# The linear relaxation of the time-indexed flow model, rounded up.
LOWER_BOUNDS = {"f200x15-01": 12604, "f200x15-02": 10318, "f200x15-03": 11289, "f200x15-04": 15432}
COLUMNS = ["Instance", "Algorithm", "Optimal", "Mean gap", "Worst gap", "Mean seconds"]
MOST_INSTANCES_IN_FULL = 10


def run_one(job):
    variant, name, seed, seconds = job
    instance, proving = public_instance(name), variant.name == "exact"
    reference = instance.best_known or LOWER_BOUNDS[name]
    target = None if proving else reference
    result = solve(
        instance, variant.name, seed=seed, params=variant.params, seconds=seconds, target=target
    )
    optimal = result.proven_optimal if proving else result.objective == reference
    gap = 100 * (result.objective / reference - 1)
    return {"name": name, "optimal": optimal, "gap": gap, "seconds": result.seconds}


def row(name, label, runs):
    gaps = [run["gap"] for run in runs]
    optimal = f"{sum(run['optimal'] for run in runs)} of {len(runs)}"
    seconds = f"{mean(run['seconds'] for run in runs):.3f}"
    return [name, f"`{label}`", optimal, f"{mean(gaps):.3f}%", f"{max(gaps):.3f}%", seconds]


def rows(pool, spec, variant):
    """Of a long list of instances: all together, and the one that took longest."""
    jobs = product([variant], spec.instances, spec.seed_list(), [spec.budget.seconds])
    runs = list(pool.map(run_one, jobs))
    each = [row(name, variant.label, [*own]) for name, own in groupby(runs, lambda r: r["name"])]
    if len(each) <= MOST_INSTANCES_IN_FULL:
        return each
    return [row(f"all {len(each)}", variant.label, runs), max(each, key=lambda r: float(r[-1]))]


def main():
    folder = Path(__file__).with_name("specs")
    print(f"Measured on {this_machine().cpu}, in wall-clock seconds.\n")
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        for path in sys.argv[1:] or [folder / f"solvers-{name}.yaml" for name in SPECS]:
            spec = read_spec(path)
            print(f"### {spec.name}, {spec.budget} per run\n")
            print_table(COLUMNS, [r for each in spec.variants() for r in rows(pool, spec, each)])


if __name__ == "__main__":
    main()
