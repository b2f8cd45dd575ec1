name: 13 of Taillard, 50 × 10 to 500 × 20
algorithms: [ils]
instances: [ta041, ta043, ta052, ta053, ta061, ta071, ta082, ta083, ta091, ta101, ta103, ta111, ta112]
seeds: 2
budget: {cpu_seconds: 5}
