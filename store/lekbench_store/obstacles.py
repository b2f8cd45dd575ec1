"""Why runs wait, in words that name the remedy."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import Connection, select, text

from lekbench_store.queue import Lane, waiting_lanes
from lekbench_store.setups import Solver
from lekbench_store.tables import solvers
from lekbench_store.workers import Pool, get_pool, live_pools

_NO_WORKER = "no worker is connected; start one with `lekbench worker`"
_NO_BROKER = (
    "workers are idle but get no runs; check that the broker is up, and that they have the "
    "API's LEKBENCH_BROKER_URL"
)
# For longer than it takes to send a lost message again.
_ALL_IDLE = text("""
    SELECT NOT EXISTS (SELECT FROM runs WHERE ticket IS NOT NULL AND state = 'running')
       AND now() - interval '10 seconds' > greatest(
           (SELECT max(changed_at) FROM tallies), (SELECT max(started_at) FROM workers),
           (SELECT created_at FROM experiments ORDER BY id DESC LIMIT 1))
""")


def _lacks(conn: Connection, offered: Collection[int], lanes: list[Lane]) -> dict[Lane, str]:
    """For each lane whose solver is not offered, what it needs and what to do about it."""
    unserved = [lane for lane in lanes if lane.solver_id not in offered]
    known = {row.id: Solver(*row[1:]) for row in conn.execute(select(solvers))} if unserved else {}
    lacks = {}
    for lane in unserved:
        problem, algorithm, version = known[lane.solver_id]
        others = {known[id].version for id in offered if known[id][:2] == (problem, algorithm)}
        remedy = (
            f", only {', '.join(sorted(others))}; if its code was edited after the submission, "
            "undo that, or cancel the experiment and submit it again; otherwise the runs start "
            "once a worker has loaded the code that the API had"
            if others
            else "; start a worker with its plug-in"
        )
        lacks[lane] = f"{algorithm} version {version} for {problem}{remedy}"
    return lacks


def _no_tag(tag: str | None, live: list[Pool]) -> str:
    others = ", ".join(sorted({other for pool in live for other in pool.tags}))
    only = f", only {others}" if others else ""
    return (
        f"no connected worker has the tag {tag}{only}; start one with `lekbench worker --tag {tag}`"
    )


def why_waiting(conn: Connection, experiments: Collection[int]) -> dict[int, str]:
    """By experiment. One that only waits its turn is left out."""
    if not experiments:
        return {}
    live, reasons = live_pools(conn), {}
    if not live or conn.scalar(_ALL_IDLE):
        reasons = dict.fromkeys(experiments, _NO_BROKER if live else _NO_WORKER)
    by_tag = defaultdict(list)
    for lane in waiting_lanes(conn, min(experiments), max(experiments)):
        if lane.experiment_id in experiments and (live or lane.tag):
            by_tag[lane.tag].append(lane)
    for tag, lanes in by_tag.items():
        offered = {id for pool in live if pool.has_tag_of(lanes[0]) for id in pool.solver_ids}
        who = f"no connected worker with the tag {tag}" if tag else "no connected worker"
        for lane, lack in _lacks(conn, offered, lanes).items():
            reasons[lane.experiment_id] = f"{who} has {lack}" if offered else _no_tag(tag, live)
    return reasons


def pool_lacks(conn: Connection, pool: str) -> set[str]:
    """What keeps a pool from taking some of the waiting runs."""
    own = get_pool(conn, pool)
    lanes = list(filter(own.has_tag_of, waiting_lanes(conn)))
    return set(_lacks(conn, own.solver_ids, lanes).values())
