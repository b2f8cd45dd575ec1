"""Plug-ins, first runs and kernels, beside those of another checkout of lekbench.

Run: uv run --group peers python benchmarks/speed.py --release OTHER [PART ...]

The other checkout needs its `.venv`. Each side is a process of its own, and the sides and what they
are set against take turns. Times are CPU times, and the least of the rounds. The demo alone is
on the wall clock, so it needs a quiet machine.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numba
import numpy as np
from ga_peers import PEERS, objective_of
from kernels import PEER_GENERATIONS, evaluate_only, timed
from public import print_table, public_file, public_instance
from speed_probes import random_genomes, seconds_each

from lekbench.jit.costs import cost_of

HERE = Path(__file__).parent


@contextmanager
def prober(python, cache):
    """A function that runs a probe, in a new process with this folder as its kernel cache."""
    command, pipe = [python, HERE / "speed_probes.py"], subprocess.PIPE
    env = os.environ | {"NUMBA_CACHE_DIR": cache}
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=env, text=True) as process:

        def ask(*probe):
            print(json.dumps(probe), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline() or sys.exit(f"{python} failed on {probe}"))

        yield ask


def in_new_process(python, cache, *probe):
    with prober(python, cache) as ask:
        return ask(*probe)


def least(rounds, *contenders):
    times = [[contender() for contender in contenders] for _ in range(rounds)]
    return [None if None in own else min(own) for own in zip(*times, strict=True)]


def shown(seconds):
    unit, factor = ("s", 1) if seconds > 1e-3 else ("µs", 1e6) if seconds > 1e-6 else ("ns", 1e9)
    return (
        f"{seconds * factor:,.0f} {unit}"
        if seconds * factor > 999
        else f"{seconds * factor:.3g} {unit}"
    )


def shown_ratio(ratio):
    return f"{ratio:.2f}" if ratio > 0.2 else f"1/{1 / ratio:.0f}"


def row(title, times, against="the release", bases=None):
    """Each side's time, and its ratio to a base."""
    pairs = zip(times, bases or [times[1]] * 2, strict=True)
    cells = [(shown(own), shown_ratio(own / base)) if own else ("–", "–") for own, base in pairs]
    return [title, *(time for time, _ in cells), against, *(ratio for _, ratio in cells)]


def objective_alone(name):
    instance = public_instance(name)
    genomes = random_genomes(instance.genes).astype(np.uint16)
    evaluate = partial(evaluate_only, instance.kernel_data(), genomes, 200_000)
    return partial(seconds_each, evaluate, 200_000, 1)


def per_evaluation(ask, name, algorithm, **budget):
    seconds, evaluations = ask("run", name, algorithm, budget)
    return seconds / evaluations


def plugins(options, sides):
    distances = public_instance("kroA100").arrays()["distances"]
    tours = list(random_genomes(100))
    line = partial(
        seconds_each, lambda: [distances[t, np.roll(t, -1)].sum() for t in tours], 200, 20
    )
    for call, title, against, base in [
        ("single", "`evaluator(genome)`", "a line of numpy", line),
        ("spent", "`evaluator.spent`", "a line of numpy", line),
        ("move", "`evaluator.try_move`", "a line of numpy", line),
        (
            "batch",
            "a genome of `evaluator.batch`",
            "the objective alone",
            objective_alone("kroA100"),
        ),
    ]:
        probes = (partial(ask, "evaluator_call", "kroA100", call) for ask in sides)
        *times, base = least(options.rounds, *probes, base)
        yield row(f"{title}, kroA100", times, against, [base] * 2)
    steps = (partial(per_evaluation, ask, "pr1002", "anneal-best", seconds=2) for ask in sides)
    yield row("a step of the jitted annealer, pr1002", least(options.rounds, *steps))


