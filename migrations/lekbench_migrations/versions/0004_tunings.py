"""Tunings and their candidates."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "tunings",
        sa.Column("experiment_id", sa.BigInteger(), primary_key=True),
        sa.Column("spec", sa.JSON(), nullable=False),
        sa.Column("unplanned", sa.Integer(), nullable=False),
        sa.Column("stopped", sa.Boolean(), nullable=False, server_default="false"),
        sa.Column("leader", sa.Integer()),
        sa.Column("outcome", sa.JSON()),
        sa.Column("test_id", sa.BigInteger()),
        sa.ForeignKeyConstraint(
            ["experiment_id"], ["experiments.id"], "tunings_experiment_id_fkey", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["test_id"], ["experiments.id"], "tunings_test_id_fkey", ondelete="SET NULL"
        ),
    )
    op.create_index("tunings_test_id_idx", "tunings", ["test_id"])
    op.create_table(
        "candidates",
        sa.Column("experiment_id", sa.BigInteger(), primary_key=True),
        sa.Column("number", sa.Integer(), primary_key=True),
        sa.Column("params", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["experiment_id"],
            ["experiments.id"],
            "candidates_experiment_id_fkey",
            ondelete="CASCADE",
        ),
    )
