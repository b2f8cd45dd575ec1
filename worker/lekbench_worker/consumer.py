"""The Celery worker: it takes messages from the pool's queue and runs each in a slot's process."""

import logging
import signal
import tempfile
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import Any

import billiard
from billiard.process import current_process
from billiard.util import get_logger
from celery import signals
from celery.concurrency.asynpool import AsynPool
from celery.concurrency.prefork import TaskPool
from celery.worker import state
from celery.worker.consumer import Consumer

from lekbench_store import attempts
from lekbench_store.database import OUTAGE
from lekbench_store.queue import Message
from lekbench_store.settings import Settings
from lekbench_worker.broker import TASK_NAME, celery_app, queue_name
from lekbench_worker.link import Link
from lekbench_worker.slots import Slot
from lekbench_worker.task import RunTask

log = logging.getLogger(__name__)


class _PromptPool(TaskPool):  # type: ignore[misc]
    """Celery's own pool takes up to five seconds to free the slot of a process that died."""

    class Pool(AsynPool):  # type: ignore[misc]
        @property
        def timers(self) -> dict[Any, float]:
            return {self.maintain_pool: 0.5}


class _PromptConsumer(Consumer):  # type: ignore[misc]
    """Celery's own consumer waits up to half a minute between tries to reach the broker."""

    def ensure_connected(self, conn: Any) -> Any:
        failures = count()

        def complain(error: Exception, _pause: float) -> None:
            if next(failures) % 60 == 0:
                log.warning("waiting for the broker: %s", error)

        return conn.ensure_connection(complain, interval_start=1, interval_step=0, interval_max=1)


def _limit_intake(channel: Any, room: Callable[[], int]) -> None:
    can_consume = channel.qos.can_consume
    # The answer to a request that is under way must be read, or the event loop would spin on it.
    channel.qos.can_consume = lambda: (
        can_consume() and (channel._in_poll or len(state.reserved_requests) < room())
    )


def consume(
    settings: Settings, worker: str, pool: str, slots: list[Slot], room: Callable[[], int]
) -> None:
    """Runs until it is killed. `room` tells how many of the slots it may fill for now."""
    billiard.set_start_method("fork", force=True)  # Slots inherit their shared memory.
    # Its files are unlinked at once, but the folder that it makes for them would outlive a kill.
    billiard.util.get_temp_dir = tempfile.gettempdir
    get_logger().propagate = True
    app = celery_app(settings.broker())
    run_task = RunTask(settings, worker)

    def run(task: Any, run_id: int) -> None:
        # The pool's own handler raises SystemExit, which would pass for the algorithm's failure.
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        current_process().daemon = False  # A daemon's plug-in could not use `multiprocessing`.
        run_task(Message(run_id, task.request.id), slots[current_process().index])

    def record_death(task_id: str, args: list[int], exception: Exception, **_: object) -> None:
        cause = str(exception).removeprefix("Worker exited prematurely: ").partition(" Job:")[0]
        reason = f"its process died ({cause}), from a crash or for lack of memory"
        link = Link(settings.database_url)
        with suppress(*OUTAGE):  # Then the lease runs out instead.
            link.once(attempts.lose, Message(args[0], task_id), reason, settings.max_attempts)
            link.close()

    class Gated(_PromptConsumer):
        def on_ready(self) -> None:
            _limit_intake(self.task_consumer.channel, room)
            super().on_ready()

    app.task(run, name=TASK_NAME, bind=True)
    signals.task_failure.connect(record_death, weak=False)
    app.log.already_setup = True
    app.WorkController(
        hostname=f"lekbench@{worker}",
        pool_cls=_PromptPool,
        consumer_cls=Gated,
        concurrency=len(slots),
        queues=[queue_name(pool)],
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    ).start()
