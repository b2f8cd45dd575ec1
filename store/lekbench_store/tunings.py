"""A tuning is an experiment that grows step by step, and then a second one as its test."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection, Row, func, insert, select, text, update

from lekbench.errors import InputError
from lekbench.replies import Run, State
from lekbench.schemas.tuning import DEFAULT, TuningSpec
from lekbench.tuning.records import Outcome, Point, Step, Tuning, label_of
from lekbench_store.errors import Conflict, NotFound
from lekbench_store.experiments import get_status
from lekbench_store.queue import EQUAL_RESULT, wake_dispatcher
from lekbench_store.runs import list_runs
from lekbench_store.setups import Solver, digest_of
from lekbench_store.submissions import Cell, add_cells, add_heading, one_at_a_time
from lekbench_store.tables import candidates, cells, experiments, runs, setups, solvers, tunings

_MOST_ENDED = 1000


def _row(conn: Connection, tuning: int, lock: bool = False) -> Row[Any]:
    statement = select(tunings).filter_by(experiment_id=tuning)
    row = conn.execute(statement.with_for_update(key_share=True) if lock else statement).first()
    if row is None:
        raise NotFound(f"tuning {tuning} does not exist; see GET /v1/experiments")
    return row


def _points(conn: Connection, tuning: int, *which: Any) -> dict[int, Point]:
    statement = select(candidates.c.number, candidates.c.params).filter_by(experiment_id=tuning)
    return dict(conn.execute(statement.where(*which).order_by(candidates.c.number)).all())


def get_tuning(conn: Connection, tuning: int) -> Tuning:
    row = _row(conn, tuning)
    return Tuning(
        spec=row.spec,
        race=get_status(conn, tuning),
        candidates=list(_points(conn, tuning).values()),
        leader=row.leader,
        outcome=row.outcome,
        test=row.test_id and get_status(conn, row.test_id),
    )


def solvers_of(conn: Connection, tuning: int) -> list[Solver]:
    used = select(setups.c.solver_id).join(cells).where(cells.c.experiment_id == tuning)
    statement = select(*solvers.c[Solver._fields]).where(solvers.c.id.in_(used))
    return [Solver(*row) for row in conn.execute(statement)]


def find_or_add(conn: Connection, spec: TuningSpec, defaults: Sequence[Cell]) -> tuple[int, bool]:
    """The id, and whether it is new. `defaults` stand for the code and for all the instances."""
    document = spec.model_dump(mode="json")
    resolved = [(cell.content_id, cell.setup.digest) for cell in defaults]
    # A digest sorts keys, but the order of the space shapes the race.
    digest = digest_of([document, list(spec.space), resolved])
    one_at_a_time(conn, digest)
    equals = select(tunings).join(experiments, experiments.c.id == tunings.c.experiment_id)
    equals = equals.where(experiments.c.digest == digest).order_by(experiments.c.id.desc())
    if newest := conn.execute(equals.limit(1)).first():
        state = newest.test_id and get_status(conn, newest.test_id).state
        if spec.reuse or state not in (State.SUCCEEDED, State.FAILED):
            return newest.experiment_id, False
    tuning = add_heading(conn, spec.experiment({DEFAULT: {}}), digest, 0)
    conn.execute(insert(tunings).values(experiment_id=tuning, spec=document, unplanned=spec.runs))
    return tuning, True


def admit(conn: Connection, tuning: int, step: Step) -> tuple[TuningSpec, dict[int, Point]] | None:
    """Store a step's newcomers, and return the spec and the candidates that the step runs.

    None for a step that is stored already. Other steps wait until the transaction ends.
    """
    row = _row(conn, tuning, lock=True)
    spec = TuningSpec.parse(row.spec)
    planned = conn.execute(select(experiments.c.total).filter_by(id=tuning)).scalar_one()
    if step.position < planned and _is_stored(conn, tuning, step):
        return None
    if row.stopped:
        raise Conflict(f"tuning {tuning} was cancelled; the same command resumes it")
    if step.position != planned:
        raise Conflict(f"another command drives tuning {tuning} too; let one of them go on")
    if len(step.runs) > row.unplanned:
        raise InputError(f"tuning {tuning} has {row.unplanned} runs left, not {len(step.runs)}")
    known = conn.scalar(
        select(func.count()).select_from(candidates).filter_by(experiment_id=tuning)
    )
    if newcomers := [
        {"experiment_id": tuning, "number": number, "params": point}
        for number, point in enumerate(step.newcomers, known or 0)
    ]:
        conn.execute(insert(candidates), newcomers)
    wanted = {run.candidate for run in step.runs} | {step.leader or 0}
    points = _points(conn, tuning, candidates.c.number.in_(wanted))
    for number in wanted - points.keys():
        raise InputError(f"tuning {tuning} has no candidate {number}; list it under newcomers")
    return spec, points


def _is_stored(conn: Connection, tuning: int, step: Step) -> bool:
    statement = (
        select(cells.c.label, runs.c.seed)
        .join_from(runs, cells, cells.c.id == runs.c.cell_id)
        .where(runs.c.experiment_id == tuning, runs.c.turn >= step.position)
        .order_by(runs.c.turn)
        .limit(len(step.runs))
    )
    sent = [(label_of(run.candidate), run.seed) for run in step.runs]
    stored = list(_points(conn, tuning).values())
    return sent == conn.execute(statement).all() and all(it in stored for it in step.newcomers)


_ADD_RUNS = text(f"""
    INSERT INTO runs (experiment_id, cell_id, solver_id, seed, turn, state, reused, result_id)
    SELECT :experiment, cells.id, setups.solver_id, run.seed, :position + run.place - 1,
           CAST(CASE WHEN equal.id IS NULL THEN 'queued' ELSE 'succeeded' END AS state),
           equal.id IS NOT NULL, equal.id
    FROM unnest(CAST(:cells AS bigint[]), CAST(:seeds AS bigint[]))
        WITH ORDINALITY AS run (cell_id, seed, place)
    JOIN cells ON cells.id = run.cell_id
    JOIN setups ON setups.id = cells.setup_id
    LEFT JOIN LATERAL ({EQUAL_RESULT}) AS equal ON true
    ORDER BY run.place
