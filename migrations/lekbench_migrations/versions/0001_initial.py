"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

# Appends what a statement changed in the counts of final runs.
TALLY = """
    CREATE FUNCTION tally_{event}() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        INSERT INTO tallies (experiment_id, succeeded, reused, failed, cancelled, seconds,
                             changed_at)
        SELECT experiment_id,
               sum(sign * (state = 'succeeded')::int), sum(sign * reused::int),
               sum(sign * (state = 'failed')::int), sum(sign * (state = 'cancelled')::int),
               coalesce(sum(sign * date_part('epoch', now() - started_at))
                        FILTER (WHERE state = 'succeeded' AND NOT reused), 0),
               clock_timestamp()
        FROM ({changes}) AS change
        WHERE state NOT IN ('queued', 'running') GROUP BY experiment_id;
        RETURN NULL;
    END $$;
    CREATE TRIGGER tally_{event} AFTER {event} ON runs REFERENCING {tables}
    FOR EACH STATEMENT EXECUTE FUNCTION tally_{event}()
"""


def upgrade() -> None:
    create_tables()
    added, removed = "SELECT 1 AS sign, * FROM new_runs", "SELECT -1, * FROM old_runs"
    new, old = "NEW TABLE new_runs", "OLD TABLE old_runs"
    op.execute(TALLY.format(event="insert", changes=added, tables=new))
    op.execute(
        TALLY.format(event="update", changes=f"{added} UNION ALL {removed}", tables=f"{new} {old}")
    )
    # The default waits for a fifth of the table to die, and the queue's indexes would silt up.
    op.execute(
        "ALTER TABLE runs SET"
        " (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000)"
    )


