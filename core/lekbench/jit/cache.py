"""Compiled kernels on disk. Whatever is wrong with the folder costs a compile and one warning.

An entry is one file: a checksum, then numba's pickle of the code. It is replaced in one step, so
reading needs no lock. The lock only spares several processes the same compile.
"""

import gc
import hashlib
import io
import logging
import os
import pickle
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from numba.core import caching, compiler, event, serialize, sigutils
from platformdirs import user_cache_path

from lekbench.jit.cache_key import entry_name, sources_unchanged, tuple_classes

# Longer than the slowest kernel takes to compile on a busy machine.
LOCK_WAIT_SECONDS = 120.0
UNUSED_DAYS = 30
_CHECKSUM_BYTES = 32

_warned_of: set[Path] = set()


def cache_folder() -> Path:
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    return (Path(chosen) / "lekbench") if chosen else user_cache_path("lekbench") / "kernels"


def use_cache(dispatcher: Any) -> Any:
    """Let a dispatcher keep on disk whatever it compiles."""
    dispatcher._cache = _KernelCache(dispatcher.py_func)
    return dispatcher._cache


def compile_through_cache(dispatcher: Any, signature: tuple[Any, ...]) -> None:
    cache = use_cache(dispatcher)
    # On this event a run's clock stops, and a worker takes the silence for compiling.
    with (
        event.trigger_event("numba:compiler_lock"),
        _turn_to_compile(cache.path(signature)),
        _no_collection(),
    ):
        dispatcher.compile(signature)


@contextmanager
def _no_collection() -> Iterator[None]:
    """numba makes millions of objects that live on, and Python would search them for cycles."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class _KernelCache(caching.NullCache):  # type: ignore[misc]
    """Replaces numba's cache, which trusts its files and is keyed on paths and file times."""

    def __init__(self, function: Any) -> None:
        self._function = function

    def path(self, signature: tuple[Any, ...]) -> Path:
        return cache_folder() / f"{entry_name(self._function, signature)}.kernel"

    def load_overload(self, signature: Any, context: Any) -> Any:
        arguments, _ = sigutils.normalize_signature(signature)
        path = self.path(arguments)
        context.refresh()
        if (payload := _read(path)) is None:
            return None
        try:
            return compiler.CompileResult._rebuild(context, *_unpickled(payload, arguments))
        except Exception as error:
            _warn(path, f"has an entry that does not load ({error!r})")
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        # Such code holds addresses in this process.
        if result.lifted or result.library.has_dynamic_globals:
            return
        arguments, _ = sigutils.normalize_signature(signature)
        path = self.path(arguments)
        try:
            if sources_unchanged():
                _remove_unused(path.parent)
                _write(path, _pickled(result._reduce(), arguments))
        except Exception as error:
            _warn(path, f"cannot be written ({error})")


def _pickled(value: object, signature: tuple[Any, ...]) -> bytes:
    """The signature's classes go by position: one from a script or notebook has no import path."""
    places = {id(cls): place for place, cls in enumerate(tuple_classes(signature))}

    class Pickler(serialize.NumbaPickler):  # type: ignore[misc]
        def persistent_id(self, part: object) -> int | None:
            return places.get(id(part))

    Pickler(buffer := io.BytesIO()).dump(value)
    return buffer.getvalue()


def _unpickled(payload: bytes, signature: tuple[Any, ...]) -> Any:
    class Unpickler(pickle.Unpickler):
        def persistent_load(self, place: int) -> Any:
            return list(tuple_classes(signature))[place]

    return Unpickler(io.BytesIO(payload)).load()


def _checksum(path: Path, payload: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + payload).digest()


def _read(path: Path) -> bytes | None:
    try:
        content = path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        _warn(path, f"cannot be read ({error})")
        return None
    checksum, payload = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    if checksum != _checksum(path, payload):
        _warn(path, "had a damaged entry")
        return None
    with suppress(OSError):
        os.utime(path)
    return payload


def _write(path: Path, payload: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{uuid.uuid4().hex}.draft")
    try:
        draft.write_bytes(_checksum(path, payload) + payload)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _remove_unused(folder: Path) -> None:
    oldest = time.time() - UNUSED_DAYS * 86_400
    for path in folder.glob("*"):
        with suppress(OSError):
            if path.suffix in (".kernel", ".lock", ".draft") and path.stat().st_mtime < oldest:
                path.unlink()


@contextmanager
def _turn_to_compile(path: Path) -> Iterator[None]:
    """Wait until the entry is there or its lock is ours, but not for ever."""
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    with ExitStack() as held:
        try:
            while _read(path) is None:
                path.parent.mkdir(parents=True, exist_ok=True)
                with suppress(Timeout):
                    lock = FileLock(path.with_suffix(".lock"), fallback_to_soft=False)
                    lock.acquire(timeout=0.25)
                    held.callback(_release, lock)
                    break
                if time.monotonic() > deadline:
                    _warn(path, "is locked by a process that makes no progress")
                    break
        except OSError as error:
            _warn(path, f"cannot be written or locked ({error})")
        yield


def _release(lock: Any) -> None:
    with suppress(OSError):
        lock.release()


def _warn(entry: Path, trouble: str) -> None:
    if entry.parent not in _warned_of:
        _warned_of.add(entry.parent)
        logging.getLogger(__name__).warning(
            "The kernel cache %s %s. This process compiles for itself, with the same results. "
            "If that happens again, set NUMBA_CACHE_DIR to a local folder with free space.",
            entry.parent,
            trouble,
        )
