from alembic import command
from sqlalchemy import text

from lekbench_migrations import alembic_config, upgrade
from lekbench_store.database import transaction
from lekbench_store.summary import get_summary
from lekbench_store.tables import metadata
from lekbench_store.workers import join_pool
from lekbench_worker.generation import local_solvers


def take_back_to(revision, store, url):
    """Leave the same rows in an older schema, without the columns that it lacks."""
    rows = {
        table.name: store.value(f"SELECT coalesce(json_agg(t)::text, '[]') FROM {table.name} t")
        for table in metadata.sorted_tables
    }
    with transaction(url) as conn:
        conn.execute(text("DROP SCHEMA public CASCADE; CREATE SCHEMA public"))
        command.upgrade(alembic_config(conn), revision)
        for table, document in rows.items():
            if document == "[]":
                continue
            source = f"SELECT * FROM json_populate_recordset(NULL::{table}, CAST(:rows AS json))"
            statement = text(f"INSERT INTO {table} OVERRIDING SYSTEM VALUE {source}")
            conn.execute(text(f"ALTER TABLE {table} DISABLE TRIGGER USER"))
            conn.execute(statement, {"rows": document})
            conn.execute(text(f"ALTER TABLE {table} ENABLE TRIGGER USER"))
        conn.execute(text("SELECT setval(oid, 1000) FROM pg_class WHERE relkind = 'S'"))
    store.conn.invalidate()
    store.conn.rollback()
    store.conn.execution_options(isolation_level="AUTOCOMMIT")


def test_a_half_finished_study_goes_on_after_the_upgrade(store, migrated_url):
    pool = join_pool(store.conn, local_solvers())
    experiment = store.submit()
    store.complete(experiment, [10], cpu_seconds=9, peak_memory_mb=900)
    take_back_to("0002", store, migrated_url)
    upgrade(migrated_url)

    [row] = get_summary(store.conn, experiment).rows
    assert (row.mean, row.mean_cpu_seconds, row.peak_memory_mb) == (10, None, None)
    assert join_pool(store.conn, local_solvers()) == pool
    assert join_pool(store.conn, local_solvers(), ["xeon"]) != pool
    store.complete(experiment, [20, 30], pool, cpu_seconds=2, peak_memory_mb=200)
    [row] = get_summary(store.conn, experiment).rows
    assert (row.mean, row.mean_cpu_seconds, row.peak_memory_mb) == (20, 2, 200)
    assert store.counts(store.submit()) == {"succeeded": 3, "reused": 3}
