"""The tables. docs/concepts/architecture.md tells how they fit together."""

from datetime import datetime
from typing import Any

from sqlalchemy import (
    ARRAY,
    JSON,
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    DateTime,
    Double,
    Enum,
    ForeignKey,
    Identity,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Numeric,
    Table,
    Text,
    UniqueConstraint,
    Uuid,
    func,
    text,
)

from lekbench.replies import State

metadata = MetaData(
    naming_convention={
        "pk": "%(table_name)s_pkey",
        "fk": "%(table_name)s_%(column_0_name)s_fkey",
        "uq": "%(table_name)s_%(column_0_N_name)s_key",
        "ix": "%(table_name)s_%(column_0_N_name)s_idx",
    }
)


def _id() -> Column[int]:
    return Column("id", BigInteger, Identity(), primary_key=True)


def _required(name: str, *kind: Any, default: str | None = None, **options: Any) -> Column[Any]:
    server_default = text(default) if default else None
    return Column(name, *kind, nullable=False, server_default=server_default, **options)


def _now(name: str) -> Column[datetime]:
    return _required(name, DateTime(timezone=True), default="now()")


# An instance without its name: what runs depend on, and are reused by.
contents = Table(
    "contents",
    metadata,
    _id(),
    _required("digest", Text, unique=True),
    _required("problem", Text),
    _required("size", Integer),
    _required("genes", Integer),
    _required("document", LargeBinary),  # JSON, in gzip
    Column("proven_optimum", Numeric),
    # Stored, so that results read right where the problem's plug-in is not loaded.
    _required("maximize", Boolean, default="false"),
    _required("dimensions", ARRAY(Integer)),
)

instances = Table(
    "instances",
    metadata,
    _id(),
    _required("name", Text, unique=True),
    _required("content_id", ForeignKey("contents.id"), index=True),
    Column("best_known", Numeric),
    _now("created_at"),
)

# One version of an algorithm on one problem: what a worker has, or lacks.
solvers = Table(
    "solvers",
    metadata,
    _id(),
    _required("problem", Text),
    _required("algorithm", Text),
    _required("version", Text),
    UniqueConstraint("problem", "algorithm", "version"),
)

# A solver with resolved parameters and a budget.
setups = Table(
    "setups",
    metadata,
    _id(),
    _required("digest", Text, unique=True),
    _required("solver_id", ForeignKey("solvers.id")),
    _required("params", JSON),
    _required("budget", JSON),
)

experiments = Table(
    "experiments",
    metadata,
    _id(),
    _required("name", Text),
    _required("spec", JSON),
    _required("digest", Text, index=True),  # of the spec and all that it resolved to
    _required("total", Integer),
    Column("memory_mb", Integer),
    Column("tag", Text),  # that a worker must have
    _now("created_at"),
)

# Several keys may lead to one experiment: a submission that resumes it brings its own.
idempotency_keys = Table(
    "idempotency_keys",
    metadata,
    Column("key", Text, primary_key=True),
    _required("experiment_id", ForeignKey("experiments.id", ondelete="CASCADE"), index=True),
)

# An experiment with a row here is a race. Its `total` grows as the client plans each step.
tunings = Table(
    "tunings",
    metadata,
    Column("experiment_id", ForeignKey("experiments.id", ondelete="CASCADE"), primary_key=True),
    _required("spec", JSON),
    _required("unplanned", Integer),  # runs that are still to come
    _required("stopped", Boolean, default="false"),  # Those count as cancelled.
    Column("leader", Integer),
    Column("outcome", JSON),
    Column("test_id", ForeignKey("experiments.id", ondelete="SET NULL"), index=True),
)

candidates = Table(
    "candidates",
    metadata,
    Column("experiment_id", ForeignKey("experiments.id", ondelete="CASCADE"), primary_key=True),
    Column("number", Integer, primary_key=True),
    _required("params", JSON),
)

# One label on one instance: a row of the summary.
cells = Table(
    "cells",
    metadata,
    _id(),
    _required("experiment_id", ForeignKey("experiments.id"), index=True),
    _required("instance_id", ForeignKey("instances.id"), index=True),
    _required("content_id", BigInteger),
    _required("setup_id", ForeignKey("setups.id")),
    _required("label", Text),
    _required("reuses", Boolean),
)

