"""Traces in IOHprofiler's format, zipped, for IOHanalyzer and iohinspector."""

import io
import json
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from lekbench.replies import RunDetail

FORMAT_VERSION = "0.3.15"
MAX_DIMENSION = 2**16 - 1
RUNS_A_FILE = 1000


class _Pipe(io.RawIOBase):
    """A file that cannot seek, so that the zip is written front to back and can leave in pieces."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, data: Any) -> int:
        self._pieces.append(bytes(data))
        return len(data)

    def drain(self) -> bytes:
        pieces, self._pieces = self._pieces, []
        return b"".join(pieces)


def _data(run: RunDetail) -> str:
    # Readers find where a run starts by its row at evaluation 1, and its length by its last row.
    rows: dict[int, object] = {1: "-inf" if run.maximize else "inf"}
    rows |= {max(1, point.evaluation): point.objective for point in run.trace}
    rows[run.evaluations or 1] = run.objective
    return "evaluations raw_y\n" + "".join(f"{at} {value}\n" for at, value in rows.items())


def _flat_solution(run: RunDetail) -> list[int]:
    parts = (part if isinstance(part, list) else [part] for part in run.solution or [])
    return [item for part in parts for item in part]


def _entry(run: RunDetail, attributes: list[str]) -> dict[str, object]:
    evaluations = run.evaluations or 1
    found_at = max(1, run.trace[-1].evaluation) if run.trace else evaluations
    best = {"evals": found_at, "y": run.objective, "x": _flat_solution(run)}
    return {
        "instance": 1,
        "evals": evaluations,
        "best": best,
        **run.model_dump(include=set(attributes)),
    }


def _index(runs: list[RunDetail], function_id: int, data_path: str) -> str:
    first = runs[0]
    dimension = min(len(_flat_solution(first)), MAX_DIMENSION)
    info = f"{first.algorithm_name} {first.algorithm_version} {json.dumps(first.params)}"
    metered = all(run.cpu_seconds is not None for run in runs)
    attributes = ["seed", "cpu_seconds", "peak_memory_mb"] if metered else ["seed"]
    return json.dumps(
        {
            "version": FORMAT_VERSION,
            "suite": "lekbench",
            "function_id": function_id,
            "function_name": first.instance,
            "maximization": first.maximize,
            "algorithm": {"name": first.algorithm, "info": info},
            "run_attributes": attributes,
            "attributes": ["evaluations", "raw_y"],
            "scenarios": [
                {
                    "dimension": dimension,
                    "path": data_path,
                    "runs": [_entry(run, attributes) for run in runs],
                }
            ],
        }
    )


def export_iohprofiler(runs: Iterable[RunDetail]) -> Iterator[bytes]:
    """Neighbouring runs of one algorithm on one instance share a file, so pass them in order.

    Paths hold numbers only: the names stand inside the files, where they stay text.
    """
    function_ids: dict[str, int] = {}
    algorithm_ids: dict[str, int] = {}
    files: Counter[tuple[str, str]] = Counter()
    left_out: Counter[tuple[str, str]] = Counter()
    pipe = _Pipe()
    with ZipFile(pipe, "w", ZIP_DEFLATED) as archive:
        for key, group in groupby(runs, lambda run: (run.instance, run.algorithm)):
            function_id = function_ids.setdefault(key[0], len(function_ids) + 1)
            folder = f"algorithm-{algorithm_ids.setdefault(key[1], len(algorithm_ids) + 1)}"
            while batch := list(islice(group, RUNS_A_FILE)):
                feasible = [run for run in batch if run.objective is not None]
                left_out[key] += len(batch) - len(feasible)
                if not feasible:
                    continue
                files[key] += 1
                stem = f"IOHprofiler_f{function_id}_{files[key]}"
                data_path = f"data_f{function_id}/{stem}.dat"
                archive.writestr(f"{folder}/{stem}.json", _index(feasible, function_id, data_path))
                archive.writestr(f"{folder}/{data_path}", "".join(map(_data, feasible)))
                yield pipe.drain()
        if lines := [f"{n} of {name} on {at}\n" for (at, name), n in left_out.items() if n]:
            heading = "Runs without a feasible result, which this format cannot hold:\n"
            archive.writestr("left-out.txt", heading + "".join(lines))
    yield pipe.drain()
