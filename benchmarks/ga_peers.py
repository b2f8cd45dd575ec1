"""Our GA as others' libraries spell it: roulette on 1 / cost, OX at 0.9, insertion at 0.1, elites.

Each function breeds so many generations and gives the number of children that it evaluated.
"""

import random

import numpy as np


def objective_of(instance):
    """The objective as a user of these libraries would write it: numpy where that is quicker."""
    arrays = instance.arrays()
    if instance.problem == "tsp":
        distances = arrays["distances"]
        before = np.roll(np.arange(instance.size), 1)
        return lambda tour: int(distances[(cities := np.asarray(tour))[before], cities].sum())
    handling, arrival, departure, weight, opening, closing = (a.tolist() for a in arrays.values())

    def plan_cost(genome):
        cost = lateness = berth = 0
        clock = opening[0]
        for gene in genome.tolist() if isinstance(genome, np.ndarray) else genome:
            if gene >= len(arrival):
                berth += 1
                clock = opening[berth]
            elif handling[gene][berth]:
                clock = max(clock, arrival[gene]) + handling[gene][berth]
                cost += weight[gene] * (clock - arrival[gene])
                lateness += max(0, clock - min(departure[gene], closing[berth]))
            else:
                lateness += 1000
        return cost + 10**6 * lateness

    return plan_cost


def maybe_insert(genome):
    if random.random() < 0.1:
        genome.insert(random.randrange(len(genome)), genome.pop(random.randrange(len(genome))))
    return genome


def deap_ga(cost, genes, population, generations):
    from deap import base, tools

    class Fitness(base.Fitness):
        weights = (1.0,)

    class Individual(list):
        def evaluated(self):
            self.fitness = Fitness((1 / cost(self),))
            return self

    flock = [Individual(random.sample(range(genes), genes)).evaluated() for _ in range(population)]
    elites = population // 20
    for _ in range(generations):
        children = [Individual(one) for one in tools.selRoulette(flock, population - elites)]
        for first, second in zip(children[::2], children[1::2], strict=False):
            if random.random() < 0.9:
                tools.cxOrdered(first, second)
        flock = tools.selBest(flock, elites) + [maybe_insert(one).evaluated() for one in children]
    return population + generations * (population - elites)


def pymoo_ga(cost, genes, population, generations):
    """pymoo keeps the best of parents and children, in place of a fixed number of elites."""
    from pymoo.algorithms.soo.nonconvex.ga import GA
    from pymoo.core.mutation import Mutation
    from pymoo.core.problem import Problem
    from pymoo.core.selection import Selection
    from pymoo.operators.crossover.ox import OrderCrossover
    from pymoo.operators.sampling.rnd import PermutationRandomSampling
    from pymoo.optimize import minimize

    class Permutations(Problem):
        def _evaluate(self, genomes, out, *_, **__):
            out["F"] = [cost(genome) for genome in genomes]

    class Roulette(Selection):
        def _do(self, _problem, flock, matings, parents, **_):
            weights = 1 / flock.get("F")[:, 0]
            return np.random.choice(len(flock), (matings, parents), p=weights / weights.sum())

    class Insertion(Mutation):
        def _do(self, _problem, genomes, **_):
            return np.array([maybe_insert(genome) for genome in genomes.tolist()])

    genetic = GA(
        pop_size=population,
        sampling=PermutationRandomSampling(),
        selection=Roulette(),
        crossover=OrderCrossover(prob=0.9),
        mutation=Insertion(),
        eliminate_duplicates=False,
    )
    space = Permutations(n_var=genes, xl=0, xu=genes - 1, vtype=int)
    return minimize(space, genetic, ("n_gen", generations + 1), seed=0).algorithm.evaluator.n_eval


def scikit_opt_ga(cost, genes, population, generations):
    """scikit-opt has no OX and no insertion, so this is its own GA for tours: PMX and reversal."""
    from sko.GA import GA_TSP

    GA_TSP(cost, genes, size_pop=population, max_iter=generations, prob_mut=0.1).run()
    return population * (generations + 1)


PEERS = {"DEAP": deap_ga, "pymoo": pymoo_ga, "scikit-opt": scikit_opt_ga}
