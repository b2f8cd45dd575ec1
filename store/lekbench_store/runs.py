"""Reading runs."""

from collections.abc import Iterator
from typing import Any, TypeVar

from sqlalchemy import Connection, Engine, RowMapping, Select, func, select

from lekbench.replies import Run, RunDetail, State
from lekbench.schemas.result import gap_percent
from lekbench_store.errors import NotFound
from lekbench_store.experiments import get_status
from lekbench_store.instances import BEST_KNOWN
from lekbench_store.tables import cells, contents, instances, results, runs, setups, solvers

AnyRun = TypeVar("AnyRun", bound=Run)

_BATCH = {Run: 2_000, RunDetail: 100}
_TIME_LIMITS = ("seconds", "cpu_seconds")
_RUNS = (
    select(
        *runs.c["id", "experiment_id", "seed", "state", "attempts", "reused", "error"],
        *results.c["objective", "cpu", "generations", "evaluations", "seconds", "seconds_to_best"],
        *results.c["cpu_seconds", "peak_memory_mb"],
        func.coalesce(results.c.worker, runs.c.worker).label("worker"),
        instances.c.name.label("instance"),
        cells.c.label.label("algorithm"),
        *contents.c["problem", "maximize"],
        *(setups.c.budget[limit].as_float().label(f"{limit}_limit") for limit in _TIME_LIMITS),
        BEST_KNOWN,
    )
    .join_from(runs, cells, cells.c.id == runs.c.cell_id)
    .join_from(cells, instances)
    .join_from(cells, setups)
    .join_from(instances, contents)
    .outerjoin_from(runs, results)
)
_DETAILS = _RUNS.add_columns(
    runs.c.traceback,
    results.c.detail,
    setups.c.params,
    setups.c.budget,
    solvers.c.algorithm.label("algorithm_name"),
    solvers.c.version.label("algorithm_version"),
).join_from(setups, solvers)


def gap_of(row: RowMapping, column: str) -> float | None:
    """The gap of one of a row's decimals, as `solve` would compute it."""
    if row[column] is None or row["best_known"] is None:
        return None
    return gap_percent(float(row[column]), float(row["best_known"]), row["maximize"])


def _record(model: type[AnyRun], row: RowMapping) -> AnyRun:
    fields = {**row, **(row.get("detail") or {})}
    fields |= {"id": str(row["id"]), "experiment": str(row["experiment_id"])}
    if row["state"] == State.SUCCEEDED:
        fields["feasible"] = row["objective"] is not None
        fields["gap_percent"] = gap_of(row, "objective")
    return model.model_validate(fields)


def no_such_run(run: object) -> NotFound:
    return NotFound(f"run {run!s:.40} does not exist; see GET /v1/experiments/ID/runs")


def get_run(conn: Connection, run: int) -> RunDetail:
    row = conn.execute(_DETAILS.where(runs.c.id == run)).mappings().first()
    if row is None:
        raise no_such_run(run)
    return _record(RunDetail, row)


def page_query(
    model: type[Run], experiment: int, after: int, limit: int, state: State | None = None
) -> Select[*tuple[Any, ...]]:
    # The ids come first, from the index alone. An experiment's runs lie side by side, which the
    # planner cannot know: with an equality it may walk all older runs by primary key instead.
    ids = (
        select(runs.c.id)
        .where(runs.c.experiment_id.between(experiment, experiment), runs.c.id > after)
        .filter_by(**({"state": state.value} if state else {}))
        .order_by(runs.c.experiment_id, runs.c.id)
        .limit(limit)
        .correlate(None)
    )
    statement = _DETAILS if model is RunDetail else _RUNS
    return statement.where(runs.c.id == func.any(func.array(ids.scalar_subquery())))


def list_runs(
    conn: Connection,
    model: type[AnyRun],
    experiment: int,
    after: int,
    limit: int,
    state: State | None = None,
) -> list[AnyRun]:
    """In the order of the spec: by instance, then algorithm, then seed."""
    statement = page_query(model, experiment, after, limit, state).order_by(runs.c.id)
    return [_record(model, row) for row in conn.execute(statement).mappings()]


def all_runs(engine: Engine, model: type[AnyRun], experiment: int) -> Iterator[AnyRun]:
    """Batch by batch, so that a slow reader holds neither a connection nor much memory."""
    after = 0
    while True:
        with engine.connect() as conn:
            batch = list_runs(conn, model, experiment, after, _BATCH[model])
            # An experiment deleted meanwhile must not pass for a short one.
            get_status(conn, experiment)
        yield from batch
        if len(batch) < _BATCH[model]:
            return
        after = int(batch[-1].id)