""")


def add_runs(conn: Connection, tuning: int, step: Step, own_cells: Sequence[Cell]) -> None:
    """Queue an admitted step. `own_cells` has the cell of each of its runs."""
    wanted = {(cell.label, cell.instance_id): cell for cell in own_cells}
    stored = select(cells.c.label, cells.c.instance_id, cells.c.id).filter_by(experiment_id=tuning)
    stored = stored.where(cells.c.label.in_({cell.label for cell in own_cells}))
    known = {(label, instance) for label, instance, _ in conn.execute(stored)}
    if new := [cell for key, cell in wanted.items() if key not in known]:
        add_cells(conn, tuning, new)
    ids = {(label, instance): id for label, instance, id in conn.execute(stored)}
    values = {
        "cells": [ids[cell.label, cell.instance_id] for cell in own_cells],
        "seeds": [run.seed for run in step.runs],
    }
    conn.execute(_ADD_RUNS, {"experiment": tuning, "position": step.position, **values})
    count = len(step.runs)
    conn.execute(update(experiments).filter_by(id=tuning).values(total=step.position + count))
    left = {"unplanned": tunings.c.unplanned - count, "leader": step.leader}
    conn.execute(update(tunings).filter_by(experiment_id=tuning).values(left))
    wake_dispatcher(conn)


def ended_runs(conn: Connection, tuning: int, after: int, least: int) -> list[Run]:
    """The runs after the one with that id, up to the first that has not ended, if that many."""
    # The range has the reason given in `runs.page_query`.
    statement = (
        select(runs.c.state)
        .where(runs.c.experiment_id.between(tuning, tuning), runs.c.id > after)
        .order_by(runs.c.experiment_id, runs.c.id)
        .limit(_MOST_ENDED)
    )
    if not (ended := [State(state).final for state in conn.scalars(statement)]):
        _row(conn, tuning)
    count = [*ended, False].index(False)
    found = list_runs(conn, Run, tuning, after, count) if count >= least else []
    # A retry may have come between the two statements.
    return found if all(run.state.final for run in found) else []


def end_race(conn: Connection, tuning: int, outcome: Outcome) -> Tuning:
    """Store the outcome, unless there is one. Others wait until the transaction ends."""
    if (row := _row(conn, tuning, lock=True)).outcome is None:
        for number in {it.candidate for it in outcome.contenders} - _points(conn, tuning).keys():
            raise InputError(f"tuning {tuning} has no candidate {number}")
        if outcome.importance.keys() != row.spec["space"].keys():
            raise InputError("importance: give a share for each parameter of the space")
        values = {"outcome": outcome.model_dump(mode="json"), "unplanned": 0}
        statement = update(tunings).filter_by(experiment_id=tuning)
        conn.execute(statement.values(**values, leader=outcome.winner))
    return get_tuning(conn, tuning)


def set_test(conn: Connection, tuning: int, test: int) -> None:
    conn.execute(update(tunings).filter_by(experiment_id=tuning).values(test_id=test))
