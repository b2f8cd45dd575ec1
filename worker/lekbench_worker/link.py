"""A worker process's one connection to the database."""

import logging
import time
from collections.abc import Callable
from itertools import count
from math import inf
from typing import Concatenate, ParamSpec, TypeVar

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from lekbench.errors import LekbenchError
from lekbench_store.database import OUTAGE, open_queue_engine
from lekbench_store.logs import warn_rarely
from lekbench_store.trouble import Trouble, explain, trouble_of

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

log = logging.getLogger(__name__)


class Link:
    """Each statement commits by itself, so a frozen worker never holds a lock."""

    def __init__(self, database_url: str, most_refusals: float = inf) -> None:
        self._most_refusals = most_refusals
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
        """Try until the database is back, or has refused the step too often."""
        failures, refusals = count(), count(1)
        while True:
            try:
                return self.once(step, *args, **kwargs)
            except DBAPIError as error:
                refused = trouble_of(error) in (Trouble.CANCELLED, Trouble.REFUSED)
                if not isinstance(error, OUTAGE) or (
                    refused and next(refusals) >= self._most_refusals
                ):
                    raise LekbenchError(explain(error)) from None
                # One failure may be a connection that the server closed while it was idle.
                if (earlier := next(failures)) or refused:
                    warn_rarely(log, f"waiting for the database: {explain(error)}")
                time.sleep(min(1, earlier / 10))

    def close(self) -> None:
        if self._conn:
            self._conn.close()
        self._conn = None
