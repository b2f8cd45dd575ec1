"""What seeds find. Every map's distances fit 16 bits, so that few kernels are compiled."""

import hashlib
import json

import numpy as np

import lekbench
from lekbench import operators
from tests.release.command import document

EXAMPLES = [
    *("europe-capitals", "uniform-50", "uniform-100", "uniform-200"),
    *("clustered-80", "clustered-150", "port-25x5", "port-40x8", "port-60x13"),
]
GENERATED = {
    "map-3001": "tsp --cities 3001 --seed 5",  # Too large for a matrix.
    "clusters-40": "tsp --cities 40 --kind clustered --seed 7",
    "port-30x4": "bap --vessels 30 --berths 4 --seed 2",
    "distinct-20x3": "bap --vessels 20 --berths 3 --distinct-berths --seed 3",
}
SHARES = {"parthenogenetic": 0.2, "polyandrous": 0.1, "monogamous": 0.3}
OTHER_PARAMS = {
    "dbmo": [
        {"population": 40, "mates": 2, "climb_rate": 0.8, "climb_move": "insert", **SHARES},
        {"mutation_rate": 0.6},
    ],
    "dbmo-adaptive": [{"population": 40, "females": 0.2, "climb_tries": 5, "memory": 0.9}],
    "rkbmo": [{"population": 40, "mates": 2, "weight_start": 1.5, "step": 0.1, **SHARES}],
    "ga": [{"population": 31, "crossover_rate": 0.5, "mutation_rate": 0.7, "elites": 1}],
    "pso": [{"population": 31, "max_velocity": 4}],
    "dpso": [{"population": 31, "mutation_move": "swap", "social_rate": 0.4}],
    "random": [{"population": 7}],
    "dbmo-memetic": [{"mates": 1}, {"mates": 1, "kicks": 2, "patience": 1, "mutation_rate": 0.5}],
    "ils": [{"kicks": 3, "temperature": 1.5, "cycle": 4, "growth": 1.1}],
}


def digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:12]


def load_instances(folder):
    """By name: the examples, the generated ones and an asymmetric matrix."""
    for name, arguments in GENERATED.items():
        document("instances", "generate", *arguments.split(), "-o", folder / f"{name}.json")
    cities = range(40)
    matrix = [
        [(a != b) * (1 + (37 * a * a + 101 * b + a * b) % 997) for b in cities] for a in cities
    ]
    (folder / "one-way-40.json").write_text(json.dumps({"problem": "tsp", "matrix": matrix}))
    names = [*EXAMPLES, *(folder / f"{name}.json" for name in (*GENERATED, "one-way-40"))]
    return {instance.name: instance for instance in map(lekbench.load_instance, names)}


def calls(algorithm, instances):
    """The arguments of `solve` that are pinned."""
    if algorithm == "exact":
        yield {"instance": "port-25x5", "seed": 0}
        yield {"instance": "distinct-20x3", "seed": 1, "params": {"warm_kicks": 1}}
        yield {"instance": "port-40x8", "seed": 2, "evaluations": 20_011}
        return
    names = ["uniform-50", "one-way-40", "port-25x5"]
    if algorithm in ("ils", "dbmo-memetic"):
        names += ["clustered-150", "port-60x13"]
    for name in names:
        yield {"instance": name, "seed": 0, "generations": 25}
        # A prime, which ends a generation midway. Here dbmo-adaptive also explores, then converges.
        yield {"instance": name, "seed": 2**53 - 1, "evaluations": 30_011}
        for params in OTHER_PARAMS[algorithm]:
            yield {"instance": name, "seed": 1, "generations": 60, "params": params}
    for name in ("uniform-50", "port-30x4"):
        arguments = {"seed": 2, "generations": 30}
        trace = lekbench.solve(instances[name], algorithm, **arguments).trace
        yield {"instance": name, **arguments, "target": trace[len(trace) // 2].objective}
    if algorithm == "ils":
        yield {"instance": "map-3001", "seed": 3, "generations": 20}


def found(result):
    """A result's JSON fields without its times, and with digests of the long ones."""
    steps = [[evaluation, objective] for evaluation, _, objective in result["trace"]]
    kept = ("objective", "evaluations", "generations", "lower_bound")
    fields = {name: result[name] for name in kept if result[name] is not None}
    return fields | {"solution": digest(result["solution"]), "trace": digest(steps)}


def solve(algorithm, call, instances):
    arguments = call | {"instance": instances[call["instance"]]}
    result = lekbench.solve(algorithm=algorithm, **arguments)
    return {"version": result.algorithm_version, "found": found(result.model_dump(mode="json"))}


def minima():
    def valley(x, depth):
        pairs = zip(x[:-1], x[1:], strict=True)  # noqa: RUF007
        return sum(depth * (b - a * a) * (b - a * a) + (1 - a) * (1 - a) for a, b in pairs)

    limits = {
        "maxiter": {"maxiter": 12},
        "maxfev": {"maxfev": 1009, "options": {"population": 40, "mates": 2}},
    }
    results = {
        name: lekbench.minimize(valley, [(-2, 3)] * 3, (100,), seed=4, **limit)
        for name, limit in limits.items()
    }
    return {
        name: {"x": result.x.tolist(), "fun": float(result.fun), "work": [result.nit, result.nfev]}
        for name, result in results.items()
    }


def children():
    """Three in a row from each operator, which also pins how much it draws."""
    parents = np.array([[gene * step % 11 for gene in range(11)] for step in (1, 4, 7)])
    arguments = {
        "order_crossover": parents[:2],
        "multi_parent_pmx": [parents],
        **dict.fromkeys(("random_insertion", "random_reversal", "random_swap"), parents[:1]),
    }
    rng = np.random.default_rng(6)
    return {
        name: [getattr(operators, name)(*given, rng).tolist() for _ in range(3)]
        for name, given in arguments.items()
    }


def fingerprints(instances):
    return {name: instance.fingerprint for name, instance in instances.items()}


def record(folder):
    instances = load_instances(folder)
    runs = {
        algorithm: [
            {"call": json.dumps(call), **solve(algorithm, call, instances)}
            for call in calls(algorithm, instances)
        ]
        for algorithm in (*OTHER_PARAMS, "exact")
    }
    return {
        "fingerprints": fingerprints(instances),
        "operators": children(),
        "minimize": minima(),
        "runs": runs,
    }
