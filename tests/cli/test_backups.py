"""Backups move between the embedded PostgreSQL and a lab's own, whole or not at all."""

import shutil
import subprocess
from pathlib import Path

import psycopg
import pytest
from alembic.config import Config

import lekbench_migrations
from lekbench.errors import LekbenchError
from lekbench_cli.embedded import dump_loading, dump_programs
from lekbench_cli.embedded.ownership import embedded_database
from lekbench_cli.embedded.postgres import program_folder
from lekbench_store.database import SCHEMA_REVISION
from tests.cli.stack.tools import call
from tests.real_servers import lab_postgres
from tests.servers import create_database

RELEASED = Path(__file__).parents[1] / "release" / "0.1.0" / "backup.dump"
NEXT_REVISION = """
from alembic import op
revision, down_revision = "9000", "{}"
def upgrade():
    op.execute("CREATE TABLE notes (id serial, run bigint REFERENCES runs, body text)")
    op.execute("INSERT INTO notes (body) VALUES ('from the migration')")
"""
STRUCTURE = """
    SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
    WHERE connamespace = current_schema()::regnamespace AND contype = 'f'
    UNION ALL SELECT tgname, tgenabled::text FROM pg_trigger WHERE NOT tgisinternal
    UNION ALL SELECT sequencename, last_value::text FROM pg_sequences ORDER BY 1
"""


def execute(url, statement):
    with psycopg.connect(url, autocommit=True) as conn:
        cursor = conn.execute(statement)
        return cursor.fetchall() if cursor.description else None


def contents(url):
    with psycopg.connect(url) as conn:
        conn.execute("SET timezone = 'UTC'")
        tables = conn.execute("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()")
        rows = {t: sorted(conn.execute(f"SELECT t::text FROM {t} t")) for (t,) in tables.fetchall()}
        return rows, conn.execute(STRUCTURE).fetchall()


def native(program, url, *arguments, programs=None):
    subprocess.run([(programs or program_folder()) / program, "-d", url, *arguments], check=True)


@pytest.fixture
def source(shared_postgres):
    """The release's backup, as PostgreSQL's own pg_restore loads it."""
    url = create_database(shared_postgres)
    native("pg_restore", url, "--no-owner", RELEASED)
    return url


@pytest.fixture
def on_server(capsys, monkeypatch):
    def run(command, file, url):
        monkeypatch.setenv("LEKBENCH_DATABASE_URL", url)
        code, _, err = call(capsys, command, file, "--server")
        return code, " ".join(err.split())

    return run


@pytest.fixture
def file(tmp_path):
    return tmp_path / "friday.dump"


@pytest.mark.slow
def test_a_backup_goes_to_the_oldest_postgresql_and_back(source, on_server, file, capsys, tmp_path):
    execute(source, r"UPDATE experiments SET name = E'\\.\n\tżółw\\N' WHERE id = 1")
    expected = contents(source)
    native("pg_dump", source, "-Fc", "-f", file)
    with lab_postgres() as lab:
        url = lab.create_database()
        assert on_server("restore", file, url)[0] == 0
        assert contents(url) == expected
        assert on_server("backup", file, url)[0] == 0
        native("pg_dump", url, "-Fc", "-f", tmp_path / "theirs.dump", programs=lab.programs)
    for dump in (file, tmp_path / "theirs.dump"):
        folder = dump.with_suffix("")
        assert call(capsys, "restore", dump, "--data-dir", folder)[0] == 0
        with embedded_database(folder) as embedded:
            assert contents(embedded) == expected


def test_the_releases_backup_arrives_whole_and_only_once(source, database_url, on_server):
    [(experiments, runs)] = execute(
        source, "SELECT count(DISTINCT experiment_id), count(*) FROM runs"
    )
    code, said = on_server("restore", RELEASED, database_url)
    assert (code, f"(experiments: {experiments}, runs: {runs})" in said) == (0, True)
    code, said = on_server("restore", RELEASED, database_url)
    assert (code, "already has lekbench's tables" in said) == (2, True)
    assert contents(database_url) == contents(source)
    lekbench_migrations.upgrade(database_url)


