"""Plug-ins that follow the edits of their files."""

import logging
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any

from lekbench.algorithms import registry as algorithms
from lekbench.errors import InputError
from lekbench.plugins.loading import load_plugins, module_name
from lekbench.plugins.snapshots import (
    Snapshot,
    changed_snapshot,
    pin_imports,
    pinned_modules,
    take_snapshot,
)
from lekbench.problems import registry as problems

_PATIENCE_SECONDS = 20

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
        self._seen = self._loaded = Snapshot()
        self._lock = Lock()

    def load(self) -> None:
        """Raises if a file is faulty."""
        load_plugins()  # Those of installed packages, which are never replaced.
        self._load(take_snapshot(self.paths))

    def refresh(self) -> list[str]:
        """Load what has changed. Gives warnings, if the code in use is not that of the files."""
        if not self.follow:
            return []
        if not self._lock.acquire(timeout=_PATIENCE_SECONDS):
            return [last_good_stays("an edited plug-in is still loading; if it hangs, restart")]
        try:
            while snapshot := changed_snapshot(self.paths, self._seen):
                self._reload(snapshot)
        finally:
            self._lock.release()
        return [self.fault] if self.fault else []

    def _reload(self, snapshot: Snapshot) -> None:
        try:
            self._load(snapshot)
        except InputError as error:
            self.fault = last_good_stays(error)
            log.error(self.fault)
        else:
            log.info("the edited plug-ins are loaded")

    def _load(self, snapshot: Snapshot) -> None:
        self._seen = snapshot
        if self.paths:
            with self._replacing():
                load_snapshot(self.paths, snapshot)
        self._loaded, self.fault, self.edition = snapshot, None, self.edition + 1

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
