name: pr1002 and pr2392
algorithms: [ils]
instances: [pr1002, pr2392]
seeds: 3
budget: {cpu_seconds: 10, target: best_known}
