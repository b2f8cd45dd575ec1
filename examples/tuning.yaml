# `lekbench tune examples/tuning.yaml --report tuning.html` needs no network.
algorithm: dpso
space:
  population: {min: 2, max: 1000, log: true}
  mutation_rate: {min: 0, max: 1}
  mutation_move: [reverse, insert, swap]
  social_rate: {min: 0, max: 1}
instances: [europe-capitals, uniform-*, clustered-*]
budget: {evaluations: 30000}
runs: 400
