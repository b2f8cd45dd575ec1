"""CPU time and memory of results, limits on memory, workers' tags, and the order of dispatch."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("results", sa.Column("cpu_seconds", sa.Double()))
    op.add_column("results", sa.Column("peak_memory_mb", sa.Double()))
    op.add_column("results", sa.Column("memory_mb", sa.Integer()))
    op.add_column("results", sa.Column("tags", sa.ARRAY(sa.Text())))
    op.add_column("experiments", sa.Column("memory_mb", sa.Integer()))
    op.add_column("experiments", sa.Column("tag", sa.Text()))

    op.add_column(
        "pools", sa.Column("tags", sa.ARRAY(sa.Text()), nullable=False, server_default="{}")
    )
    op.drop_constraint("pools_solver_ids_key", "pools")
    op.create_unique_constraint("pools_solver_ids_tags_key", "pools", ["solver_ids", "tags"])

    op.add_column("runs", sa.Column("turn", sa.Integer(), nullable=False, server_default="0"))
    op.drop_index("runs_waiting_idx")
    op.create_index(
        "runs_waiting_idx",
        "runs",
        ["experiment_id", "solver_id", "turn", "id"],
        postgresql_where=sa.text("state = 'queued' AND ticket IS NULL"),
    )