def starts(options, _):
    def cold(python, algorithm):
        with TemporaryDirectory() as cache:
            return in_new_process(python, cache, "first_run", "kroA100", algorithm)

    for algorithm in ("dbmo", "ils"):
        times = least(options.starts, *(partial(cold, p, algorithm) for p in options.pythons))
        yield row(f"the first run of `{algorithm}`, kroA100", times)
    with TemporaryDirectory() as cache:
        processes = [
            partial(in_new_process, python, cache, "whole_process", "kroA100", algorithm)
            for algorithm in ("anneal", "ga")
            for python in options.pythons
        ]
        times = least(1 + options.starts, *processes)
    yield row("a later process with a jitted plug-in", times[:2], "one with `ga`", times[2:])


def jitted_objective(instance):
    """Our own objective, as quickly as a peer can call it."""
    data = instance.kernel_data()
    cost = numba.njit(lambda genome: cost_of(data, genome))
    return lambda genome: cost(np.asarray(genome))


def fastest_peer(instance, objective):
    setting = (objective, instance.genes, instance.default_params["population"])
    for breed in PEERS.values():
        breed(*setting, 1)
    runs = [partial(timed, breed, *setting, PEER_GENERATIONS) for breed in PEERS.values()]
    return lambda: min(seconds / children for seconds, children in (run() for run in runs))


def in_c(program, name):
    report = json.loads(subprocess.check_output([program, "ga", public_file(name), "1"]))
    return report["seconds"] / report["evaluations"]


def kernels(options, sides):
    def against(name, algorithm, bases):
        runs = (partial(per_evaluation, ask, name, algorithm) for ask in sides)
        ours, theirs, *times = least(options.rounds, *runs, *bases.values())
        for base, seconds in zip(bases, times, strict=True):
            yield row(
                f"an evaluation of `{algorithm}`, {name}", (ours, theirs), base, [seconds] * 2
            )

    for name in ("kroA100", "lin318", "i01"):
        instance = public_instance(name)
        bases = {
            "the fastest Python peer": fastest_peer(instance, objective_of(instance)),
            "that with a jitted objective": fastest_peer(instance, jitted_objective(instance)),
        }
        if options.c_program and name == "i01":
            bases["plain C"] = partial(in_c, options.c_program, name)
        yield from against(name, "ga", bases)
    yield from against("lin318", "dbmo", {"the objective alone": objective_alone("lin318")})


def demo(options, _):
    """Both run the release's spec. uv keeps its downloads, so the network is left out."""

    def in_fresh_clone(checkout):
        with TemporaryDirectory() as folder:
            Path(folder).chmod(0o755)  # Under root, PostgreSQL runs as another user.
            subprocess.run(["git", "clone", "--quiet", checkout, f"{folder}/clone"], check=True)
            shutil.copy(options.release / "examples/demo.yaml", f"{folder}/clone/examples")
            env = {k: v for k, v in os.environ.items() if k not in ("UV_NO_SYNC", "VIRTUAL_ENV")}
            env |= {"NUMBA_CACHE_DIR": f"{folder}/cache", "LEKBENCH_DATA_DIR": f"{folder}/data"}
            start = time.monotonic()
            make = ["make", "-C", f"{folder}/clone", "demo"]
            subprocess.run(make, env=env, stdout=subprocess.DEVNULL, check=True)
            return time.monotonic() - start

    sides = (partial(in_fresh_clone, checkout) for checkout in (HERE.parent, options.release))
    seconds = least(options.starts, *sides)
    yield row("`make demo` in a fresh clone, on the wall clock", seconds)


PARTS = {part.__name__: part for part in (plugins, starts, kernels, demo)}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--release", type=Path, required=True, help="the other checkout")
    parser.add_argument("--rounds", type=int, default=5, help="turns of each warm contender")
    parser.add_argument("--starts", type=int, default=3, help="turns of each new process")
    parser.add_argument(
        "--c-program",
        help="a GA in C: `PROGRAM ga FILE 1` prints JSON with its `seconds` and `evaluations`",
    )
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; all by default")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    options.pythons = sys.executable, options.release / ".venv/bin/python"
    with TemporaryDirectory() as cache, ExitStack() as stack:
        sides = [stack.enter_context(prober(python, cache)) for python in options.pythons]
        for part in options.parts or PARTS:
            header = [part, "now", "release", "set against", "ratio now", "ratio of the release"]
            print_table(header, PARTS[part](options, sides))


if __name__ == "__main__":
    main()
