name: 13,509 cities
algorithms: [ils]
instances: [usa13509]
seeds: 2
budget: {seconds: 60}
