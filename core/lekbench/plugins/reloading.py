"""Plug-ins that follow the edits of their files."""

import logging
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any

from lekbench.algorithms import registry as algorithms
from lekbench.errors import InputError, LekbenchError
from lekbench.plugins.files import is_manifest
from lekbench.plugins.loading import load_plugins, module_name
from lekbench.plugins.snapshots import (
    Snapshot,
    changed_snapshot,
    pin_imports,
    pinned_modules,
    take_snapshot,
)
from lekbench.plugins.trial import Trial
from lekbench.problems import registry as problems

_PATIENCE_SECONDS = 20
_STILL_LOADING = "an edited plug-in is still loading, and may hang"

log = logging.getLogger(__name__)


def load_snapshot(paths: Sequence[Path], snapshot: Snapshot) -> None:
    """Load plug-ins whose code and versions are surely those of the snapshot."""
    pin_imports(snapshot)
    load_plugins(paths)
    if take_snapshot(paths) != snapshot:
        raise InputError("a plug-in's files changed while they were being loaded")


def last_good_stays(fault: object) -> str:
    return f"{fault}; the last good version of the plug-ins stays in use"


class LivePlugins:
    """Loads edits into this process, all or none. Other threads find the old code or the new."""

    def __init__(self, paths: Sequence[Path] = (), follow: bool = True) -> None:
        self.paths, self.follow = list(paths), follow and bool(paths)
        self.edition = 0
        self.fault: str | None = None
        # Sources that have been loaded without a crash. Any others get a trial first.
        self.harmless: dict[Path, bytes] = {}
        self._trial: Trial | None = None
        self._seen = self._loaded = Snapshot()
        self._lock = Lock()

    def load(self) -> None:
        """Raises if a file is faulty."""
        self._load(take_snapshot(self.paths))

    def refresh(self) -> list[str]:
        """Load what has changed. Gives warnings, if the code in use is not that of the files."""
        if not self.follow:
            return []
        if not self._lock.acquire(timeout=_PATIENCE_SECONDS):
            return [last_good_stays(_STILL_LOADING)]
        try:
            while self._advance():
                pass
        finally:
            self._lock.release()
        return [self.fault] if self.fault else []

    def _advance(self) -> bool:
        """One step towards the files as they are. False if there is none to wait for."""
        try:
            if snapshot := changed_snapshot(self.paths, self._seen):
                self._seen = snapshot
                self._end_trial()
                if not snapshot.sources.items() <= self.harmless.items():
                    self._trial = Trial([file for file in snapshot.files if not is_manifest(file)])
                    return True
            elif not (trial := self._trial):
                return False
            elif not trial.is_over:
                return self._await(trial)
            else:
                self._end_trial()
                if crash := trial.crash():
                    raise InputError(crash)
            self._load(self._seen)
            log.info("the edited plug-ins are loaded")
        except (LekbenchError, OSError) as error:
            self._end_trial()
            self._report(error)
        return True

    def _await(self, trial: Trial) -> bool:
        """A slow trial goes on, for a later refresh to look at or for an edit to end."""
        trial.wait(0.2)
        if trial.is_over or time.monotonic() < trial.began + _PATIENCE_SECONDS:
            return True
        if self.fault != last_good_stays(_STILL_LOADING):
            self._report(_STILL_LOADING)
        return False

    def _end_trial(self) -> None:
        if self._trial:
            self._trial.close()
        self._trial = None

    def _report(self, fault: object) -> None:
        self.fault = last_good_stays(fault)
        log.error(self.fault)

    def _load(self, snapshot: Snapshot) -> None:
        load_plugins()  # Those of installed packages, which are never replaced.
        self._seen = snapshot
        if self.paths:
            with self._replacing():
                load_snapshot(self.paths, snapshot)
        self._loaded, self.harmless = snapshot, snapshot.sources
        self.fault, self.edition = None, self.edition + 1

    @contextmanager
    def _replacing(self) -> Iterator[None]:
        outdated = _unload(self._loaded)
        owners = {*outdated, *map(str, self._loaded.files)}  # A program's is its manifest.
        try:
            with _replaced(*algorithms.entries(), owners), _replaced(*problems.entries(), owners):
                yield
        except BaseException:
            _unload(self._seen)
            sys.modules |= outdated
            pin_imports(self._loaded)
            raise


def _unload(snapshot: Snapshot) -> dict[str, Any]:
    names = {*map(module_name, snapshot.files), *pinned_modules()}
    return {name: sys.modules.pop(name) for name in names if name in sys.modules}


@contextmanager
def _replaced(entries: dict[str, Any], owners: dict[str, str], old: set[str]) -> Iterator[None]:
    """Free the names of the old modules. Their entries serve on until the block has succeeded."""
    entries_before, owners_before = entries.copy(), owners.copy()
    freed = [name for name, owner in owners_before.items() if owner in old]
    for name in freed:
        del owners[name]
    try:
        yield
    except BaseException:
        entries |= entries_before
        owners |= owners_before
        for name in entries.keys() - entries_before.keys():
            del entries[name], owners[name]
        raise
    for name in set(freed) - owners.keys():
        del entries[name]
