"""Made-up runs, with the fields and traces that real ones have."""

import statistics

import numpy as np

from lekbench.replies import ResolvedSetup, ResolvedSpec, RunDetail, State, Summary, SummaryRow
from lekbench.schemas.budget import Budget
from lekbench.schemas.provenance import Provenance
from lekbench.schemas.result import gap_percent
from lekbench.schemas.spec import ExperimentSpec

AWKWARD_NAMES = ["a_b", "50%", "<script>x</script>", "$x^2$", "=1+1", "[a]\\b{&#~}", "Łódź α 東京"]


def run(instance="p", algorithm="a", seed=0, objective=100, **fields):
    best_known = fields.setdefault("best_known", 100)
    succeeded = fields.setdefault("state", State.SUCCEEDED) == State.SUCCEEDED
    objective = objective if succeeded else None
    trace = [] if objective is None else [(1, 0.001, objective + 50), (400, 0.4, objective)]
    defaults = {
        "id": f"{instance}-{algorithm}-{seed}",
        "problem": "tsp",
        "experiment": "e",
        "algorithm_name": "dbmo",
        "algorithm_version": "1",
        "params": {"population": 30},
        "budget": Budget(generations=10),
    }
    if succeeded:
        defaults |= {
            "feasible": objective is not None,
            "gap_percent": gap_percent(objective, best_known, fields.get("maximize", False)),
            "generations": 10,
            "evaluations": 1000,
            "seconds": 1.0,
            "seconds_to_best": 0.4,
            "solution": [1, 2, 3],
            "trace": trace,
            "cpu": "Z80",
            "provenance": Provenance(host="h", cpu="Z80", versions={"numba": "0.1"}),
        }
    return RunDetail(
        instance=instance, algorithm=algorithm, seed=seed, objective=objective, **defaults | fields
    )


def table_of(rows):
    return {f"p{i}": dict(zip("abcdef", row, strict=False)) for i, row in enumerate(rows)}


def runs_of(table, **fields):
    """`table[instance][algorithm]` lists the objectives by seed, with None for infeasible."""
    return [
        run(instance, algorithm, seed, objective, **fields)
        for instance, row in table.items()
        for algorithm, objectives in row.items()
        for seed, objective in enumerate(objectives)
    ]


def study(gaps, instances=8, seeds=6):
    """Each algorithm of `gaps` ends near its gap, in percent, on instances of growing size."""
    generator = np.random.default_rng(0)
    names = [f"map{i}" for i in range(instances)] if isinstance(instances, int) else instances
    runs = []
    for index, instance in enumerate(names):
        best = 1000 * (index + 1)
        for algorithm, gap in gaps.items():
            for seed in range(seeds):
                end = gap * (0.5 + index / len(names)) * generator.lognormal(0, 0.2)
                at = np.unique(np.geomspace(1, 800_000 * generator.uniform(0.5, 1), 40).astype(int))
                values = best * (1 + (end + 600 * (1 - at / at[-1]) ** 12) / 100)
                trace = [(int(e), e / 1e6, round(v)) for e, v in zip(at, values, strict=True)]
                fields = {"best_known": best, "trace": trace, "evaluations": 10**6}
                runs.append(run(instance, algorithm, seed, trace[-1][2], **fields))
    return runs


def summary_of(runs, sizes=None):
    cells = {}
    for each in runs:
        cells.setdefault((each.instance, each.algorithm), []).append(each)
    rows = []
    for (instance, algorithm), cell in cells.items():
        values = [each.objective for each in cell if each.objective is not None]
        maximize = cell[0].maximize
        better, worse = (max, min) if maximize else (min, max)
        best, mean = better(values, default=None), statistics.fmean(values) if values else None
        rows.append(
            SummaryRow(
                instance=instance,
                algorithm=algorithm,
                runs=len(cell),
                feasible_runs=len(values),
                best=best,
                mean=mean,
                median=statistics.median(values) if values else None,
                std=statistics.stdev(values) if len(values) > 1 else None,
                worst=worse(values, default=None),
                best_known=cell[0].best_known,
                gap_best_percent=gap_percent(best, cell[0].best_known, maximize),
                gap_mean_percent=gap_percent(mean, cell[0].best_known, maximize),
                mean_evaluations=cell[0].evaluations,
                mean_seconds=cell[0].seconds,
                mean_seconds_to_best=cell[0].seconds_to_best,
                maximize=maximize,
                problem=cell[0].problem,
                dimensions=(sizes or {}).get(instance, []),
            )
        )
    complete = all(each.state == State.SUCCEEDED for each in runs)
    state = State.SUCCEEDED if complete else State.RUNNING
    return Summary(experiment="e", state=state, complete=complete, rows=rows)


def resolved_spec_of(runs, name="birds"):
    labels = list(dict.fromkeys(each.algorithm for each in runs))
    instances = list(dict.fromkeys(each.instance for each in runs))
    spec = ExperimentSpec(
        name=name,
        algorithms=[{"name": "dbmo", "label": label} for label in labels],
        instances=instances,
        seeds=len({each.seed for each in runs}),
    )
    fields = {"problem": "tsp", "algorithm": "dbmo", "version": "1", "instances": instances}
    setups = [
        ResolvedSetup(label=label, params=runs[0].params, budget=runs[0].budget, **fields)
        for label in labels
    ]
    return ResolvedSpec(spec=spec, setups=setups, instances=[])
