"""`lekbench worker`: a supervisor, with a Celery worker and its slots below it."""

import gc
import logging
import os
import secrets
import signal
import socket
import time
from collections.abc import Collection, Sequence
from contextlib import closing, suppress
from pathlib import Path

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from lekbench import runner
from lekbench.errors import LekbenchError
from lekbench_store import attempts
from lekbench_store.checks import check_database
from lekbench_store.database import OUTAGE
from lekbench_store.logs import configure_logging
from lekbench_store.queue import wake_dispatcher
from lekbench_store.settings import Settings
from lekbench_store.trouble import Trouble, explain, trouble_of
from lekbench_store.workers import sign_off
from lekbench_worker.checks import check_broker_at_start
from lekbench_worker.crew import Crew
from lekbench_worker.generation import local_solvers, on_stop_signals
from lekbench_worker.idleness import Idleness
from lekbench_worker.link import Link
from lekbench_worker.memory import watch_memory
from lekbench_worker.supervisor import Supervisor, end_excess

START_PATIENCE_SECONDS = 15

log = logging.getLogger(__name__)


def _await_database(settings: Settings) -> None:
    """It may be restarting. If it stays away, its URL is more likely wrong, so give up."""
    deadline = time.monotonic() + START_PATIENCE_SECONDS
    with closing(Link(settings.database_url)) as link:
        while True:
            try:
                link.once(check_database)
                return
            except DBAPIError as error:
                may_pass = isinstance(error, OUTAGE) and trouble_of(error) is not Trouble.LOGIN
                if not may_pass or time.monotonic() > deadline:
                    raise LekbenchError(explain(error)) from None
            time.sleep(0.5)


def _leave(conn: Connection, worker: str) -> None:
    sign_off(conn, worker)
    count = attempts.hand_back(conn, worker)
    wake_dispatcher(conn)
    log.info("worker stopped; runs handed back: %d", count, extra={"worker": worker})


def run_worker(
    settings: Settings,
    concurrency: int,
    idle_exit: float | None = None,
    tags: Collection[str] = (),
    plugins: Sequence[Path] = (),
) -> None:
    """Compute `concurrency` runs at once, until SIGTERM, SIGINT or `idle_exit` idle seconds."""
    configure_logging(settings)
    check_broker_at_start(settings.broker())
    _await_database(settings)
    # Before the forks, so once for all slots and all versions of the plug-ins.
    local_solvers()
    runner.precompile()
    gc.freeze()
    # Containers share host names and process ids, and two workers must never share a name.
    worker = f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(2)}"
    crew = Crew(settings, worker, concurrency, tags, plugins)
    supervisor = Supervisor(settings, worker, crew)
    idleness = None if idle_exit is None else Idleness(idle_exit, crew)
    link = Link(settings.database_url)
    try:
        on_stop_signals(signal.default_int_handler)
        crew.tend(link)
        log.info("worker started; slots: %d", concurrency, extra={"worker": worker})
        while True:
            link.insist(supervisor.beat)
            if idleness and link.insist(idleness.is_over_limit):
                log.info("nothing to do for %g s, so leaving", idle_exit, extra={"worker": worker})
                break
            if excess := watch_memory(crew.slots, supervisor.interval):
                link.insist(end_excess, excess)
            crew.tend(link)
    except KeyboardInterrupt:
        pass
    finally:
        on_stop_signals(signal.SIG_IGN)
        crew.end()
        link.close()
        with suppress(DBAPIError):  # Then the leases run out instead.
            link.once(_leave, worker)
