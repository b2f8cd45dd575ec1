name: Taillard's flow shops from 50 × 10 up
algorithms: [ils]
instances: [ta041, ta043, ta052, ta053, ta061, ta071, ta082, ta083, ta091, ta101, ta103, ta111, ta112]
seeds: 3
budget: {cpu_seconds: 5}
