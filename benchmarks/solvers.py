"""The reference results of a problem's page: `python benchmarks/solvers.py PROBLEM`.

It runs `specs/solvers-PROBLEM*.yaml` through workers, one slot per core. Budgets are in CPU time.
"""

import argparse
import tempfile
from pathlib import Path
from statistics import fmean

from public import print_table, public_instance

import lekbench
from lekbench.plugins.programs.manifest import read_manifest
from lekbench.schemas.provenance import this_machine
from lekbench.schemas.result import gap_percent
from lekbench.schemas.spec_file import read_spec

HERE = Path(__file__).parent
PEERS = [HERE.parent / "examples" / "programs" / name for name in ("cpsat.yaml", "pyvrp.yaml")]
# The linear relaxation of the time-indexed flow model, rounded up.
LOWER_BOUNDS = {"f200x15-01": 12604, "f200x15-02": 10318, "f200x15-03": 11289, "f200x15-04": 15432}
COLUMNS = ["Instances", "CPU s", "Algorithm", "At the best known", "Mean gap", "Worst gap"]


def row(label, runs):
    gaps = [gap_percent(r.objective, r.best_known or LOWER_BOUNDS[r.instance]) for r in runs]
    hits = [r.proven_optimal if label == "exact" else r.gap_percent == 0 for r in runs]
    spent = f" (mean {fmean(run.cpu_seconds for run in runs):.2g} s)" * all(hits)
    figures = (f"{gap:.2f}%" for gap in (fmean(gaps), max(gaps)))
    return [f"`{label}`", f"{sum(hits)} of {len(runs)}{spent}", *figures]


def rows(client, spec, rivals):
    instances = list(map(public_instance, spec.instances))
    algorithms = [*spec.as_written()["algorithms"], *rivals]
    experiment = client.submit(spec, instances=instances, algorithms=algorithms, resume=True)
    runs = experiment.wait().runs(details=True)
    for run in runs:
        if run.objective is None:
            raise SystemExit(f"{run.algorithm} on {run.instance}: {run.error or 'infeasible'}")
    for label in dict.fromkeys(run.algorithm for run in runs):
        own = [run for run in runs if run.algorithm == label]
        yield [spec.name, f"{spec.budget.cpu_seconds:g}", *row(label, own)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem")
    parser.add_argument("--rival", type=Path, action="append", default=[], help="a manifest")
    parser.add_argument("--data-dir", help="keep the experiments here")
    options = parser.parse_args()
    specs = map(read_spec, sorted(HERE.glob(f"specs/solvers-{options.problem}*.yaml")))
    rivals = [read_manifest(path).algorithm for path in options.rival]
    with (
        tempfile.TemporaryDirectory() as folder,
        lekbench.Client(
            data_dir=options.data_dir or folder, plugins=PEERS + options.rival
        ) as client,
    ):
        table = [line for spec in specs for line in rows(client, spec, rivals)]
    print(f"Measured on {this_machine().cpu}.\n")
    print_table(COLUMNS, table)


if __name__ == "__main__":
    main()
