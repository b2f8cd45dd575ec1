"""Loads a backup: our migrations make the tables of its revision, and its rows fill them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
from alembic import command
from alembic.script import ScriptDirectory
from psycopg.sql import SQL, Identifier
from sqlalchemy import Connection

from lekbench.errors import InputError, LekbenchError
from lekbench_cli.embedded.dump_file import DumpFile, TableData
from lekbench_migrations import alembic_config
from lekbench_store.database import Lock

Driver = psycopg.Connection[Any]

_RELATIONS = """
    SELECT relname FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE nspname = current_schema() AND relkind = %s
"""
_FOREIGN_KEYS = """
    SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
    WHERE contype = 'f' AND conrelid = quote_ident(%s)::regclass
"""


def load(conn: Connection, dump: DumpFile) -> dict[str, int]:
    """Within the caller's transaction. Gives the number of rows in each table."""
    driver = conn.connection.driver_connection
    assert driver is not None
    conn.exec_driver_sql("SET LOCAL statement_timeout = 0")
    conn.exec_driver_sql(f"SELECT pg_advisory_xact_lock({Lock.MIGRATION}, 0)")
    try:
        others = _names(driver, "r") | _names(driver, "S")
        _create_tables(conn, dump)
        tables, sequences = _names(driver, "r") - others, _names(driver, "S") - others
        with _as_plain_tables(driver, tables):
            counts = _fill(driver, dump, tables, sequences)
        _check_arrival(driver, counts)
    except psycopg.Error as error:
        raise LekbenchError(
            f"the database refused the rows of {dump.path}, and nothing was changed: {error}"
        ) from None
    return counts


def _names(driver: Driver, kind: str) -> set[str]:
    return {name for (name,) in driver.execute(_RELATIONS, [kind])}


def _create_tables(conn: Connection, dump: DumpFile) -> None:
    config = alembic_config(conn)
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if dump.revision not in known:
        raise InputError(
            f"{dump.path} has schema {dump.revision!r:.40}, and this lekbench knows up to "
            f"{max(known)}; restore it with the release that wrote it, or a later one"
        )
    command.upgrade(config, dump.revision)


@contextmanager
def _as_plain_tables(driver: Driver, tables: set[str]) -> Iterator[None]:
    """Empty, and without triggers or foreign keys. Each key is checked as it comes back."""

    def alter(table: str, change: str, *parts: Any) -> None:
        driver.execute(SQL("ALTER TABLE {} " + change).format(Identifier(table), *parts))

    keys = [(table, *key) for table in tables for key in driver.execute(_FOREIGN_KEYS, [table])]
    for table, name, _ in keys:
        alter(table, "DROP CONSTRAINT {}", Identifier(name))
    for table in tables:
        alter(table, "DISABLE TRIGGER USER")
        driver.execute(SQL("TRUNCATE {}").format(Identifier(table)))
    yield
    for table in tables:
        alter(table, "ENABLE TRIGGER USER")
    for table, name, definition in keys:
        alter(table, "ADD CONSTRAINT {} {}", Identifier(name), SQL(definition))


def _fill(driver: Driver, dump: DumpFile, tables: set[str], sequences: set[str]) -> dict[str, int]:
    counts, missing = {}, tables | sequences
    for part in dump.parts():
        if part.name not in missing:
            continue
        missing.remove(part.name)
        if isinstance(part, TableData):
            counts[part.name] = _copy(driver, part)
        else:
            driver.execute("SELECT setval(%s::regclass, %s::bigint, %s)", part)
    if missing:
        raise InputError(
            f"{dump.path} lacks the data of {', '.join(sorted(missing))}; "
            "give a dump of the whole database"
        )
    return counts


def _copy(driver: Driver, table: TableData) -> int:
    columns = SQL(", ").join(map(Identifier, table.columns))
    statement = SQL("COPY {} ({}) FROM STDIN").format(Identifier(table.name), columns)
    count = 0
    with driver.cursor().copy(statement) as copy:
        for row in table.rows:
            copy.write(row)
            count += 1
    return count


def _check_arrival(driver: Driver, counts: dict[str, int]) -> None:
    for table, sent in counts.items():
        [(found,)] = driver.execute(SQL("SELECT count(*) FROM {}").format(Identifier(table)))
        if found != sent:
            raise LekbenchError(
                f"{found} of the {sent} rows of {table} arrived, so nothing was changed; "
                "restore into a new database"
            )
        driver.execute(SQL("ANALYZE {}").format(Identifier(table)))
