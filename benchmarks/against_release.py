"""Each algorithm's run time and compile time, as ratios to those of another lekbench.

Run: uv run python benchmarks/against_release.py --release OTHER/.venv/bin/python [ALGORITHM ...]

Each side is a process of its own, and they take turns. Times are the CPU time of that process,
which leaves out HiGHS, and the minimum over the rounds. Both sides do the same work with seed 0.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from tempfile import TemporaryDirectory

from public import print_table

import lekbench

INSTANCES = {"TSP": "uniform-200", "BAP": "port-60x13"}
CALLS = {
    **{
        name: {"evaluations": 200_000}
        for name in ("dbmo", "dbmo-adaptive", "rkbmo", "ga", "pso", "dpso", "random")
    },
    # With one mate, all its versions do the same work.
    "dbmo-memetic": {"evaluations": 3_000_000, "params": {"mates": 1}},
    "ils": {"evaluations": 3_000_000},
    "exact": {"generations": 1},
}


def serve():
    """Answer each line, the arguments of a run, with its CPU seconds and what it found."""
    import numba  # noqa: F401  Its import is no part of compiling.

    instances = {name: lekbench.load_instance(name) for name in INSTANCES.values()}
    for line in sys.stdin:
        name, call = json.loads(line)
        start = time.process_time()
        result = lekbench.solve(instances[name], seed=0, **call)
        seconds = time.process_time() - start
        print(json.dumps([seconds, [result.objective, result.evaluations]]), flush=True)


@contextmanager
def cold_process(python):
    """A function that times a run, in a new process with an empty kernel cache."""
    with TemporaryDirectory() as cache:
        command, pipe = [python, __file__, "--serve"], subprocess.PIPE
        env = os.environ | {"NUMBA_CACHE_DIR": cache}
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=env, text=True) as process:

            def run(instance, call):
                print(json.dumps([instance, call]), file=process.stdin, flush=True)
                answer = process.stdout.readline()
                return json.loads(answer) if answer else sys.exit(f"{python} failed on {call}")

            yield run


def take_turns(sides, turn, instance, call):
    """Each side's seconds. They go first by turns."""
    order = -1 if turn % 2 else 1
    (ours, found), (theirs, expected) = [run(instance, call) for run in sides[::order]][::order]
    if found != expected:
        sys.exit(f"{call} finds {found} on {instance}, but {expected} in the release")
    return ours, theirs


def least(rounds):
    ours, theirs = map(min, zip(*rounds, strict=True))
    return [f"{ours:.3g}", f"{ours / theirs:.2f}"]


def row(algorithm, options):
    call = {"algorithm": algorithm, **CALLS[algorithm]}
    names = [INSTANCES["BAP"]] if algorithm == "exact" else INSTANCES.values()
    first_runs, runs = [], {name: [] for name in names}
    for start in range(options.starts):
        with ExitStack() as stack:
            pythons = sys.executable, options.release
            sides = [stack.enter_context(cold_process(python)) for python in pythons]
            cold = [take_turns(sides, start, name, call) for name in names]
            first_runs.append([sum(side) for side in zip(*cold, strict=True)])
            for name in names:
                runs[name] += [take_turns(sides, n, name, call) for n in range(options.rounds)]
    warm = [least(runs[name]) if name in runs else ["–", "–"] for name in INSTANCES.values()]
    return [f"`{algorithm}`", *(cell for cells in warm for cell in cells), *least(first_runs)]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--release", required=True, help="a Python with the other lekbench")
    parser.add_argument("--starts", type=int, default=2, help="cold starts per algorithm")
    parser.add_argument("--rounds", type=int, default=5, help="warm runs per start and instance")
    parser.add_argument("algorithms", nargs="*", help=f"of {', '.join(CALLS)}; all by default")
    options = parser.parse_args()
    if unknown := set(options.algorithms) - set(CALLS):
        parser.error(f"no such algorithm: {', '.join(unknown)}")
    header = [cell for title in (*INSTANCES, "first runs") for cell in (f"{title} s", "ratio")]
    print_table(
        ["algorithm", *header], [row(name, options) for name in options.algorithms or CALLS]
    )


if __name__ == "__main__":
    serve() if sys.argv[1:] == ["--serve"] else main()
