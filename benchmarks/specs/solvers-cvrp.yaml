name: 12 of set X, 100 to 1,000 customers
algorithms: [ils, pyvrp]
instances:
  [X-n101-k25, X-n134-k13, X-n172-k51, X-n214-k11, X-n247-k50, X-n284-k15, X-n317-k53, X-n367-k17,
   X-n429-k61, X-n524-k153, X-n627-k43, X-n1001-k43]
seeds: 2
budget: {cpu_seconds: 10}
