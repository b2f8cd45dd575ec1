import lekbench


@lekbench.algorithm("faulty", problems=["tsp"], version="7")
def faulty(problem, params, rng, evaluator):
    raise RuntimeError("no idea")
