"""Tabu steps a second in `ils` on the QAP, as a ratio to those of another program.

Run: uv run python benchmarks/tabu_steps.py COMMAND ...

The command gets a QAPLIB file, a seed and CPU seconds as its last arguments, and ends its standard
error with `N steps`. Both sides get one CPU second with seed 1. That of `ils` includes its kicks
and descents, which count as no steps.
"""

import subprocess
import sys
from dataclasses import replace
from tempfile import NamedTemporaryFile

from public import print_table

from lekbench import solve
from lekbench.problems.qap.generate import KINDS, generate_qap
from lekbench.problems.qap.problem import PROBLEM
from lekbench.problems.qap.qaplib import format_qaplib
from lekbench.problems.registry import register_problem

SIZES = (35, 80, 150)


def our_steps(instance):
    states = []

    def new_state(search):
        states.append(PROBLEM.local_search(search))
        return states[0]

    register_problem(replace(PROBLEM, local_search=new_state))
    seconds = solve(instance, "ils", seed=1, cpu_seconds=1).cpu_seconds
    return states[0].status.all_steps / seconds


def their_steps(command, instance):
    with NamedTemporaryFile("w", suffix=".dat") as file:
        print(format_qaplib(instance), file=file, flush=True)
        done = subprocess.run([*command, file.name, "1", "1"], capture_output=True, check=True)
    return int(done.stderr.split()[-2])


def row(command, kind, size):
    instance = generate_qap(size, 1, kind)
    ours, theirs = our_steps(instance), their_steps(command, instance)
    return [kind, size, f"{ours:,.0f}", f"{theirs:,}", f"{ours / theirs:.1f}"]


if __name__ == "__main__":
    program = sys.argv[1:] or sys.exit(__doc__)
    rows = [row(program, kind, size) for kind in KINDS for size in SIZES]
    print_table(["Kind", "Facilities", "`ils`", "The program", "Ratio"], rows)
