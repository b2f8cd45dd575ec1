"""The Celery app, and the publishing side of the broker."""

import json
from collections.abc import Iterable
from functools import partial
from typing import Any

from celery import Celery
from kombu.exceptions import KombuError
from redis import RedisError

from lekbench_store.queue import Message
from lekbench_worker.broker_settings import broker_settings

TASK_NAME = "lekbench.run"
_BARE = {"ignore_result": True, "argsrepr": "", "kwargsrepr": "", "origin": "dispatcher"}
# What a call raises while the broker is down or cut off.
BROKER_OUTAGE = (KombuError, RedisError, OSError)


def queue_name(pool: str) -> str:
    return f"lekbench.{pool}"


def celery_app(broker_url: str) -> Celery:
    app = Celery("lekbench", set_as_current=False)
    app.conf.update(
        **broker_settings(broker_url),
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        broker_channel_error_retry=True,
        accept_content=["json"],
        task_ignore_result=True,
        # Leases do the recovery. Celery's own redelivery would run long tasks twice.
        task_acks_late=False,
        worker_disable_prefetch=True,
        worker_enable_prefetch_count_reduction=False,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_enable_remote_control=False,
        worker_detect_quorum_queues=False,
        worker_proc_alive_timeout=60,
        worker_lost_wait=1,
    )
    return app


def _tickets_of(messages: Iterable[bytes]) -> set[str]:
    return {json.loads(message)["headers"]["id"] for message in messages}


class Broker:
    """One connection, for one thread. After an error in `BROKER_OUTAGE`, make a new one."""

    def __init__(self, broker_url: str) -> None:
        self._app = celery_app(broker_url)
        self._connection = self._app.connection_for_write(transport_options={"max_retries": 0})

    @property
    def _redis(self) -> Any:
        return self._connection.default_channel.client

    def probe(self) -> None:
        """Pass a message through a queue. A replica or a full broker would answer a mere ping."""
        queue = queue_name("probe")
        self._redis.lpush(queue, "")
        self._redis.rpop(queue)

    def describe(self) -> dict[str, Any]:
        return dict(self._redis.info())

    def send(self, pool: str, messages: Iterable[Message]) -> None:
        producer = self._app.amqp.Producer(self._connection.default_channel, auto_declare=False)
        # The nameless exchange needs no routing table, which a flush of the broker would lose.
        publish = partial(producer.publish, routing_key=queue_name(pool))
        with producer.batch():
            for run_id, ticket in messages:
                task = self._app.amqp.create_task_message(ticket, TASK_NAME, (run_id,), **_BARE)
                publish(task.body, headers=task.headers, **task.properties)

    def depth(self, pool: str) -> int:
        return int(self._redis.llen(queue_name(pool)))

    def tickets(self, pool: str) -> set[str]:
        return _tickets_of(self._redis.lrange(queue_name(pool), 0, -1))

    def keep_oldest(self, pool: str, count: int) -> set[str]:
        """Take the other messages back, and return their tickets."""
        queue = queue_name(pool)
        at_once = self._redis.pipeline().lrange(queue, 0, -count - 1).ltrim(queue, -count, -1)
        return _tickets_of(at_once.execute()[0])

    def close(self) -> None:
        self._connection.collect()
