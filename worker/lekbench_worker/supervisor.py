"""A worker's heartbeat: it renews leases, and stops runs that are lost, cancelled or hung."""

import logging
import time
from math import inf

import psutil
from sqlalchemy import Connection

from lekbench.engine.processes import kill_tree
from lekbench_store import attempts
from lekbench_store.database import check_schema
from lekbench_store.obstacles import pool_lacks
from lekbench_store.queue import Message
from lekbench_store.settings import Settings
from lekbench_store.workers import report_alive
from lekbench_worker.crew import Crew
from lekbench_worker.memory import Excess
from lekbench_worker.overrun import Watch

SECONDS_TO_OBEY = 0.9
SURVEY_SECONDS = 10

log = logging.getLogger(__name__)


def _can_run(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() not in (psutil.STATUS_STOPPED, psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return False


def end_excess(conn: Connection, excess: Excess) -> None:
    log.error(excess.reason, extra={"run": excess.message.run_id})
    attempts.fail(conn, excess.message, excess.reason)
    kill_tree(excess.pid)


class Supervisor:
    def __init__(self, settings: Settings, worker: str, crew: Crew) -> None:
        self.interval = min(1, settings.lease_seconds / 4)
        self._settings, self._worker, self._crew = settings, worker, crew
        self._watches: dict[Message, Watch] = {}
        self._last_beat = time.monotonic()
        self._surveyed = -inf
        self._told: set[str] = set()

    def beat(self, conn: Connection) -> None:
        lease = self._settings.lease_seconds
        check_schema(conn)
        report_alive(conn, self._worker, self._crew.pool, self._crew.concurrency, lease)
        self._observe()
        progress = {}
        for message, watch in self._watches.items():
            if watch.disobedience > SECONDS_TO_OBEY and watch.slot.message() == message:
                log.warning("killing a run that did not stop", extra={"run": message.run_id})
                kill_tree(watch.slot.pid)
            elif reason := watch.overdue(self._settings.hang_seconds):
                log.error(reason, extra={"run": message.run_id})
                attempts.fail(conn, message, reason)
            progress[message] = watch.progress
        for message in attempts.renew(conn, progress, lease) if progress else ():
            self._watches[message].slot.revoked = message.ticket.encode()
        if self._last_beat - self._surveyed > min(SURVEY_SECONDS, lease):
            self._tell_what_is_lacking(conn)

    def _observe(self) -> None:
        now = time.monotonic()
        # Time in which this process was frozen, and the runs with it, does not count against them.
        seconds, self._last_beat = min(now - self._last_beat, 2 * self.interval), now
        self._watches = {
            message: self._watches.get(message) or Watch(slot)
            for slot in self._crew.slots
            if (message := slot.message()) and _can_run(slot.pid)
        }
        # Nor does compiling: while one slot compiles, the others may be waiting for its kernel.
        compiling = any(watch.slot.compiling for watch in self._watches.values())
        for watch in self._watches.values():
            watch.advance(seconds, excused=compiling)

    def _tell_what_is_lacking(self, conn: Connection) -> None:
        self._surveyed = time.monotonic()
        for lack in pool_lacks(conn, self._crew.pool) - self._told:
            self._told.add(lack)
            log.warning(
                "leaving runs to other workers: this one does not have %s",
                lack,
                extra={"worker": self._worker},
            )
