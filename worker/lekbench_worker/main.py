"""`lekbench worker`: a supervisor, with a Celery worker and its slots below it."""

import gc
import logging
import multiprocessing
import os
import secrets
import signal
import socket
import time
from collections.abc import Collection
from contextlib import closing, suppress
from multiprocessing.process import BaseProcess

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from lekbench import runner
from lekbench.algorithms.registry import describe_algorithms
from lekbench.engine.processes import kill_tree
from lekbench.errors import LekbenchError
from lekbench_store import attempts
from lekbench_store.checks import check_database
from lekbench_store.database import OUTAGE
from lekbench_store.logs import configure_logging
from lekbench_store.queue import wake_dispatcher
from lekbench_store.settings import Settings
from lekbench_store.setups import Solver
from lekbench_store.trouble import Trouble, explain, trouble_of
from lekbench_store.workers import join_pool, sign_off
from lekbench_worker.checks import check_broker_at_start
from lekbench_worker.consumer import consume
from lekbench_worker.idleness import Idleness
from lekbench_worker.link import Link
from lekbench_worker.memory import watch_memory
from lekbench_worker.slots import shared_slots
from lekbench_worker.supervisor import Supervisor, end_excess

START_PATIENCE_SECONDS = 15

log = logging.getLogger(__name__)


def local_solvers() -> list[Solver]:
    return [
        Solver(problem, algorithm.name, runner.setup_version(problem, algorithm.name))
        for algorithm in describe_algorithms()
        for problem in algorithm.problems
    ]


def _join(settings: Settings, tags: Collection[str]) -> str:
    """The id of this worker's pool.

    The database may be restarting. If it stays away, its URL is more likely wrong, so give up.
    """
    solvers = local_solvers()
    deadline = time.monotonic() + START_PATIENCE_SECONDS
    with closing(Link(settings.database_url)) as link:
        while True:
            try:
                link.once(check_database)
                return link.once(join_pool, solvers, tags)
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
    settings: Settings, concurrency: int, idle_exit: float | None = None, tags: Collection[str] = ()
) -> None:
    """Compute `concurrency` runs at once, until SIGTERM, SIGINT or `idle_exit` idle seconds."""
    configure_logging(settings)
    check_broker_at_start(settings.broker())
    pool = _join(settings, tags)
    runner.precompile()  # Before the fork, so once for all slots.
    gc.freeze()  # The collector would otherwise copy the shared pages into each slot's process.
    # Containers share host names and process ids, and two workers must never share a name.
    worker = f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(2)}"
    slots = shared_slots(concurrency)
    supervisor = Supervisor(settings, worker, pool, slots)
    idleness = None if idle_exit is None else Idleness(idle_exit, pool, slots)
    link = Link(settings.database_url)
    consumer: BaseProcess | None = None
    try:
        _on_stop_signals(signal.default_int_handler)
        log.info("worker started; slots: %d", concurrency, extra={"worker": worker})
        while True:
            if not (consumer and consumer.is_alive()):
                fork = multiprocessing.get_context("fork")
                consumer = fork.Process(target=consume, args=(settings, worker, pool, slots))
                consumer.start()
            link.insist(supervisor.beat)
            if idleness and link.insist(idleness.is_over_limit):
                log.info("nothing to do for %g s, so leaving", idle_exit, extra={"worker": worker})
                break
            if excess := watch_memory(slots, supervisor.interval):
                link.insist(end_excess, excess)
    except KeyboardInterrupt:
        pass
    finally:
        _on_stop_signals(signal.SIG_IGN)
        if consumer and consumer.pid and consumer.is_alive():
            kill_tree(consumer.pid)
        link.close()
        with suppress(DBAPIError):  # Then the leases run out instead.
            link.once(_leave, worker)


def _on_stop_signals(handler: "signal._HANDLER") -> None:
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, handler)
