# pip install pyvrp==0.14.1
algorithm: pyvrp
summary: PyVRP's iterated local search.
problems: [cvrp]
command: [python3, run_pyvrp.py, "{instance}", "{seed}"]
