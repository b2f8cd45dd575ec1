"""From a spec to a stored experiment."""

from collections.abc import Sequence
from functools import cache

from sqlalchemy import Connection, RowMapping

from lekbench.errors import InputError, unknown_name
from lekbench.instances import example_names, load_example
from lekbench.runner import resolve_setup
from lekbench.schemas.budget import Budget
from lekbench.schemas.spec import ExperimentSpec, Variant
from lekbench_store.database import check_schema
from lekbench_store.instances import add_instance, find_instances, instance_names
from lekbench_store.setups import SetupKey, Solver
from lekbench_store.submissions import Cell, add_experiment, find_by_key, remember_key


def submit(
    conn: Connection, spec: ExperimentSpec, key: str | None = None, resume: bool = False
) -> int:
    """Record an experiment and return its id. The caller commits, or rolls back on an error.

    A known idempotency `key` gives the experiment that it made. With `resume`, so does an
    unfinished experiment that would do the very same.
    """
    check_schema(conn)
    if key and (earlier := find_by_key(conn, key, spec)):
        return earlier
    experiment = add_experiment(conn, spec, plan(conn, spec), resume)
    if key:
        remember_key(conn, key, experiment)
    return experiment


def plan(conn: Connection, spec: ExperimentSpec) -> list[Cell]:
    """Check every name and parameter. Examples that the spec names are stored on the way."""
    variants = spec.variants()

    @cache
    def setups(problem: str, genes: int, budget: Budget) -> list[tuple[str, SetupKey, bool]]:
        return [column_of(spec, variant, problem, genes, budget) for variant in variants]

    cells = []
    for row in instance_rows(conn, spec.instances):
        try:
            budget = spec.budget_on(row["dimensions"], row["best_known"])
            columns = setups(row["problem"], row["genes"], budget)
        except InputError as error:
            raise InputError(f"on {row['name']}: {error}") from None
        cells += [Cell(row["id"], row["content_id"], *column) for column in columns]
    return cells


def column_of(
    spec: ExperimentSpec, variant: Variant, problem: str, genes: int, budget: Budget
) -> tuple[str, SetupKey, bool]:
    """The parts of a cell that are not its instance's."""
    setup = resolve_setup(problem, genes, variant.name, variant.params, budget)
    key = SetupKey(Solver(problem, setup.algorithm, setup.version), setup.params, setup.budget)
    return variant.label, key, spec.reuse and (setup.reusable or spec.reuse_timed)


def instance_rows(conn: Connection, names: Sequence[str]) -> list[RowMapping]:
    rows = find_instances(conn, names)
    # Sorted, so that two submissions that store the same examples cannot deadlock.
    missing = sorted(set(names) - rows.keys())
    for name in missing:
        if name not in example_names() or (example := load_example(name)) is None:
            known = [*instance_names(conn), *example_names()]
            raise unknown_name("instance", name, known, "upload a new one to POST /v1/instances")
        add_instance(conn, example)
    rows |= find_instances(conn, missing) if missing else {}
    return [rows[name] for name in names]
