"""A process beside the API for slow Python, which in a thread would hold every request's GIL."""

import asyncio
import multiprocessing
import os
import pickle
import signal
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import cache
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, TypeVar

from fastapi import HTTPException
from sqlalchemy import Engine

from lekbench.errors import InputError
from lekbench.plugins.reloading import LivePlugins
from lekbench_store.database import open_engine

Answer = TypeVar("Answer")

CACHE_BYTES = 64 * 2**20


def _settle_in(lifeline: Connection, niceness: int) -> None:
    def leave_with_the_api() -> None:
        with suppress(EOFError):
            lifeline.recv()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(niceness)
    threading.Thread(target=leave_with_the_api, daemon=True).start()


@cache
def _engine(database_url: str) -> Engine:
    return open_engine(database_url, pool_size=1, pool_pre_ping=True)


@cache
def _own_plugins(paths: tuple[Path, ...], follow: bool) -> LivePlugins:
    plugins = LivePlugins(paths, follow)
    if paths and not follow:
        with suppress(InputError):  # The API reports it.
            plugins.load()
    return plugins


def _work(
    database_url: str,
    plugins: tuple[tuple[Path, ...], bool],
    harmless: dict[Path, bytes],
    job: Callable[..., object],
    *arguments: object,
) -> bytes:
    own = _own_plugins(*plugins)
    own.harmless = harmless
    own.refresh()
    # Pickled here, so that the cache knows its size and no request can alter another's answer.
    return pickle.dumps(job(_engine(database_url), *arguments))


class SideProcess:
    """Does one job at a time, and starts with the first. Use it from the event loop only."""

    def __init__(
        self, database_url: str, niceness: int = 0, plugins: LivePlugins | None = None
    ) -> None:
        """With `plugins` the process loads them too, since a problem draws its own pictures."""
        self._database_url, self._niceness = database_url, niceness
        self._plugins = plugins or LivePlugins()
        self._pool: ProcessPoolExecutor | None = None
        self._lifeline: Connection | None = None
        self._answers: OrderedDict[Hashable, Future[bytes]] = OrderedDict()

    async def run(self, job: Callable[..., Answer], *arguments: object) -> Answer:
        """`job(engine, *arguments)`, for a function at the top of a module."""
        answer: Answer = await _outcome(self._submit(job, arguments))
        return answer

    async def cached(self, job: Callable[..., Answer], *arguments: Hashable) -> Answer:
        """As `run`, but equal calls share one answer. So pass a version of what the job reads."""
        answer: Answer = await _outcome(self.prepare(job, *arguments))
        return answer

    def prepare(self, job: Callable[..., object], *arguments: Hashable) -> Future[bytes]:
        """Begin what `cached` will be asked for."""
        key = (job, arguments, self._plugins.edition)
        known = self._answers.pop(key, None)
        if known is None or (known.done() and known.exception()):
            known = self._submit(job, arguments)
            self._forget_the_oldest()
        self._answers[key] = known
        return known

    def close(self) -> None:
        """End the process at once, even in mid-job."""
        if self._pool and self._lifeline:
            self._lifeline.close()
            self._pool.shutdown()
        self._pool = None

    def _submit(self, job: Callable[..., object], arguments: tuple[object, ...]) -> Future[bytes]:
        if self._pool:
            with suppress(BrokenProcessPool):
                plugins = tuple(self._plugins.paths), self._plugins.follow
                setting = self._database_url, plugins, self._plugins.harmless
                return self._pool.submit(_work, *setting, job, *arguments)
            self.close()
        # Not forked: the API has threads, and sockets that the child must not keep open.
        context = multiprocessing.get_context("spawn")
        lifeline, self._lifeline = context.Pipe(duplex=False)
        self._pool = ProcessPoolExecutor(1, context, _settle_in, (lifeline, self._niceness))
        return self._submit(job, arguments)

    def _forget_the_oldest(self) -> None:
        held = 0
        for key, future in reversed(list(self._answers.items())):
            if future.done():
                held += 1024 + (0 if future.exception() else len(future.result()))
                if held > CACHE_BYTES:
                    del self._answers[key]


async def _outcome(future: Future[bytes]) -> Any:
    # Not `wrap_future`: a caller that gives up would cancel a job that others wait for, and
    # asyncio would log the error of one that nobody waits for any more.
    loop, done = asyncio.get_running_loop(), asyncio.Event()

    def wake(_: object) -> None:
        with suppress(RuntimeError):  # The loop has closed.
            loop.call_soon_threadsafe(done.set)

    future.add_done_callback(wake)
    await done.wait()
    try:
        return pickle.loads(future.result())
    except BrokenProcessPool:
        cause = "the process that worked on this has ended, perhaps out of memory; try again"
        raise HTTPException(503, cause) from None
