"""Standings across experiments, by instance and budget."""

from collections.abc import Sequence
from itertools import groupby

from sqlalchemy import Connection, RowMapping, text

from lekbench.replies import Leaderboard, Standing
from lekbench_store.database import Lock, locked
from lekbench_store.runs import gap_of

_REFRESH = text("""
    WITH marks AS (DELETE FROM stale_standings RETURNING content_id, setup_id),
    fresh AS MATERIALIZED (
        SELECT * FROM (SELECT DISTINCT * FROM marks) AS stale, LATERAL (
            SELECT count(*) AS runs, count(objective),
                   CASE WHEN (SELECT maximize FROM contents WHERE id = stale.content_id)
                        THEN max(objective) ELSE min(objective) END,
                   avg(objective) AS mean, avg(evaluations) AS evaluations, avg(seconds) AS seconds
            FROM (SELECT DISTINCT ON (seed) objective, evaluations, seconds FROM results
                  WHERE content_id = stale.content_id AND setup_id = stale.setup_id
                  ORDER BY seed, id) AS first_of_each_seed
        ) AS figures
    ), emptied AS (
        DELETE FROM standings
        WHERE (content_id, setup_id) IN (SELECT content_id, setup_id FROM fresh WHERE runs = 0)
    )
    INSERT INTO standings (content_id, setup_id, runs, feasible_runs, best, mean,
                           mean_evaluations, mean_seconds)
    SELECT * FROM fresh WHERE runs > 0
    ON CONFLICT (content_id, setup_id) DO UPDATE SET
        runs = excluded.runs, feasible_runs = excluded.feasible_runs, best = excluded.best,
        mean = excluded.mean, mean_evaluations = excluded.mean_evaluations,
        mean_seconds = excluded.mean_seconds
""")


def refresh_standings(conn: Connection) -> None:
    """Recompute the standings whose results have changed."""
    if conn.scalar(text("SELECT EXISTS (SELECT FROM stale_standings)")):
        with locked(conn, Lock.STANDINGS):
            conn.execute(_REFRESH)


LEADERBOARDS = text("""
    WITH board AS (
        SELECT name AS instance, content_id, best_known, limits
        FROM (SELECT * FROM instances
              WHERE name >= :after_instance AND name = coalesce(:instance, name)
                AND EXISTS (SELECT FROM standings WHERE content_id = instances.content_id)
              ORDER BY name LIMIT :limit + 1) AS instance,
        LATERAL (SELECT DISTINCT CAST(budget AS text) AS limits
                 FROM standings JOIN setups ON setups.id = setup_id
                 WHERE content_id = instance.content_id) AS budgets
        WHERE (name, limits) > (:after_instance, :after_limits)
        ORDER BY name, limits LIMIT :limit
    )
    SELECT instance, limits, contents.problem, coalesce(proven_optimum, best_known) AS best_known,
           maximize, budget, algorithm, version, params, standings.*,
           rank() OVER (PARTITION BY instance, limits
                        ORDER BY CAST(feasible_runs AS float8) / runs DESC,
                                 CASE WHEN maximize THEN -mean ELSE mean END)
    FROM board
    JOIN contents ON contents.id = board.content_id
    JOIN standings ON standings.content_id = board.content_id
    JOIN setups ON setups.id = setup_id AND CAST(budget AS text) = limits
    JOIN solvers ON solvers.id = solver_id
    ORDER BY instance, limits, rank, setup_id
""")


def _board(rows: Sequence[RowMapping]) -> Leaderboard:
    standings = [
        Standing(
            **row,
            gap_best_percent=gap_of(row, "best"),
            gap_mean_percent=gap_of(row, "mean"),
        )
        for row in rows
    ]
    return Leaderboard(**rows[0], standings=standings)


def list_leaderboards(
    conn: Connection, after: str, limit: int, instance: str | None = None
) -> dict[str, Leaderboard]:
    """The boards by their keys, any of which may serve as `after`."""
    refresh_standings(conn)
    after_instance, _, after_limits = after.partition("/")  # No instance's name holds a slash.
    values = {"after_instance": after_instance, "after_limits": after_limits, "limit": limit}
    rows = conn.execute(LEADERBOARDS, values | {"instance": instance}).mappings()
    boards = groupby(rows, lambda row: f"{row['instance']}/{row['limits']}")
    return {key: _board(list(group)) for key, group in boards}
