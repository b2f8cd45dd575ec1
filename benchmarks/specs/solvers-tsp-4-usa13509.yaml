name: usa13509
algorithms: [ils]
instances: [usa13509]
seeds: 3
budget: {cpu_seconds: 60, target: best_known}
