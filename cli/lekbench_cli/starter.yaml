# Every algorithm runs on every instance with every seed.
name: my first experiment

# `lekbench algorithms` lists them with their parameters.
algorithms:
  - dbmo
  - ga
  - {name: dbmo, label: dbmo-small, params: {population: 50}}
  # A grid gives one labelled variant per combination:
  # - {name: dbmo, grid: {population: [50, 100], mates: [2, 3]}}

# Names from `lekbench instances list --all`, or paths relative to this file.
# A significant result needs at least 6 instances for 2 algorithms, 7 for 3, and 8 for 4.
instances: [europe-capitals, uniform-50, uniform-100, uniform-200, clustered-80, clustered-150,
            port-25x5, port-40x8, port-60x13]

# A count, for seeds from 0, or a list.
seeds: 5

# Any of generations, evaluations, seconds, cpu_seconds and target. The first one met ends a run.
budget: {evaluations: 40000}
