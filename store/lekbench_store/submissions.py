"""Recording an experiment: one transaction, and one statement for all its runs."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, func, insert, select, text

from lekbench.errors import InputError
from lekbench.schemas.spec import ExperimentSpec
from lekbench_store.database import Lock
from lekbench_store.experiments import find_unfinished
from lekbench_store.queue import EQUAL_RESULT, wake_dispatcher
from lekbench_store.setups import SetupKey, digest_of, setup_ids
from lekbench_store.tables import experiments, idempotency_keys


class Cell(NamedTuple):
    """One label on one instance."""

    instance_id: int
    content_id: int
    label: str
    setup: SetupKey
    reuses: bool


_ADD_CELLS = text("""
    INSERT INTO cells (experiment_id, instance_id, content_id, label, setup_id, reuses)
    SELECT :experiment, * FROM unnest(
        CAST(:instances AS bigint[]), CAST(:contents AS bigint[]), CAST(:labels AS text[]),
        CAST(:setups AS bigint[]), CAST(:reuses AS boolean[]))
""")

# Turns go seed by seed and instance by instance, in blocks that hold each label once. The label
# that opens a block is drawn, since workers in step would each meet a fixed order at one place.
_ADD_RUNS = text(f"""
    INSERT INTO runs (experiment_id, cell_id, solver_id, seed, turn, state, reused, result_id)
    SELECT :experiment, cells.id, setups.solver_id, run.seed,
           block * :labels + (place + abs(hashint8(block) / 2)) % :labels,
           CAST(CASE WHEN equal.id IS NULL THEN 'queued' ELSE 'succeeded' END AS state),
           equal.id IS NOT NULL, equal.id
    FROM (SELECT *, row_number() OVER (ORDER BY id) - 1 AS place
          FROM cells WHERE experiment_id = :experiment) AS cells
    JOIN setups ON setups.id = cells.setup_id
    CROSS JOIN unnest(CAST(:seeds AS bigint[])) WITH ORDINALITY AS run (seed, position)
    CROSS JOIN LATERAL (SELECT (run.position - 1) * :instances + place / :labels) AS blocks (block)
    LEFT JOIN LATERAL ({EQUAL_RESULT}) AS equal ON true
    ORDER BY cells.id, run.position
""")

# One run of each algorithm on each problem goes first. Slots then compile different kernels side
# by side, where they would otherwise wait for the same one.
_SEND_AHEAD = text("""
    UPDATE runs SET turn = turn - :total WHERE id = ANY (ARRAY(
        SELECT (SELECT id FROM runs
                WHERE state = 'queued' AND ticket IS NULL AND experiment_id = :experiment
                  AND solver_id = used.solver_id
                ORDER BY turn, id LIMIT 1)
        FROM (SELECT DISTINCT solver_id FROM cells JOIN setups ON setups.id = setup_id
              WHERE experiment_id = :experiment) AS used))
""")


def one_at_a_time(conn: Connection, key: str) -> None:
    conn.execute(select(func.pg_advisory_xact_lock(Lock.SUBMISSION.value, func.hashtext(key))))


def find_by_key(conn: Connection, key: str, spec: ExperimentSpec) -> int | None:
    """The experiment made under an idempotency key. Waits for one that is being made."""
    one_at_a_time(conn, key)
    statement = select(experiments.c.id, experiments.c.spec).join(idempotency_keys)
    row = conn.execute(statement.where(idempotency_keys.c.key == key)).first()
    if row and ExperimentSpec.parse(row.spec) != spec:
        raise InputError(
            f"this Idempotency-Key made experiment {row.id} from another spec; use a new key"
        )
    return row.id if row else None


def remember_key(conn: Connection, key: str, experiment: int) -> None:
    conn.execute(insert(idempotency_keys).values(key=key, experiment_id=experiment))


def add_experiment(
    conn: Connection, spec: ExperimentSpec, cells: Sequence[Cell], resume: bool = False
) -> int:
    """With `resume`, an unfinished experiment that would do the very same is taken instead."""
    document = spec.model_dump(mode="json")
    digest = digest_of([document, [(cell.content_id, cell.setup.digest) for cell in cells]])
    if resume:
        one_at_a_time(conn, digest)
        if unfinished := find_unfinished(conn, digest):
            return unfinished
    experiment = add_heading(conn, spec, digest, spec.run_count())
    add_cells(conn, experiment, cells)
    shape = {"instances": len(spec.instances), "labels": len(spec.variants())}
    conn.execute(_ADD_RUNS, {"experiment": experiment, "seeds": list(spec.seed_list()), **shape})
    conn.execute(_SEND_AHEAD, {"experiment": experiment, "total": spec.run_count()})
    wake_dispatcher(conn)
    return experiment


def add_heading(conn: Connection, spec: ExperimentSpec, digest: str, total: int) -> int:
    """The experiment's own row."""
    statement = insert(experiments).values(
        name=spec.name,
        spec=spec.model_dump(mode="json"),
        digest=digest,
        total=total,
        memory_mb=spec.memory_mb,
        tag=spec.workers,
    )
    experiment: int = conn.execute(statement.returning(experiments.c.id)).scalar_one()
    return experiment


def add_cells(conn: Connection, experiment: int, cells: Sequence[Cell]) -> None:
    setup_id = setup_ids(conn, [cell.setup for cell in cells])
    columns = {
        "instances": [cell.instance_id for cell in cells],
        "contents": [cell.content_id for cell in cells],
        "labels": [cell.label for cell in cells],
        "setups": [setup_id[cell.setup.digest] for cell in cells],
        "reuses": [cell.reuses for cell in cells],
    }
    conn.execute(_ADD_CELLS, {"experiment": experiment, **columns})
