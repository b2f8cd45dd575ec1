# Every algorithm runs on every instance with every seed.
name: my first experiment

# `lekbench algorithms` lists them with their parameters.
algorithms:
  - dbmo
  - ga
  - {name: dbmo, label: dbmo-small, params: {population: 50}}
  # A grid gives one labelled variant for each combination:
  # - {name: dbmo, grid: {population: [50, 100], mates: [2, 3]}}

# Names from `lekbench instances list --all`, or paths relative to this file.
instances: [europe-capitals, uniform-50, clustered-80, port-25x5]

# A count, for seeds from 0, or a list.
seeds: 5

# Any of generations, evaluations, seconds and target. The first one met ends a run.
budget: {evaluations: 100000}
