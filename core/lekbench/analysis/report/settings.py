"""What it takes to repeat an experiment. The API shows this too, so nothing heavy is imported."""

import json

import yaml

from lekbench.analysis.display import Entry, Table, algorithm_entry
from lekbench.replies import ResolvedSpec
from lekbench.schemas.spec import ExperimentSpec
from lekbench.schemas.tuning import TuningSpec


def setups_table(resolved: ResolvedSpec) -> Table:
    rows: list[list[str | Entry]] = [
        [
            algorithm_entry(setup.label),
            f"{setup.algorithm} {setup.version}",
            setup.problem,
            str(setup.budget),
            ", ".join(f"{name}={json.dumps(value)}" for name, value in setup.params.items()),
        ]
        for setup in resolved.setups
    ]
    header = ["Label", "Version", "Problem", "Budget", "Parameters"]
    return Table("Resolved settings", header, rows, len(header))


def spec_text(spec: ExperimentSpec | TuningSpec) -> str:
    document = spec.as_written()
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, default_flow_style=None)
