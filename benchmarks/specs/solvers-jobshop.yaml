name: 10 of Taillard, 15 × 15 to 30 × 20
algorithms: [ils, cp-sat]
instances: [ta01, ta06, ta12, ta16, ta21, ta27, ta31, ta37, ta42, ta46]
seeds: 2
budget: {cpu_seconds: 10}
