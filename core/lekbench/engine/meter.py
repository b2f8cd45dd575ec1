"""The CPU time and the peak memory of one run, with its threads and child processes."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from resource import RUSAGE_CHILDREN, getrusage

from lekbench.engine.processes import Usage, children_of, own_memory_mb, usage_of_trees

# Gives the CPU time of some processes since they began, and their memory now or at its peak.
Probe = Callable[[], Usage]

_SURVEY_SECONDS, _PROBE_SECONDS = 0.05, 0.01

_run_threads: frozenset[int] = frozenset()  # A new object at each change.
_run_threads_lock = threading.Lock()
# A pool of processes may outlive the run that started it, and serve the next.
_started_by_runs: set[int] = set()


@contextmanager
def own_thread() -> Iterator[None]:
    """Keep what this thread does from being charged to the runs of other threads."""
    global _run_threads
    with _run_threads_lock:
        added = {threading.get_ident()} - _run_threads
        _run_threads |= added
    try:
        yield
    finally:
        with _run_threads_lock:
            _run_threads -= added


class Meter:
    """A run is charged with all that its process does, and with the processes that it starts.

    While other threads have runs too, it is charged with its own thread and its probe alone.
    """

    def __init__(self) -> None:
        self._thread = threading.get_ident()
        self._thread_clock = time.CLOCK_THREAD_CPUTIME_ID
        if hasattr(time, "pthread_getcpuclockid"):  # Other threads may read this one.
            self._thread_clock = time.pthread_getcpuclockid(self._thread)
        self._lock = threading.RLock()
        self._strangers = children_of(os.getpid()) - _started_by_runs
        self._probe: Probe | None = None
        self._counts_host = True
        self._stopped = False
        self._cpu_seconds = self.peak_memory_mb = self._next_survey = 0.0
        self._company = self._company_at_survey = _run_threads
        self._thread_seconds = self._process_seconds = self._children_seconds = 0.0
        # What the run itself took at most: not what the process held before, or took to compile.
        self.added_memory_mb = 0.0
        self._highest_mb = self._resident_mb = self._base_mb = 0.0
        self._read(survey=True, charge=False)

    def cpu_seconds(self, fresh: bool = False) -> float:
        """Child processes and memory are looked at a few times per 0.1 s, or now if `fresh`."""
        with self._lock:
            if not self._stopped:
                self._read(fresh or time.monotonic() >= self._next_survey, charge=True)
            return self._cpu_seconds

    def stop(self) -> None:
        self.cpu_seconds(fresh=True)
        self._stopped = True

    def resume(self) -> None:
        with self._lock:
            self._read(survey=True, charge=False)
            self._stopped = False

    @contextmanager
    def charging(self, probe: Probe, *, alone: bool = False) -> Iterator[None]:
        """Learn of child processes from `probe`, which is asked a last time at the end.

        Start and reap them inside the block, or they count twice. With `alone` they are the whole
        run: this process's memory no longer counts, nor its CPU time from here on.
        """
        with self._lock:
            self.cpu_seconds(fresh=True)
            self._probe, self._children_seconds, self._next_survey = probe, 0.0, 0.0
            if alone:
                self._counts_host, self.peak_memory_mb, self.added_memory_mb = False, 0.0, 0.0
        try:
            yield
        finally:
            with self._lock:
                self.cpu_seconds(fresh=True)
                self._probe = None
                self._read(survey=True, charge=False)

    def _alone_since(self, company: frozenset[int]) -> bool:
        return company is _run_threads and company <= {self._thread}

    def _read(self, survey: bool, charge: bool) -> None:
        company = _run_threads
        thread, process = time.clock_gettime(self._thread_clock), time.process_time()
        if charge and self._counts_host:
            alone = self._alone_since(self._company)
            spent = process - self._process_seconds if alone else thread - self._thread_seconds
            self._cpu_seconds += spent
        self._company, self._thread_seconds, self._process_seconds = company, thread, process
        if survey:
            # Not charged: surveys go by the wall clock, so a run on a crowded machine gets more.
            began = time.thread_time()
            self._survey(charge)
            cost = time.thread_time() - began
            self._process_seconds += cost
            self._thread_seconds += cost * (threading.get_ident() == self._thread)

    def _survey(self, charge: bool) -> None:
        company, (resident, highest) = _run_threads, own_memory_mb()
        children = self._probe() if self._probe else self._unannounced_children()
        ours = self._probe is not None or self._alone_since(self._company_at_survey)
        if charge:
            # A peak between two surveys shows only if it is the process's highest yet.
            host = max(resident + children.memory_mb * ours, highest * (highest > self._highest_mb))
            memory = host if self._counts_host else children.memory_mb
            self.peak_memory_mb = max(self.peak_memory_mb, memory)
            added = memory - self._base_mb * self._counts_host
            self.added_memory_mb = max(self.added_memory_mb, added)
        else:
            self._base_mb += resident - self._resident_mb
        if not (charge and ours):
            self._children_seconds = children.cpu_seconds
        elif children.cpu_seconds > self._children_seconds:
            self._cpu_seconds += children.cpu_seconds - self._children_seconds
            self._children_seconds = children.cpu_seconds
        self._company_at_survey, self._highest_mb, self._resident_mb = company, highest, resident
        self._next_survey = time.monotonic() + (_PROBE_SECONDS if self._probe else _SURVEY_SECONDS)

    def _unannounced_children(self) -> Usage:
        reaped = getrusage(RUSAGE_CHILDREN)
        pids = children_of(os.getpid()) - self._strangers
        _started_by_runs.update(pids)
        live = usage_of_trees(pids)
        return live._replace(cpu_seconds=live.cpu_seconds + reaped.ru_utime + reaped.ru_stime)
