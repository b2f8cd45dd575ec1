name: Adaptive against plain DBMO on the paper's TSP set
algorithms: [dbmo, dbmo-adaptive]
instances: [eil51, st70, eil76, pr76, kroA100, kroB100, kroC100, kroD100, kroE100, rd100,
  eil101, lin105, ch130, ch150, kroA150, kroB150, d198, kroA200, kroB200, lin318]
seeds: 10
budget: {evaluations: 1200000}
