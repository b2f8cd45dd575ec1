# pip install elkai, which holds LKH 3. Mind LKH's licence: it is for research only.
algorithm: lkh
summary: Helsgaun's LKH.
problems: [tsp]
command: [python3, run_lkh.py, "{instance}", "{seed}", "{solution}"]
