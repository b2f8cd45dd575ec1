"""A worker's slots, through the edits of its plug-ins."""

import logging
from collections.abc import Collection, Sequence
from pathlib import Path

from lekbench.errors import InputError
from lekbench.plugins.reloading import last_good_stays
from lekbench.plugins.snapshots import Snapshot, changed_snapshot, take_snapshot
from lekbench_store.settings import Settings
from lekbench_store.workers import join_pool
from lekbench_worker.generation import Generation
from lekbench_worker.link import Link
from lekbench_worker.slots import Slot

log = logging.getLogger(__name__)


class Crew:
    """One generation takes runs. Older ones finish theirs, and a newer one may be loading."""

    def __init__(
        self,
        settings: Settings,
        worker: str,
        concurrency: int,
        tags: Collection[str],
        plugins: Sequence[Path],
    ) -> None:
        self.concurrency, self.pool = concurrency, ""
        self._settings, self._worker, self._tags, self._plugins = settings, worker, tags, plugins
        self._seen = Snapshot()
        self._current: Generation | None = None
        self._loading: Generation | None = None
        self._retired: list[Generation] = []

    @property
    def slots(self) -> list[Slot]:
        return [slot for one in [*self._retired, self._current] if one for slot in one.slots]

    def tend(self, link: Link) -> None:
        """Raises if the plug-ins are faulty, and no good version is at work."""
        for old in self._retired.copy():
            if not (old.is_alive() and any(slot.is_busy() for slot in old.slots)):
                self._retired.remove(old)
                old.end()
        if self._current and not self._current.is_alive():
            self._current.end()
            self._current = None
        if not (self._current or self._loading):
            self._seen = take_snapshot(self._plugins)
            self._start_loading()
        elif self._settings.reload_plugins and (now := changed_snapshot(self._plugins, self._seen)):
            self._seen = now
            self._start_loading()
        if self._loading:
            self._take_over(self._loading, link)

    def end(self) -> None:
        for generation in filter(None, [self._loading, self._current, *self._retired]):
            generation.end()

    def _start_loading(self) -> None:
        if self._loading:
            self._loading.end()
        self._loading = Generation(self.concurrency, self._plugins, self._seen, self.slots)

    def _take_over(self, new: Generation, link: Link) -> None:
        try:
            # While runs are in hand, their heartbeats cannot wait.
            solvers = new.solvers(patience=0 if self.slots else None)
        except InputError as error:
            if not self._current:
                raise
            log.error(last_good_stays(error), extra={"worker": self._worker})
            self._loading = None
            new.end()
            return
        if solvers is None:
            return
        self.pool = link.insist(join_pool, solvers, self._tags)
        if self._current:
            log.info("the edited plug-ins are loaded", extra={"worker": self._worker})
            self._current.retire()
            self._retired.append(self._current)
        self._current, self._loading = new, None
        new.begin(self._settings, self._worker, self.pool)
