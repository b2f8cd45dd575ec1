name: The 20 of the paper
algorithms: [ils, dbmo-memetic]
instances: [eil51, st70, eil76, pr76, kroA100, kroB100, kroC100, kroD100, kroE100, rd100,
  eil101, lin105, ch130, ch150, kroA150, kroB150, d198, kroA200, kroB200, lin318]
seeds: 30
budget: {cpu_seconds: 1, target: best_known}
