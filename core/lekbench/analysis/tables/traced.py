"""The runs of a JSON export with their traces, which a table of results cannot hold."""

from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from lekbench.analysis.tables.reader import MAX_TABLE_BYTES, TableResults
from lekbench.analysis.tables.reading import Reading
from lekbench.errors import InputError
from lekbench.parsing.text import decode_text, read_bytes
from lekbench.replies import RunDetail


def read_traced_runs(path: Path, encoding: str | None = None) -> TableResults:
    text = decode_text(read_bytes(path, MAX_TABLE_BYTES), str(path), encoding)
    try:
        runs = TypeAdapter(list[RunDetail]).validate_json(text)
    except ValidationError:
        raise InputError(
            f"this metric needs each run's trace, and {path} is no JSON export of runs; "
            "write one with `lekbench export EXPERIMENT -o runs.json`"
        ) from None
    results = TableResults()
    for run in runs:
        results.add_run(run, run.algorithm)
    results.reading = Reading(
        layout="long",
        columns={"instance": "instance", "algorithm": "algorithm", "value": "trace"},
        algorithms=list(results.algorithms),
        instances=list(results.instances),
    )
    return results
