"""The kernel tables of docs/concepts/performance.md, in CPU time, with the contenders taking turns.

Run: uv run --group peers python benchmarks/kernels.py [peers] [limit] [algorithms] [growth]
"""

import sys
import time
import tracemalloc
from functools import partial
from statistics import mean, median

import numpy as np
from ga_peers import PEERS, objective_of
from public import print_table, public_instance

from lekbench import solve
from lekbench.jit.compiling import kernel
from lekbench.jit.costs import cost_of
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.schemas.provenance import this_machine

INSTANCES = ["kroA100", "lin318", "pr1002", "i01", "f200x15-01"]
PEER_GENERATIONS = 15


def timed(function, *arguments, **keywords):
    start = time.process_time()
    value = function(*arguments, **keywords)
    return time.process_time() - start, value


def warm(instance, *algorithms):
    for algorithm in algorithms:
        solve(instance, algorithm, generations=1)
    return instance


def peers():
    rows = []
    for name in INSTANCES:
        instance = warm(public_instance(name), "ga")
        setting = (objective_of(instance), instance.genes, instance.default_params["population"])
        contenders = {"lekbench": lambda instance=instance: solve(instance, "ga").evaluations}
        for peer, breed in PEERS.items():
            breed(*setting, 1)
            contenders[peer] = partial(breed, *setting, PEER_GENERATIONS)
        rounds = [[timed(contender) for contender in contenders.values()] for _ in range(3)]
        rates = [median(n / seconds for seconds, n in own) for own in zip(*rounds, strict=True)]
        rows.append([name, *(f"{r:,.0f}" for r in rates), f"{rates[0] / max(rates[1:]):.0f}"])
    print_table(["Children per CPU second", "`ga`", *PEERS, "Times the fastest"], rows)


@kernel
def evaluate_only(data, genomes, count):
    total = 0
    for _ in range(count // len(genomes)):
        for genome in range(len(genomes)):
            total += cost_of(data, genomes[genome])
    return total


def limit():
    rows = []
    for name in INSTANCES:
        instance, row = warm(public_instance(name), "ga", "dbmo"), [name]
        in_order = np.tile(np.arange(instance.genes), (instance.default_params["population"], 1))
        genomes = np.random.default_rng(0).permuted(in_order, axis=1).astype(np.uint16)
        evaluate = partial(evaluate_only, instance.kernel_data(), genomes)
        evaluate(1)
        for algorithm in ("ga", "dbmo"):
            runs, limits = [], []
            for seed in range(3):
                seconds, result = timed(solve, instance, algorithm, seed=seed)
                runs.append(seconds)
                limits.append(timed(evaluate, result.evaluations)[0])
            row += [f"{mean(runs):.3f}", f"{mean(limits):.3f}", f"{sum(runs) / sum(limits):.1f}"]
        rows.append(row)
    print_table(["Instance", "`ga` s", "Limit s", "Ratio", "`dbmo` s", "Limit s", "Ratio"], rows)


def algorithms():
    names, rows = ["dbmo", "rkbmo", "ga", "pso", "dpso", "random"], []
    for name in ("kroA100", "lin318", "i01"):
        instance = warm(public_instance(name), *names)
        seeds = range(3 if instance.size > 200 else 10)
        rounds = [[timed(solve, instance, a, seed=seed)[0] for a in names] for seed in seeds]
        dbmo, *others = np.mean(rounds, axis=0)
        rows.append([name, f"{dbmo:.3f}", *(f"{seconds / dbmo:.2f}" for seconds in others)])
    print_table(["Instance", "`dbmo` s", *(f"`{name}`" for name in names[1:])], rows)


def _seconds_and_bytes(algorithm, cities, population, generations):
    run = partial(solve, warm(generate_tsp(cities), algorithm), algorithm, generations=generations)
    seconds = min(timed(run, params={"population": population})[0] for _ in range(2))
    tracemalloc.start()
    run(params={"population": population}, generations=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([seconds, peak])


def growth():
    steps = {
        "100 to 1,000 cities": ((100, 200, 100), (1000, 200, 100)),
        "10,000 to 100,000 cities": ((10_000, 50, 3), (100_000, 50, 3)),
        "200 to 2,000 birds": ((300, 200, 50), (300, 2000, 50)),
    }
    names, rows = ["dbmo", "ga", "rkbmo"], []
    for title, (small, large) in steps.items():
        ratios = (_seconds_and_bytes(a, *large) / _seconds_and_bytes(a, *small) for a in names)
        rows.append([title, *(f"{ratio:.1f}" for pair in ratios for ratio in pair)])
    header = [f"`{name}` {what}" for name in names for what in ("time", "memory")]
    print_table(["Growth", *header], rows)


if __name__ == "__main__":
    tables = {table.__name__: table for table in (peers, limit, algorithms, growth)}
    print(f"Measured on {this_machine().cpu}.\n")
    for chosen in sys.argv[1:] or tables:
        tables[chosen]()
