name: The Cordeau ports
algorithms: [ils, dbmo-memetic]
instances: [i01, i11, i25, i28, i30]
seeds: 30
budget: {seconds: 1}
