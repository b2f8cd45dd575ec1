"""From a tuning's spec and steps to stored runs. The client decides them, and this checks them."""

from collections.abc import Sequence
from importlib import import_module

from sqlalchemy import Connection, Engine

from lekbench.errors import InputError
from lekbench.replies import Run, State
from lekbench.runner import resolve_setup, setup_version
from lekbench.schemas.spec import Variant
from lekbench.schemas.tuning import DEFAULT, TuningSpec
from lekbench.tuning.conclusion import conclude
from lekbench.tuning.records import Opening, Outcome, Point, Step, Tuning, TuningResult, label_of
from lekbench_api.submission import column_of, instance_rows, plan, submit
from lekbench_store import tunings
from lekbench_store.database import check_schema
from lekbench_store.errors import Conflict
from lekbench_store.runs import all_runs
from lekbench_store.submissions import Cell


def refusals(conn: Connection, spec: TuningSpec, points: Sequence[Point]) -> list[str | None]:
    """On the test's instances too, where any of the candidates may have to run."""
    most_genes: dict[str, int] = {}
    for row in instance_rows(conn, spec.instances + spec.test_instances):
        most_genes[row["problem"]] = max(row["genes"], most_genes.get(row["problem"], 0))

    def refusal(point: Point) -> str | None:
        try:
            for problem, genes in most_genes.items():
                resolve_setup(problem, genes, spec.algorithm, spec.params | point, spec.budget)
        except InputError as error:
            return str(error)
        return None

    return list(map(refusal, points))


def open_tuning(conn: Connection, opening: Opening) -> tuple[int, bool]:
    """The id of an equal tuning or else of a new one, and whether it is new."""
    check_schema(conn)
    spec = opening.spec
    if not spec.test_instances:
        raise InputError("test_instances: name the instances that the race must not see")
    raced = plan(conn, spec.experiment({DEFAULT: {}}))
    unseen = plan(conn, spec.experiment({DEFAULT: {}}, instances=spec.test_instances))
    names = {cell.content_id: name for cell, name in zip(raced, spec.instances, strict=True)}
    for cell, name in zip(unseen, spec.test_instances, strict=True):
        if cell.content_id in names:
            raise InputError(
                f"the test instance {name!r} is a copy of {names[cell.content_id]!r}, which the "
                "race would see; leave one of them out"
            )
    tuning, is_new = tunings.find_or_add(conn, spec, raced + unseen)
    if is_new:
        add_step(conn, tuning, opening.first)
    return tuning, is_new


def add_step(conn: Connection, tuning: int, step: Step) -> None:
    if not (admitted := tunings.admit(conn, tuning, step)):
        return
    spec, points = admitted
    names = list({run.instance for run in step.runs})
    for name in set(names) - set(spec.instances):
        raise InputError(f"{name!r} is not among the instances of tuning {tuning}")
    conditions = spec.experiment({DEFAULT: {}}, instances=names)
    rows = dict(zip(names, instance_rows(conn, names), strict=True))
    cells = []
    for run in step.runs:
        row, params = rows[run.instance], spec.params | points[run.candidate]
        variant = Variant(label_of(run.candidate), spec.algorithm, params)
        budget = spec.budget_on(row["dimensions"], row["best_known"])
        column = column_of(conditions, variant, row["problem"], row["genes"], budget)
        cells.append(Cell(row["id"], row["content_id"], *column))
    tunings.add_runs(conn, tuning, step, cells)
    _check_same_code(conn, tuning)


def _check_same_code(conn: Connection, tuning: int) -> None:
    for problem, algorithm, version in tunings.solvers_of(conn, tuning):
        if setup_version(problem, algorithm) != version:
            raise Conflict(
                f"the code of {algorithm} has changed since tuning {tuning} began; undo the edit "
                "and the same command resumes, or keep it and the same command begins anew"
            )


def start_test(conn: Connection, id: int, outcome: Outcome) -> None:
    tuning = tunings.end_race(conn, id, outcome)
    if tuning.outcome and not tuning.test:
        winner = tuning.candidates[tuning.outcome.winner]
        tunings.set_test(conn, id, submit(conn, tuning.spec.test(winner)))
        _check_same_code(conn, id)


def finished_test(tuning: Tuning) -> int:
    if tuning.test is None or tuning.test.state not in (State.SUCCEEDED, State.FAILED):
        raise Conflict(
            f"tuning {tuning.race.id} has not finished; the same `lekbench tune` resumes it"
        )
    return int(tuning.test.id)


def result_of(engine: Engine, tuning: Tuning) -> TuningResult:
    """Slow, and so for a side process."""
    return conclude(tuning, list(all_runs(engine, Run, finished_test(tuning))))


def warm_up(engine: Engine) -> None:
    import_module("lekbench.analysis.comparison")
