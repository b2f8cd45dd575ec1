# pip install ortools
algorithm: cp-sat
summary: The CP-SAT solver of OR-Tools, on the usual model with intervals.
problems: [jobshop]
command: [python3, run_cpsat.py, "{instance}", "{seed}", "{workers}"]
params:
  workers: {type: int, default: 1, min: 1, max: 64, description: Threads of search.}
