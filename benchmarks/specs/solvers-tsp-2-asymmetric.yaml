name: 8 asymmetric ones
algorithms: [ils, dbmo-memetic]
instances: [br17, p43, ft53, ft70, kro124p, ftv170, rbg323, rbg443]
seeds: 5
budget: {cpu_seconds: 1, target: best_known}
