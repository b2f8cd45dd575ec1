# cc -O2 -o anneal anneal.c -lm
algorithm: anneal
summary: Simulated annealing in C.
problems: [qap]
command: [./anneal, "{instance}", "{seed}", "{seconds}", "{heat}"]
params:
  heat: {type: float, default: 0.3, min: 0, max: 10}
