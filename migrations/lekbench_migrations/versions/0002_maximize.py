"""Instances whose objective is maximised."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column(
        "contents", sa.Column("maximize", sa.Boolean(), nullable=False, server_default="false")
    )
