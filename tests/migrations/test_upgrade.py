from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import text

from lekbench_migrations import alembic_config, upgrade
from lekbench_store.database import SCHEMA_REVISION, check_schema, transaction
from lekbench_store.errors import SchemaMismatch
from lekbench_store.tables import metadata
from tests.servers import create_database

# Alembic compares neither check constraints nor the conditions of partial indexes.
DEFINITIONS = text("""
    SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' AND tablename <> 'alembic_version'
    UNION ALL
    SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint
    WHERE connamespace = 'public'::regnamespace AND conname NOT LIKE 'alembic%'
""")


def test_an_empty_database_upgrades_to_the_models(migrated_url, shared_postgres):
    with transaction(create_database(shared_postgres)) as conn:
        metadata.create_all(conn)
        of_models = set(conn.scalars(DEFINITIONS))
    with transaction(migrated_url) as conn:
        context = MigrationContext.configure(conn, opts={"compare_server_default": True})
        assert compare_metadata(context, metadata) == []
        assert set(conn.scalars(DEFINITIONS)) == of_models
        head = ScriptDirectory.from_config(alembic_config(conn)).get_current_head()
        assert head == SCHEMA_REVISION


def test_upgrades_at_once_and_again_are_harmless(database_url):
    with ThreadPoolExecutor() as threads:
        list(threads.map(upgrade, [database_url] * 3))
    with transaction(database_url) as conn:
        assert conn.scalars(text("SELECT * FROM alembic_version")).all() == [SCHEMA_REVISION]


def test_an_unmigrated_database_names_the_command(database_url):
    with transaction(database_url) as conn, pytest.raises(SchemaMismatch, match="lekbench migrate"):
        check_schema(conn)


def test_a_later_releases_database_is_left_alone(migrated_url):
    with transaction(migrated_url) as conn:
        conn.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(SchemaMismatch, match="upgrade lekbench"):
        upgrade(migrated_url)
