"""`dbmo-adaptive` against `dbmo` at equal evaluations. Run: uv run python benchmarks/adaptive.py"""

from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

from public import public_instance

from lekbench import solve
from lekbench.analysis import compare
from lekbench.schemas.spec_file import read_spec


def run_one(job):
    name, variant, seed, budget = job
    return solve(public_instance(name), variant.name, seed=seed, **budget.model_dump())


def main():
    with ProcessPoolExecutor() as pool:
        for problem in ("bap", "tsp"):
            spec = read_spec(Path(__file__).with_name("specs") / f"adaptive-{problem}.yaml")
            jobs = product(spec.instances, spec.variants(), spec.seed_list(), [spec.budget])
            results = list(pool.map(run_one, jobs))
            print(f"{spec.name}, {spec.budget} per run:", *compare(results).verdict, sep="\n")


if __name__ == "__main__":
    main()
