name: Taillard's job shops up to 30 × 20
algorithms: [ils]
instances: [ta01, ta06, ta12, ta16, ta21, ta27, ta31, ta37, ta42, ta46]
seeds: 3
budget: {cpu_seconds: 10}
