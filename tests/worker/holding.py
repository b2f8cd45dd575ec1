"""Experiments whose runs stay in hand until a test lets them end."""

from pathlib import Path

import lekbench

HELD = Path(__file__).with_name("held.py")
EVALUATIONS = 20
# Short enough to wait for, and long enough for a worker on a loaded machine.
LEASE_SECONDS = 3


class HeldExperiment:
    def __init__(self, cluster, folder, seeds=1):
        self._cluster, self._file = cluster, folder / "released"
        algorithm = {"name": "held", "params": {"until": str(self._file)}}
        self.id = cluster.submit(algorithm, seeds=seeds, budget={"evaluations": EVALUATIONS})
        cluster.await_runs(self.id, running=1)

    def runs(self):
        return self._cluster.runs(self.id)

    def release(self):
        self._file.touch()

    def finish(self):
        """Check that each run ends with a quiet machine's result, stored once. Returns the runs."""
        self.release()
        assert self._cluster.await_end(self.id)["state"] == "succeeded"
        runs = self.runs()
        lekbench.load_plugins(HELD)
        for run in runs:
            quiet = lekbench.solve("uniform-50", "held", seed=run["seed"], evaluations=EVALUATIONS)
            assert run["objective"] == quiet.objective
        stored = self._cluster.sql(
            "SELECT count(*) FROM results JOIN cells USING (setup_id) WHERE experiment_id = %s",
            [self.id],
        )
        assert stored == [(len(runs),)]
        return runs
