"""One version of the plug-ins at work: a process that loads them, and then consumes runs."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from lekbench import runner
from lekbench.algorithms.registry import describe_algorithms
from lekbench.engine.processes import kill_tree
from lekbench.errors import InputError
from lekbench.plugins.reloading import load_snapshot
from lekbench.plugins.snapshots import Snapshot
from lekbench_store.settings import Settings
from lekbench_store.setups import Solver
from lekbench_worker.consumer import consume
from lekbench_worker.slots import Slot, shared_slots


def local_solvers() -> list[Solver]:
    return [
        Solver(problem, algorithm.name, runner.setup_version(problem, algorithm.name))
        for algorithm in describe_algorithms()
        for problem in algorithm.problems
    ]


def on_stop_signals(handler: "signal._HANDLER") -> None:
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, handler)


def _end_with_parent() -> None:
    """In a child made by `multiprocessing`: do not outlive the parent, however that dies."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            kill_tree(os.getpid())

    threading.Thread(target=watch, daemon=True).start()


class Generation:
    """Forked from a process without plug-ins, so nothing of an earlier version is left in it."""

    def __init__(
        self, concurrency: int, paths: Sequence[Path], snapshot: Snapshot, older: list[Slot]
    ) -> None:
        self.slots, self._older = shared_slots(concurrency), older
        fork = multiprocessing.get_context("fork")
        self._pipe, far_end = fork.Pipe()
        self._process = fork.Process(target=self._serve, args=(far_end, paths, snapshot))
        self._process.start()
        far_end.close()

    def solvers(self, patience: float | None) -> list[Solver] | None:
        """None while it is loading. Raises if the plug-ins are faulty."""
        if not self._pipe.poll(patience):
            return None
        try:
            outcome: list[Solver] | str = self._pipe.recv()
        except EOFError:
            outcome = "cannot load the plug-ins: one of them ended its process"
        if isinstance(outcome, str):
            raise InputError(outcome)
        return outcome

    def begin(self, settings: Settings, worker: str, pool: str) -> None:
        with suppress(BrokenPipeError):  # Then it is found dead, and replaced.
            self._pipe.send((settings, worker, pool))

    def retire(self) -> None:
        for slot in self.slots:
            slot.retired = True

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def end(self) -> None:
        if self._process.pid and self.is_alive():
            kill_tree(self._process.pid)
        self._process.join()
        self._pipe.close()

    def _serve(self, pipe: Connection, paths: Sequence[Path], snapshot: Snapshot) -> None:
        on_stop_signals(signal.SIG_IGN)  # They are the supervisor's business.
        _end_with_parent()
        try:
            load_snapshot(paths, snapshot)
            pipe.send(local_solvers())
        except InputError as error:
            pipe.send(str(error))
            return
        on_stop_signals(signal.SIG_IGN)  # A library may have set its own handlers.
        gc.freeze()  # The collector would otherwise copy the shared pages into each slot's process.
        settings, worker, pool = pipe.recv()
        consume(settings, worker, pool, self.slots, self._room)

    def _room(self) -> int:
        """Runs that finish on older code count, or there would be more runs than cores."""
        unused = sum(slot.retired for slot in self.slots)
        return len(self.slots) - unused - sum(slot.is_busy() for slot in self._older)
