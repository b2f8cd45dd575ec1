"""LKH as a program. It rewrites its tour file at each better tour, until lekbench stops it."""

import sys
from pathlib import Path

from elkai import _elkai

instance, seed, solution = sys.argv[1:]
parameters = f"""
PROBLEM_FILE = :stdin:
OUTPUT_TOUR_FILE = {solution}
RUNS = 1
MAX_TRIALS = 1000000000
SEED = {int(seed) % 2**31 + 1}
"""
# elkai's public functions take neither a seed nor a file for tours.
_elkai.solve_problem(parameters, Path(instance).read_text())
