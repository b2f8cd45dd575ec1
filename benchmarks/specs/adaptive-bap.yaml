name: Adaptive against plain DBMO on the public ports
algorithms: [dbmo, dbmo-adaptive]
instances: [i01, i11, i25, i28, i30, f200x15-01, f200x15-02, f200x15-03, f200x15-04, f200x15-05,
  f250x20-01, f250x20-02, f250x20-03, f250x20-04, f250x20-05]
seeds: 10
budget: {evaluations: 270000}