# What one computation found. It never changes, and lives as long as any run points to it.
results = Table(
    "results",
    metadata,
    _id(),
    # No foreign keys: each insert would lock the two rows that all workers have in common.
    _required("content_id", BigInteger),
    _required("setup_id", BigInteger),
    _required("seed", BigInteger),
    Column("objective", Numeric),  # NULL if no feasible solution was found
    _required("generations", BigInteger),
    _required("evaluations", BigInteger),
    _required("seconds", Double),
    _required("seconds_to_best", Double),
    Column("cpu_seconds", Double),  # NULL in older results, as are the next three
    Column("peak_memory_mb", Double),
    Column("memory_mb", Integer),  # the limit that it kept to
    Column("tags", ARRAY(Text)),  # of the worker
    _required("worker", Text),
    _required("cpu", Text),
    _required("detail", JSON),  # solution, trace, provenance
    Index(None, "content_id", "setup_id", "seed", "id"),
)

runs = Table(
    "runs",
    metadata,
    _id(),
    # No foreign keys on these three: checking them would double the time of a submission.
    _required("experiment_id", BigInteger),
    _required("cell_id", BigInteger),
    _required("solver_id", BigInteger),
    _required("seed", BigInteger),
    _required("turn", Integer, default="0"),  # The order of dispatch. `id` is that of listing.
    _required("state", Enum(*(state.value for state in State), name="state")),
    _required("reused", Boolean, default="false"),
    _required("attempts", Integer, default="0"),
    Column("result_id", ForeignKey("results.id")),
    # Drawn anew for each message. Only its holder may claim, renew or finish the run.
    Column("ticket", Uuid(as_uuid=False)),
    Column("pool_id", Uuid(as_uuid=False)),
    Column("worker", Text),
    Column("started_at", DateTime(timezone=True)),
    Column("lease_until", DateTime(timezone=True)),
    Column("progress", Double),  # A running run has NULL while it waits for code to compile.
    Column("error", Text),
    Column("traceback", Text),
    CheckConstraint("(state = 'succeeded') = (result_id IS NOT NULL)", name="runs_result_check"),
    CheckConstraint(
        "state = 'queued' OR (state = 'running') = (ticket IS NOT NULL)", name="runs_ticket_check"
    ),
    Index(None, "experiment_id", "id"),
    Index(None, "result_id", postgresql_where=text("result_id IS NOT NULL")),
    Index("runs_in_flight_idx", "experiment_id", postgresql_where=text("ticket IS NOT NULL")),
    Index(
        "runs_waiting_idx",
        *("experiment_id", "solver_id", "turn", "id"),
        postgresql_where=text("state = 'queued' AND ticket IS NULL"),
    ),
)

# An experiment's final runs are the sum of its rows here. A trigger on `runs` appends a row for
# each change, so that workers share no counter, and the dispatcher folds the rows together.
tallies = Table(
    "tallies",
    metadata,
    _id(),
    _required("experiment_id", BigInteger, index=True),
    _required("succeeded", Integer, default="0"),
    _required("reused", Integer, default="0"),
    _required("failed", Integer, default="0"),
    _required("cancelled", Integer, default="0"),
    _required("seconds", Double, default="0"),  # that slots spent on the succeeded runs
    _now("changed_at"),
)

# The leaderboard's figures, computed from `results`.
standings = Table(
    "standings",
    metadata,
    Column("content_id", BigInteger, primary_key=True),
    Column("setup_id", BigInteger, primary_key=True),
    _required("runs", Integer),
    _required("feasible_runs", Integer),
    Column("best", Numeric),
    Column("mean", Numeric),
    _required("mean_evaluations", Double),
    _required("mean_seconds", Double),
)

stale_standings = Table(
    "stale_standings",
    metadata,
    _id(),
    _required("content_id", BigInteger),
    _required("setup_id", BigInteger),
)

# Workers with the same solvers and tags form a pool, and share one queue in the broker.
pools = Table(
    "pools",
    metadata,
    Column("id", Uuid(as_uuid=False), primary_key=True, server_default=func.gen_random_uuid()),
    _required("solver_ids", ARRAY(BigInteger)),
    _required("tags", ARRAY(Text), default="'{}'"),
    UniqueConstraint("solver_ids", "tags"),
)

workers = Table(
    "workers",
    metadata,
    Column("name", Text, primary_key=True),
    _required("pool_id", ForeignKey("pools.id")),
    _required("slots", Integer),
    _required("provenance", JSON),
    _now("started_at"),
    _now("seen_at"),
    _required("lease_until", DateTime(timezone=True)),
)

tokens = Table(
    "tokens",
    metadata,
    Column("name", Text, primary_key=True),
    _required("digest", Text, unique=True),
    _required("read_only", Boolean),
    _now("created_at"),
)
