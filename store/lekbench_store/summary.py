"""An experiment's summary, in exact decimal arithmetic."""

from sqlalchemy import Connection, text

from lekbench.replies import Summary, SummaryRow
from lekbench_store.experiments import get_status
from lekbench_store.runs import gap_of

SUMMARY = text("""
    SELECT instances.name AS instance, label AS algorithm, figures.*, maximize,
           contents.problem, dimensions,
           CASE WHEN maximize THEN highest ELSE lowest END AS best,
           CASE WHEN maximize THEN lowest ELSE highest END AS worst,
           coalesce(proven_optimum, best_known) AS best_known
    FROM cells
    JOIN instances ON instances.id = cells.instance_id
    JOIN contents ON contents.id = cells.content_id
    LEFT JOIN (
        SELECT cell_id, count(*) AS runs, count(objective) AS feasible_runs,
               min(objective) AS lowest, avg(objective) AS mean, max(objective) AS highest,
               -- The two middle values: percentile_cont would round them to doubles first.
               (percentile_disc(0.5) WITHIN GROUP (ORDER BY objective)
                + percentile_disc(0.5) WITHIN GROUP (ORDER BY objective DESC)) / 2 AS median,
               stddev_samp(objective) AS std,
               avg(evaluations) FILTER (WHERE objective IS NOT NULL) AS mean_evaluations,
               avg(seconds) FILTER (WHERE objective IS NOT NULL) AS mean_seconds,
               avg(seconds_to_best) FILTER (WHERE objective IS NOT NULL) AS mean_seconds_to_best,
               avg(cpu_seconds) FILTER (WHERE objective IS NOT NULL) AS mean_cpu_seconds,
               max(peak_memory_mb) AS peak_memory_mb
        FROM runs, LATERAL (SELECT * FROM results WHERE id = runs.result_id LIMIT 1) AS result
        WHERE experiment_id = :id GROUP BY cell_id
    ) AS figures ON cell_id = cells.id
    WHERE cells.experiment_id = :id ORDER BY cells.id
""")


def get_summary(conn: Connection, experiment: int) -> Summary:
    # The status first: the figures may be newer than it, but `complete` never promises too much.
    status = get_status(conn, experiment)
    rows = [
        SummaryRow.model_validate(
            {
                **row,
                "runs": row["runs"] or 0,
                "feasible_runs": row["feasible_runs"] or 0,
                "gap_best_percent": gap_of(row, "best"),
                "gap_mean_percent": gap_of(row, "mean"),
            }
        )
        for row in conn.execute(SUMMARY, {"id": experiment}).mappings()
    ]
    complete = status.runs.succeeded == status.runs.total
    return Summary(experiment=status.id, state=status.state, complete=complete, rows=rows)
