"""A worker process's one connection to the database."""

import logging
import time
from collections.abc import Callable
from itertools import count
from typing import Concatenate, ParamSpec, TypeVar

from sqlalchemy import Connection

from lekbench_store.database import OUTAGE, cause_of, open_queue_engine

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

log = logging.getLogger(__name__)


class Link:
    """Each statement commits by itself, so a frozen worker never holds a lock."""

    def __init__(self, database_url: str) -> None:
        self._engine = open_queue_engine(database_url)
        self._conn: Connection | None = None

    def once(
        self,
        step: Callable[Concatenate[Connection, Arguments], Value],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Value:
        self._conn = self._conn or self._engine.connect()
        try:
            return step(self._conn, *args, **kwargs)
        except BaseException:
            self.close()
            raise

    def insist(
        self,
        step: Callable[Concatenate[Connection, Arguments], Value],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Value:
        """Try until the database is back."""
        failures = count()
        while True:
            try:
                return self.once(step, *args, **kwargs)
            except OUTAGE as error:
                earlier = next(failures)
                if earlier % 60 == 1:
                    log.warning("waiting for the database: %s", cause_of(error))
                time.sleep(min(1, earlier / 10))

    def close(self) -> None:
        if self._conn:
            self._conn.close()
        self._conn = None
