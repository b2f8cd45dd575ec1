"""Tuners at equal runs: `python -m benchmarks.tuning.compare`.

It needs the group `peers`, and R with irace, whose Rscript is on the PATH or named by RSCRIPT.
Each winner runs on instances that no tuner saw. A figure is its mean cost in percent of the
defaults' on the same instance, averaged over those instances, so lower is better.
"""

import argparse
import sys
import time

import numpy as np
from scipy.stats import sem

from benchmarks.service.report import print_header, print_machine, print_row
from benchmarks.tuning import tuners
from benchmarks.tuning.tasks import TASKS

TUNERS = {
    "lekbench": tuners.lekbench,
    "irace": tuners.irace,
    "optuna": tuners.optuna_tpe,
    "random": tuners.random_search,
    "race-tpe": tuners.race_with_tpe,
}


def scores(task, tuner, runs, seeds, defaults):
    for seed in range(seeds):
        began = time.process_time()
        winner = TUNERS[tuner](task, runs, seed)
        spent = time.process_time() - began
        score = 100 * np.mean(np.mean(task.unseen_costs(winner), axis=1) / defaults)
        print(f"{tuner}, seed {seed}, {spent:.1f} s: {score:.3f} {winner}", file=sys.stderr)
        yield score


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", nargs="+", choices=TASKS, default=TASKS)
    parser.add_argument("--tuners", nargs="+", choices=TUNERS, default=TUNERS)
    parser.add_argument("--runs", type=int, default=600)
    parser.add_argument("--seeds", type=int, default=8, help="of each tuner")
    given = parser.parse_args()
    print_header("mean ± standard error (worst)", *given.tuners)
    for task in map(TASKS.get, given.tasks):
        defaults = np.mean(task.unseen_costs({}), axis=1)
        found = ([*scores(task, it, given.runs, given.seeds, defaults)] for it in given.tuners)
        cells = (f"{np.mean(own):.2f} ± {sem(own):.2f} ({max(own):.2f})" for own in found)
        print_row(task.title, *cells)
    print_machine()


if __name__ == "__main__":
    main()
