"""Whether an instance is maximised, and its sizes."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column(
        "contents", sa.Column("maximize", sa.Boolean(), nullable=False, server_default="false")
    )
    op.add_column("contents", sa.Column("dimensions", sa.ARRAY(sa.Integer())))
    # A port's genome has one gene for each vessel, and a separator between berths.
    op.execute("""
        UPDATE contents SET dimensions =
            CASE problem WHEN 'bap' THEN ARRAY[size, genes - size + 1] ELSE ARRAY[size] END
    """)
    op.alter_column("contents", "dimensions", nullable=False)
