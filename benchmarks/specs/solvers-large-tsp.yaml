name: Thousands of cities
algorithms: [ils]
instances: [pr1002, pr2392]
seeds: 3
budget: {seconds: 10}
