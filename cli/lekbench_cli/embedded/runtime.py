"""A server's private temp folder: for its socket, and under root for a copy of its programs."""

import fcntl
import hashlib
import os
import shutil
import stat
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from lekbench.errors import LekbenchError

_PREFIX = "lekbench-server-"
# Long enough that no folder is swept between its making and its locking.
_ABANDONED_SECONDS = 600


class RuntimeFolder:
    """The same `key` gives the same path, which keeps a socket's URL valid across starts."""

    def __init__(self, key: bytes, group: int | None) -> None:
        parent = _shared_temp_folder()
        sweep(parent)
        self.path = parent / f"{_PREFIX}{hashlib.sha256(key).hexdigest()[:12]}"
        shutil.rmtree(self.path, ignore_errors=True)
        try:
            self.path.mkdir(mode=0o700)
        except FileExistsError:
            self.path = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=parent))
        if group is not None:
            os.chown(self.path, 0, group)
            self.path.chmod(0o710)
        # Like `sweep`, systemd's cleaner of old temp files leaves a locked folder alone.
        self._lock = os.open(self.path, os.O_RDONLY)
        fcntl.flock(self._lock, fcntl.LOCK_SH)

    def remove(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)
        os.close(self._lock)


def sweep(parent: Path) -> None:
    """Remove what this user's launchers left behind when they were killed."""
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            lock = os.open(folder, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
            try:
                facts = os.fstat(lock)
                is_old = time.time() - facts.st_mtime > _ABANDONED_SECONDS
                if is_old and facts.st_uid == os.geteuid():
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    shutil.rmtree(folder)
            finally:
                os.close(lock)


def _shared_temp_folder() -> Path:
    """A temp folder with a path short enough for a socket, which the server's user can use."""
    for folder in (Path("/tmp"), Path("/var/tmp"), Path(tempfile.gettempdir())):
        if not os.access(folder, os.W_OK):
            continue
        runs_programs = not os.statvfs(folder).f_flag & getattr(os, "ST_NOEXEC", 0)
        if os.geteuid() != 0 or (runs_programs and folder.stat().st_mode & stat.S_IXOTH):
            return folder
    raise LekbenchError("found no temp folder for the servers' sockets; set TMPDIR to one")
