"""Moves runs from the database to the broker, and repairs what faults leave behind.

Every API process has one. An advisory lock lets one of them lead.
"""

import logging
import time
from collections import defaultdict
from contextlib import closing
from threading import Event, Thread
from typing import Any

import psycopg
from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError

from lekbench_api.metrics import LEASE_EXPIRIES
from lekbench_api.window import Window
from lekbench_store import queue, workers
from lekbench_store.attempts import expire_leases
from lekbench_store.checks import check_database, check_own_session
from lekbench_store.database import QUEUE_PLANS, Lock, check_schema, open_queue_engine
from lekbench_store.errors import WrongSetup
from lekbench_store.experiments import fold_tallies
from lekbench_store.leaderboard import refresh_standings
from lekbench_store.logs import warn_rarely
from lekbench_store.settings import Settings
from lekbench_store.trouble import explain
from lekbench_worker.broker import BROKER_OUTAGE, Broker

BUSY_SECONDS = 0.05
IDLE_SECONDS = 0.25
SWEEP_SECONDS = 1
TIDY_SECONDS = 10
# The time that a worker has between taking a message and claiming its run.
CLAIM_SECONDS = 3

log = logging.getLogger(__name__)


class Dispatcher(Thread):
    def __init__(self, settings: Settings) -> None:
        super().__init__(name="dispatcher", daemon=True)
        self._settings = settings
        self._engine = open_queue_engine(settings.database_url)
        self._stopping = Event()

    def stop(self) -> None:
        self._stopping.set()
        self.join(timeout=2)

    def run(self) -> None:
        while not self._stopping.is_set():
            try:
                with self._engine.connect() as conn, closing(Broker(self._settings.broker())) as to:
                    self._lead(conn, to)
            except (DBAPIError, psycopg.OperationalError) as error:
                warn_rarely(log, f"dispatch is paused: {explain(error)}")
            except BROKER_OUTAGE as error:
                warn_rarely(log, f"dispatch is paused: the broker takes no messages ({error})")
            except WrongSetup as error:
                warn_rarely(log, f"dispatch is paused: {error}")
            except Exception:
                log.exception("dispatch failed, and starts again")
            self._stopping.wait(0.5)

    def _lead(self, conn: Connection, broker: Broker) -> None:
        broker.probe()
        check_own_session(conn)
        conn.execute(text(QUEUE_PLANS))  # Behind a pooler the engine leaves them out.
        # The server hangs up on a leader that is frozen or cut off, which frees the lock.
        patience = max(5, round(self._settings.lease_seconds))
        conn.execute(text(f"SET idle_session_timeout = '{patience}s'"))
        while not conn.scalar(text(f"SELECT pg_try_advisory_lock({Lock.DISPATCHER}, 0)")):
            if self._stopping.wait(0.5):
                return
        conn.execute(text(f"LISTEN {queue.WAKE_CHANNEL}"))
        # A term must not begin while workers cannot renew their leases.
        check_database(conn)
        log.info("this process now dispatches")
        term = Term(self._settings, conn, broker)
        driver: Any = conn.connection.driver_connection
        while not self._stopping.is_set():
            pause = BUSY_SECONDS if term.step() else IDLE_SECONDS
            list(driver.notifies(timeout=pause, stop_after=1))


class Term:
    """One unbroken spell as the leader. All that it remembers may be lost at any time."""

    def __init__(self, settings: Settings, conn: Connection, broker: Broker) -> None:
        self._settings, self._conn, self._broker = settings, conn, broker
        self._began = self._tidied = time.monotonic()
        self._swept = 0.0
        self._pools: list[workers.Pool] = []
        self._windows: dict[str, Window] = defaultdict(Window)
        self._missing_since: dict[str, float] = {}

    def step(self) -> bool:
        """Returns whether runs are waiting."""
        now = time.monotonic()
        if now - self._swept > SWEEP_SECONDS or not self._pools:
            self._swept = now
            check_schema(self._conn)
            self._pools = workers.live_pools(self._conn)
            self._shrink_windows()
            self._recover_messages(now)
            # After an outage every lease looks expired. Workers first get a lease's time to renew.
            if now - self._began > self._settings.lease_seconds:
                self._recover_runs()
        if now - self._tidied > TIDY_SECONDS:
            self._tidied = now
            fold_tallies(self._conn)
            refresh_standings(self._conn)
            workers.forget_dead_workers(self._conn)
        busy = [self._top_up(pool) for pool in self._pools]
        return any(busy)

    def _top_up(self, pool: workers.Pool) -> bool:
        window = self._windows[pool.id]
        room = window.room(pool, self._broker.depth(pool.id))
        if room <= 0:
            return True
        lanes = list(filter(pool.serves, queue.waiting_lanes(self._conn)))
        if lanes:
            self._broker.send(pool.id, window.fill(self._conn, pool, lanes, room))
        return bool(lanes)

    def _shrink_windows(self) -> None:
        """A window that grew on short runs must not keep newcomers waiting behind long ones."""
        for pool in self._pools:
            window = self._windows[pool.id]
            if surplus := self._broker.keep_oldest(pool.id, 2 * window.size(pool)):
                window.withdraw(len(surplus))
                queue.void_tickets(self._conn, surplus)

    def _recover_messages(self, now: float) -> None:
        """Void the tickets that are unclaimed, and in no queue that a live worker reads."""
        missing = queue.unclaimed_tickets(self._conn)
        for pool in self._pools:
            missing -= self._broker.tickets(pool.id)
        self._missing_since = {ticket: self._missing_since.get(ticket, now) for ticket in missing}
        grace = min(CLAIM_SECONDS, self._settings.lease_seconds)
        if lost := [ticket for ticket, since in self._missing_since.items() if now - since > grace]:
            queue.void_tickets(self._conn, lost)
            log.info("runs to send again: %d", len(lost))

    def _recover_runs(self) -> None:
        for run, state in expire_leases(self._conn, self._settings.max_attempts).items():
            LEASE_EXPIRIES.inc()
            log.warning("lease expired; the run is now %s", state, extra={"run": run})
