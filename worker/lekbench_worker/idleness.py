"""When a worker has had nothing to do for long enough to give its machine back."""

import time

from sqlalchemy import Connection

from lekbench_store.workers import pool_has_work
from lekbench_worker.crew import Crew


class Idleness:
    def __init__(self, limit_seconds: float, crew: Crew) -> None:
        self._limit, self._crew = limit_seconds, crew
        self._since = time.monotonic()
        self._last_runs: list[int] | None = None

    def is_over_limit(self, conn: Connection) -> bool:
        slots, pool = self._crew.slots, self._crew.pool
        # A short run comes and goes between two looks, but leaves its id in the slot.
        last_runs = [slot.run_id for slot in slots]
        if last_runs != self._last_runs or any(slot.is_busy() for slot in slots):
            self._since, self._last_runs = time.monotonic(), last_runs
            return False
        return time.monotonic() - self._since >= self._limit and not pool_has_work(conn, pool)
