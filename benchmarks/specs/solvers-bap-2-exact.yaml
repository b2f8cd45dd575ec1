name: 5 of Cordeau
algorithms: [exact]
instances: [i01, i11, i25, i28, i30]
seeds: 3
budget: {cpu_seconds: 60}
