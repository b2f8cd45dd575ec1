"""`lekbench worker`: a supervisor, with a Celery worker and its slots below it."""

import gc
import logging
import multiprocessing
import os
import secrets
import signal
import socket
import time
from contextlib import closing, suppress
from multiprocessing.process import BaseProcess

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from lekbench import runner
from lekbench.algorithms.registry import describe_algorithms
from lekbench_store import attempts
from lekbench_store.database import OUTAGE, check_schema, transaction
from lekbench_store.logs import configure_logging
from lekbench_store.queue import wake_dispatcher
from lekbench_store.settings import Settings
from lekbench_store.setups import Solver
from lekbench_store.workers import join_pool, sign_off
from lekbench_worker.consumer import consume, kill_tree
from lekbench_worker.link import Link
from lekbench_worker.slots import shared_slots
from lekbench_worker.supervisor import Supervisor

START_PATIENCE_SECONDS = 15

log = logging.getLogger(__name__)


def local_solvers() -> list[Solver]:
    return [
        Solver(problem, algorithm.name, runner.setup_version(problem, algorithm.name))
        for algorithm in describe_algorithms()
        for problem in algorithm.problems
    ]


def _await_database(settings: Settings) -> None:
    """It may be restarting. If it stays away, its URL is more likely wrong, so give up."""
    deadline = time.monotonic() + START_PATIENCE_SECONDS
    link = Link(settings.database_url)
    while time.monotonic() < deadline:
        with suppress(*OUTAGE), closing(link):
            link.once(check_schema)
            return
        time.sleep(0.5)


def _leave(conn: Connection, worker: str) -> None:
    sign_off(conn, worker)
    count = attempts.hand_back(conn, worker)
    wake_dispatcher(conn)
    log.info("worker stopped; runs handed back: %d", count, extra={"worker": worker})


def run_worker(settings: Settings, concurrency: int) -> None:
    """Compute up to `concurrency` runs at once, until SIGTERM or SIGINT."""
    configure_logging(settings)
    settings.broker()
    _await_database(settings)
    with transaction(settings.database_url) as conn:
        check_schema(conn)
        pool = join_pool(conn, local_solvers())
    runner.precompile()  # Before the fork, so once for all slots.
    gc.freeze()  # The collector would otherwise copy the shared pages into each slot's process.
    # Containers share host names and process ids, and two workers must never share a name.
    worker = f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(2)}"
    slots = shared_slots(concurrency)
    supervisor = Supervisor(settings, worker, pool, slots)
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
            time.sleep(supervisor.interval)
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
