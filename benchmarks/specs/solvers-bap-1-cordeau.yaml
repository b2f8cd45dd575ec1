name: 5 of Cordeau
algorithms: [ils, dbmo-memetic]
instances: [i01, i11, i25, i28, i30]
seeds: 30
budget: {cpu_seconds: 1, target: best_known}
