name: 4 of Kramer
algorithms: [ils]
instances: [f200x15-01, f200x15-02, f200x15-03, f200x15-04]
seeds: 3
budget: {cpu_seconds: 10}