def create_tables() -> None:
    op.create_table(
        "contents",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("problem", sa.Text(), nullable=False),
        sa.Column("size", sa.Integer(), nullable=False),
        sa.Column("genes", sa.Integer(), nullable=False),
        sa.Column("document", sa.LargeBinary(), nullable=False),
        sa.Column("proven_optimum", sa.Numeric()),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("digest"),
    )
    op.create_table(
        "experiments",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("spec", sa.JSON(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("total", sa.Integer(), nullable=False),
        sa.Column(
            "created_at",
            sa.DateTime(timezone=True),
            server_default=sa.text("now()"),
            nullable=False,
        ),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("experiments_digest_idx", "experiments", ["digest"])
    op.create_table(
        "idempotency_keys",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("experiment_id", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["experiment_id"], ["experiments.id"], ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key"),
    )
    op.create_index("idempotency_keys_experiment_id_idx", "idempotency_keys", ["experiment_id"])
    op.create_table(
        "pools",
        sa.Column(
            "id",
            sa.Uuid(as_uuid=False),
            server_default=sa.text("gen_random_uuid()"),
            nullable=False,
        ),
        sa.Column("solver_ids", sa.ARRAY(sa.BigInteger()), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("solver_ids"),
    )
    op.create_table(
        "results",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("content_id", sa.BigInteger(), nullable=False),
        sa.Column("setup_id", sa.BigInteger(), nullable=False),
        sa.Column("seed", sa.BigInteger(), nullable=False),
        sa.Column("objective", sa.Numeric()),
        sa.Column("generations", sa.BigInteger(), nullable=False),
        sa.Column("evaluations", sa.BigInteger(), nullable=False),
        sa.Column("seconds", sa.Double(), nullable=False),
        sa.Column("seconds_to_best", sa.Double(), nullable=False),
        sa.Column("worker", sa.Text(), nullable=False),
        sa.Column("cpu", sa.Text(), nullable=False),
        sa.Column("detail", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index(
        "results_content_id_setup_id_seed_id_idx",
        "results",
        ["content_id", "setup_id", "seed", "id"],
    )
    op.create_table(
        "solvers",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("problem", sa.Text(), nullable=False),
        sa.Column("algorithm", sa.Text(), nullable=False),
        sa.Column("version", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("problem", "algorithm", "version"),
    )
    op.create_table(
        "stale_standings",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("content_id", sa.BigInteger(), nullable=False),
        sa.Column("setup_id", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_table(
        "standings",
        sa.Column("content_id", sa.BigInteger(), nullable=False),
        sa.Column("setup_id", sa.BigInteger(), nullable=False),
        sa.Column("runs", sa.Integer(), nullable=False),
        sa.Column("feasible_runs", sa.Integer(), nullable=False),
        sa.Column("best", sa.Numeric()),
        sa.Column("mean", sa.Numeric()),
        sa.Column("mean_evaluations", sa.Double(), nullable=False),
        sa.Column("mean_seconds", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("content_id", "setup_id"),
    )
    op.create_table(
        "tallies",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("experiment_id", sa.BigInteger(), nullable=False),
        sa.Column("succeeded", sa.Integer(), server_default=sa.text("0"), nullable=False),
        sa.Column("reused", sa.Integer(), server_default=sa.text("0"), nullable=False),
        sa.Column("failed", sa.Integer(), server_default=sa.text("0"), nullable=False),
        sa.Column("cancelled", sa.Integer(), server_default=sa.text("0"), nullable=False),
        sa.Column("seconds", sa.Double(), server_default=sa.text("0"), nullable=False),
        sa.Column(
            "changed_at",
            sa.DateTime(timezone=True),
            server_default=sa.text("now()"),
            nullable=False,
        ),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("tallies_experiment_id_idx", "tallies", ["experiment_id"])
    op.create_table(
        "tokens",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("read_only", sa.Boolean(), nullable=False),
        sa.Column(
            "created_at",
            sa.DateTime(timezone=True),
            server_default=sa.text("now()"),
            nullable=False,
        ),
        sa.PrimaryKeyConstraint("name"),
        sa.UniqueConstraint("digest"),
    )
    op.create_table(
        "instances",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("content_id", sa.BigInteger(), nullable=False),
        sa.Column("best_known", sa.Numeric()),
        sa.Column(
            "created_at",
            sa.DateTime(timezone=True),
            server_default=sa.text("now()"),
            nullable=False,
        ),
        sa.ForeignKeyConstraint(["content_id"], ["contents.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("name"),
    )
    op.create_index("instances_content_id_idx", "instances", ["content_id"])
    op.create_table(
        "runs",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("experiment_id", sa.BigInteger(), nullable=False),
        sa.Column("cell_id", sa.BigInteger(), nullable=False),
        sa.Column("solver_id", sa.BigInteger(), nullable=False),
        sa.Column("seed", sa.BigInteger(), nullable=False),
        sa.Column(
            "state",
            sa.Enum("queued", "running", "succeeded", "failed", "cancelled", name="state"),
            nullable=False,
        ),
        sa.Column("reused", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("attempts", sa.Integer(), server_default=sa.text("0"), nullable=False),
        sa.Column("result_id", sa.BigInteger()),
        sa.Column("ticket", sa.Uuid(as_uuid=False)),
        sa.Column("pool_id", sa.Uuid(as_uuid=False)),
        sa.Column("worker", sa.Text()),
        sa.Column("started_at", sa.DateTime(timezone=True)),
        sa.Column("lease_until", sa.DateTime(timezone=True)),
        sa.Column("progress", sa.Double()),
        sa.Column("error", sa.Text()),
        sa.Column("traceback", sa.Text()),
        sa.CheckConstraint(
            "(state = 'succeeded') = (result_id IS NOT NULL)", name="runs_result_check"
        ),
        sa.CheckConstraint(
            "state = 'queued' OR (state = 'running') = (ticket IS NOT NULL)",
            name="runs_ticket_check",
        ),
        sa.ForeignKeyConstraint(["result_id"], ["results.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("runs_experiment_id_id_idx", "runs", ["experiment_id", "id"])
    op.create_index(
        "runs_in_flight_idx",
        "runs",
        ["experiment_id"],
        postgresql_where=sa.text("ticket IS NOT NULL"),
    )
    op.create_index(
        "runs_result_id_idx",
        "runs",
        ["result_id"],
        postgresql_where=sa.text("result_id IS NOT NULL"),
    )
    op.create_index(
        "runs_waiting_idx",
        "runs",
        ["experiment_id", "solver_id", "id"],
        postgresql_where=sa.text("state = 'queued' AND ticket IS NULL"),
    )
    op.create_table(
        "setups",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("solver_id", sa.BigInteger(), nullable=False),
        sa.Column("params", sa.JSON(), nullable=False),
        sa.Column("budget", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(["solver_id"], ["solvers.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("digest"),
    )
    op.create_table(
        "workers",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("pool_id", sa.Uuid(as_uuid=False), nullable=False),
        sa.Column("slots", sa.Integer(), nullable=False),
        sa.Column("provenance", sa.JSON(), nullable=False),
        sa.Column(
            "started_at",
            sa.DateTime(timezone=True),
            server_default=sa.text("now()"),
            nullable=False,
        ),
        sa.Column(
            "seen_at", sa.DateTime(timezone=True), server_default=sa.text("now()"), nullable=False
        ),
        sa.Column("lease_until", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["pool_id"], ["pools.id"]),
        sa.PrimaryKeyConstraint("name"),
    )
    op.create_table(
        "cells",
        sa.Column("id", sa.BigInteger(), sa.Identity(), nullable=False),
        sa.Column("experiment_id", sa.BigInteger(), nullable=False),
        sa.Column("instance_id", sa.BigInteger(), nullable=False),
        sa.Column("content_id", sa.BigInteger(), nullable=False),
        sa.Column("setup_id", sa.BigInteger(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("reuses", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["experiment_id"], ["experiments.id"]),
        sa.ForeignKeyConstraint(["instance_id"], ["instances.id"]),
        sa.ForeignKeyConstraint(["setup_id"], ["setups.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("cells_experiment_id_idx", "cells", ["experiment_id"])
    op.create_index("cells_instance_id_idx", "cells", ["instance_id"])
