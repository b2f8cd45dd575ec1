"""CP-SAT on a job shop. It prints each better schedule, until lekbench stops it."""

import sys
from pathlib import Path

from ortools.sat.python import cp_model

instance, seed, workers = sys.argv[1:]
_, *jobs = (list(map(int, line.split())) for line in Path(instance).read_text().splitlines())
horizon = sum(sum(job[1::2]) for job in jobs)

model = cp_model.CpModel()
makespan = model.new_int_var(0, horizon, "makespan")
machines: dict[int, dict[int, cp_model.IntervalVar]] = {}
for number, job in enumerate(jobs, 1):
    ready: cp_model.LinearExprT = 0
    for machine, duration in zip(job[::2], job[1::2], strict=True):
        start = model.new_int_var(0, horizon, "")
        model.add(start >= ready)
        ready = start + duration
        interval = model.new_fixed_size_interval_var(start, duration, "")
        machines.setdefault(machine, {})[number] = interval
    model.add(makespan >= ready)
for operations in machines.values():
    model.add_no_overlap(operations.values())
model.minimize(makespan)


class Answers(cp_model.CpSolverSolutionCallback):
    def on_solution_callback(self) -> None:
        queues = (self._queue(machines[machine]) for machine in sorted(machines))
        print("solution", " | ".join(queues))

    def _queue(self, operations: dict[int, cp_model.IntervalVar]) -> str:
        spans = [
            (self.value(it.start_expr()), self.value(it.end_expr()), job)
            for job, it in operations.items()
        ]
        return " ".join(str(job) for *_, job in sorted(spans))


solver = cp_model.CpSolver()
solver.parameters.num_workers = int(workers)
solver.parameters.random_seed = int(seed) % 2**31
print(solver.status_name(solver.solve(model, Answers())))
