"""Runs as the dashboard looks through them: filtered, and grouped by why they failed."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from lekbench.replies import Run, State
from lekbench_store.instances import BEST_KNOWN
from lekbench_store.runs import gap_of
from lekbench_store.tables import cells, contents, instances, results, runs


class RunFilter(NamedTuple):
    """A part that is empty matches every run."""

    instance: str = ""
    algorithm: str = ""
    state: State | None = None


class Failure(NamedTuple):
    algorithm: str
    reason: str
    runs: int
    first_run: int


def _matching_ids(
    conn: Connection, experiment: int, wanted: RunFilter, after: int, limit: int
) -> Sequence[int]:
    # Without a join: for an experiment newer than its statistics, the planner would scan the runs
    # once for each cell. The range and the order have the reason given in `runs.page_query`.
    ids = select(runs.c.id).where(runs.c.experiment_id.between(experiment, experiment))
    names = {instances.c.name: wanted.instance, cells.c.label: wanted.algorithm}
    if named := [column == name for column, name in names.items() if name]:
        chosen = select(cells.c.id).join(instances).where(cells.c.experiment_id == experiment)
        found = conn.scalars(chosen.where(*named)).all()
        ids = ids.where(runs.c.cell_id.in_(found))
    if wanted.state:
        ids = ids.where(runs.c.state == wanted.state.value)
    ids = ids.where(runs.c.id > after).order_by(runs.c.experiment_id, runs.c.id)
    return conn.scalars(ids.limit(limit)).all()


def find_runs(
    conn: Connection, experiment: int, wanted: RunFilter, after: int, limit: int
) -> list[Run]:
    """In the order of the spec."""
    ids = _matching_ids(conn, experiment, wanted, after, limit)
    statement = (
        select(
            *runs.c["id", "seed", "state", "reused", "error"],
            *results.c["objective", "evaluations", "seconds", "cpu_seconds", "peak_memory_mb"],
            instances.c.name.label("instance"),
            cells.c.label.label("algorithm"),
            *contents.c["problem", "maximize"],
            BEST_KNOWN,
        )
        .select_from(runs.join(cells, cells.c.id == runs.c.cell_id).outerjoin(results))
        .join_from(cells, instances)
        .join_from(instances, contents)
        .where(runs.c.id.in_(ids))
        .order_by(runs.c.id)
    )
    found = []
    for row in conn.execute(statement).mappings():
        gap = gap_of(row, "objective")
        found.append(Run.model_validate({**row, "id": str(row["id"]), "gap_percent": gap}))
    return found


def commonest_failures(conn: Connection, experiment: int, limit: int) -> list[Failure]:
    statement = (
        select(cells.c.label, func.coalesce(runs.c.error, ""), func.count(), func.min(runs.c.id))
        .join_from(runs, cells, cells.c.id == runs.c.cell_id)
        .where(runs.c.experiment_id == experiment, runs.c.state == State.FAILED.value)
        .group_by(cells.c.label, runs.c.error)
        .order_by(func.count().desc(), func.min(runs.c.id))
        .limit(limit)
    )
    return [Failure(*row) for row in conn.execute(statement)]
