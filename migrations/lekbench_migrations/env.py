"""Alembic runs this file, with the connection that `alembic_config` was given."""

from alembic import context

from lekbench_store.tables import metadata

context.configure(connection=context.config.attributes["connection"], target_metadata=metadata)
context.run_migrations()
