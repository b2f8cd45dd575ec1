"""PyVRP as a program. It prints each better solution, until lekbench stops it."""

import sys

import pyvrp
from pyvrp.stop import MaxIterations


class Answers(pyvrp.IteratedLocalSearchCallbacks):
    def on_start(self, ils: pyvrp.IteratedLocalSearch) -> None:
        self.on_best(ils.initial_solution)

    def on_best(self, best: pyvrp.Solution) -> None:
        if best.is_feasible():
            routes = (
                [stop.idx + 1 for stop in route if stop.is_client()] for route in best.routes()
            )
            print("solution", " | ".join(" ".join(map(str, route)) for route in routes))


instance, seed = sys.argv[1:]
pyvrp.solve(
    pyvrp.read(instance, round_func="round"),
    MaxIterations(sys.maxsize),
    seed=int(seed) % 2**32,
    collect_stats=False,
    params=pyvrp.SolveParams(ils=pyvrp.IteratedLocalSearchParams(callbacks=Answers())),
)