def test_a_backup_ignores_the_encoding_of_the_users_shell(
    source, database_url, on_server, file, monkeypatch
):
    execute(source, "UPDATE experiments SET name = 'café' WHERE id = 1")
    with monkeypatch.context() as patch:
        patch.setenv("PGCLIENTENCODING", "LATIN1")
        assert on_server("backup", file, source)[0] == 0
    assert on_server("restore", file, database_url)[0] == 0
    assert contents(database_url) == contents(source)


def test_a_dump_from_another_schema_arrives_where_lekbench_looks(
    source, database_url, on_server, file
):
    expected = contents(source)
    execute(source, 'CREATE TABLE mine (x int); ALTER SCHEMA public RENAME TO "Our lab"')
    execute(source, "CREATE SCHEMA theirs; CREATE TABLE theirs.runs (x int)")
    assert on_server("backup", file, source + "&options=-csearch_path%3D%22Our%5C%20lab%22")[0] == 0
    code, said = on_server("restore", file, database_url)
    assert (code, "not lekbench's: Our lab.mine;" in said) == (0, True)
    assert contents(database_url) == expected


def test_a_backup_of_a_later_revision_needs_the_release_that_knows_it(
    source, database_url, on_server, file, tmp_path, monkeypatch
):
    scripts = shutil.copytree(Path(lekbench_migrations.__file__).parent, tmp_path / "later")
    (scripts / "versions" / "9000.py").write_text(NEXT_REVISION.format(SCHEMA_REVISION))
    lekbench_migrations.upgrade(source)
    execute(source, "CREATE TABLE notes (id serial, run bigint REFERENCES runs, body text)")
    execute(source, "INSERT INTO notes (run, body) VALUES (1, 'a'), (2, 'b')")
    execute(source, "UPDATE alembic_version SET version_num = '9000'")
    on_server("backup", file, source)
    code, said = on_server("restore", file, database_url)
    assert (code, "has schema '9000'" in said) == (2, True)

    def later_config(conn):
        config = Config(attributes={"connection": conn})
        config.set_main_option("script_location", str(scripts))
        return config

    monkeypatch.setattr(dump_loading, "alembic_config", later_config)
    assert on_server("restore", file, database_url)[0] == 0
    assert contents(database_url) == contents(source)


@pytest.mark.parametrize(
    ("flag", "cause"),
    [
        ("--schema-only", "holds no data of lekbench"),
        ("--exclude-table-data=tokens", "lacks the data of tokens"),
        ("--inserts", "without --inserts"),
    ],
)
def test_a_partial_dump_is_refused(flag, cause, source, database_url, on_server, file):
    native("pg_dump", source, "-Fc", flag, "-f", file)
    code, said = on_server("restore", file, database_url)
    assert (code, cause in said) == (2, True), said
    assert contents(database_url) == ({}, [])


@pytest.mark.parametrize("damage", ["cut", "flipped"])
def test_a_damaged_dump_changes_nothing(damage, database_url, on_server, file):
    whole = bytearray(RELEASED.read_bytes())
    whole[-3000] ^= damage == "flipped"
    file.write_bytes(whole[:-3000] if damage == "cut" else whole)
    code, said = on_server("restore", file, database_url)
    assert (code, "nothing was changed" in said) == (1, True), said
    assert contents(database_url) == ({}, [])


def test_rows_that_do_not_arrive_are_noticed(database_url, on_server, monkeypatch):
    copy = dump_loading._copy

    def lose_tokens(driver, table):
        count = copy(driver, table)
        driver.execute("DELETE FROM tokens WHERE name = 'reader'")
        return count

    monkeypatch.setattr(dump_loading, "_copy", lose_tokens)
    code, said = on_server("restore", RELEASED, database_url)
    assert (code, "2 of the 3 rows of tokens arrived" in said) == (1, True)
    assert contents(database_url) == ({}, [])


def test_a_server_with_tls_is_never_dumped_without_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(LekbenchError, match="needs pg_dump 15 or later"):
        dump_programs.pg_dump(15, tls=True)
