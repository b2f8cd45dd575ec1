"""The files through which the embedded stack's launcher and its users find each other.

Liveness is told by file locks, which the kernel drops however a process ends.
"""

import hashlib
import os
import sys
import time
from collections.abc import Iterable
from pathlib import Path
from typing import IO

from pydantic import Field

from lekbench.errors import InputError, LekbenchError
from lekbench.parsing.text import read_bytes
from lekbench.plugins.files import plugin_files
from lekbench.support.folders import data_dir
from lekbench.support.models import Reply

POLL_SECONDS = 0.02
MAX_WORKERS = 1024
_MAX_PLUGIN_BYTES = 32 * 2**20


class StackRecord(Reply):
    """A running stack. A temporary one ends when its last user leaves."""

    machine: str
    pid: int
    url: str
    token: str | None = Field(repr=False)
    database_url: str = Field(repr=False)
    plugins: list[str]  # The digests of the files as it loaded them,
    followed: list[Path] = []  # unless it follows the edits of these files and folders.
    temporary: bool


class StackFolder:
    def __init__(self, chosen: Path | str | None) -> None:
        if sys.platform == "win32":
            raise LekbenchError("the embedded stack does not run on Windows; use WSL or Docker")
        self.path = data_dir(chosen)
        self.log = self.path / "stack.log"
        # Locked by the launcher for as long as what it says is true.
        self.record = self.path / "stack.json"
        # Each user holds a shared lock on this file.
        self.users = self.path / "users.lock"
        # How many runs at once the users of a temporary stack want, one number per line.
        self.wanted_workers = self.path / "wanted-workers"

    def create(self) -> None:
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            open_private(self.users).close()
        except OSError as error:
            raise InputError(
                f"cannot use {self.path} as the data folder ({error.strerror}); "
                "choose another with --data-dir or LEKBENCH_DATA_DIR"
            ) from None

    def running(self) -> StackRecord | None:
        try:
            with self.record.open(encoding="utf-8") as file:
                stale = try_lock(file, shared=True)
                return None if stale else StackRecord.model_validate_json(file.read())
        except (FileNotFoundError, NotADirectoryError):
            return None

    def has_users(self) -> bool:
        with open_private(self.users) as file:
            return not try_lock(file) and try_lock(file, shared=True)


def usable_cores() -> int:
    """The cores that this process may use, under Slurm's and a container's limits too."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    try:
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_text().split())
    except (OSError, ValueError):
        return cores
    return max(1, min(cores, quota // period))


def plugin_digests(paths: Iterable[Path]) -> dict[Path, str]:
    return {
        file: hashlib.sha256(read_bytes(file, _MAX_PLUGIN_BYTES)).hexdigest()
        for file in plugin_files(paths)
    }


def plugin_flags(paths: Iterable[Path]) -> list[str]:
    return [f"--plugin={path.resolve()}" for path in paths]


def own_command(*arguments: str) -> list[str]:
    # -P: a user's random.py in the working folder must not shadow a module.
    return [sys.executable, "-P", "-m", "lekbench_cli", *arguments]


def open_private(path: Path) -> IO[str]:
    """Open `path` for appending, and create it for its owner alone."""
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND, 0o600)
    return os.fdopen(descriptor, "a+", encoding="utf-8")


def try_lock(file: IO[str], shared: bool = False, seconds: float = 0) -> bool:
    """Lock `file` until every process that holds it open has closed it."""
    import fcntl

    deadline = time.monotonic() + seconds
    while True:
        try:
            fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
        except BlockingIOError:
            if time.monotonic() >= deadline:
                return False
            time.sleep(POLL_SECONDS)
        else:
            return True
