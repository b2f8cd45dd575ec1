"""A run's wall clock and its meter. Both stand still while numba compiles or loads code."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Any

from numba.core import event

from lekbench.engine.meter import Meter

OnPause = Callable[[bool], None]


class Clock:
    """`on_pause` is told True when the clock stops, and False when it goes on."""

    def __init__(self, on_pause: OnPause | None = None) -> None:
        self._on_pause = on_pause or (lambda _: None)
        self._stopped_at = 0.0
        self._stops = 0
        self.restart()

    def restart(self) -> None:
        self.meter = Meter()
        self._origin = perf_counter()

    def seconds(self) -> float:
        return (self._stopped_at if self._stops else perf_counter()) - self._origin

    def stop(self) -> None:
        if not self._stops:
            self._stopped_at = perf_counter()
            self.meter.stop()
            self._on_pause(True)
        self._stops += 1

    def end(self) -> None:
        """Stop for good: the search is over, and what follows is our own work."""
        self._on_pause = lambda _: None
        self.stop()

    def resume(self) -> None:
        self._stops -= 1
        if not self._stops:
            self._on_pause(False)
            self.meter.resume()
            self._origin += perf_counter() - self._stopped_at

    @contextmanager
    def stopped(self) -> Iterator[None]:
        self.stop()
        try:
            yield
        finally:
            self.resume()


class _CompilerWatch(event.Listener):  # type: ignore[misc]
    """Stops the clock of the thread that compiles: a plug-in may do so at any moment."""

    def __init__(self) -> None:
        self.thread = threading.local()

    def on_start(self, _: Any) -> None:
        if clock := getattr(self.thread, "clock", None):
            clock.stop()

    def on_end(self, _: Any) -> None:
        if clock := getattr(self.thread, "clock", None):
            clock.resume()


_watch = _CompilerWatch()
event.register("numba:compiler_lock", _watch)


@contextmanager
def search_clock(on_pause: OnPause | None = None) -> Iterator[Clock]:
    outer = getattr(_watch.thread, "clock", None)
    _watch.thread.clock = Clock(on_pause)
    try:
        yield _watch.thread.clock
    finally:
        _watch.thread.clock = outer
