"""Joining the embedded stack, which starts with its first user and ends after its last."""

import re
import socket
import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from lekbench.client.errors import ServiceError
from lekbench.client.stack_folder import (
    MAX_WORKERS,
    POLL_SECONDS,
    StackFolder,
    StackRecord,
    open_private,
    own_command,
    plugin_digests,
    plugin_flags,
    try_lock,
    usable_cores,
)
from lekbench.errors import InputError, LekbenchError

_SHUTDOWN_SECONDS = 120
_MAX_LOG_BYTES = 10 * 2**20
# A message goes on over further lines only after a colon, as where it quotes a server's log.
_LOGGED_ERROR = re.compile(r"^error: (.*:\n(?s:.*)|.*)", re.MULTILINE)


class StackUser:
    """A hold on the stack of a data folder. If none runs, a temporary one is started."""

    def __init__(
        self, data_dir: Path | str | None, workers: int | None, plugins: Sequence[Path] = ()
    ) -> None:
        self.workers = usable_cores() if workers is None else workers
        if not (isinstance(self.workers, int) and 0 <= self.workers <= MAX_WORKERS):
            raise InputError(f"workers is {workers!r}; give a number from 0 to {MAX_WORKERS}")
        self.folder = StackFolder(data_dir)
        self.folder.create()
        self._plugins, self._digests = plugins, plugin_digests(plugins)
        self._launcher: subprocess.Popen[bytes] | None = None
        self._log_start = 0
        self._lock = open_private(self.folder.users)
        try:
            self.record = self._join()
        except BaseException:
            self.leave()
            raise

    def check_alive(self) -> None:
        """Raise if a temporary stack has ended, as nothing would bring it back."""
        if self.record.temporary and self.folder.running() is None:
            cause = self._logged_error() or f"see {self.folder.log}"
            raise ServiceError(f"the embedded stack has stopped, and no result is lost; {cause}")

    def leave(self) -> None:
        """Let go, and as the last user of a temporary stack wait until it has ended."""
        if self._lock.closed:
            return
        record = self.folder.running()
        with suppress(FileNotFoundError), self._lock, self.folder.record.open() as held:
            self._lock.close()
            while record and record.temporary and not try_lock(held, shared=True):
                if self.folder.has_users():
                    break
                time.sleep(POLL_SECONDS)
        with suppress(FileNotFoundError):
            while self._is_launcher_alive() and not self.folder.has_users():
                time.sleep(POLL_SECONDS)

    def _join(self) -> StackRecord:
        # A temporary stack holds this lock alone while it shuts down.
        if not try_lock(self._lock, shared=True, seconds=_SHUTDOWN_SECONDS):
            raise LekbenchError(f"the last stack has not shut down; see {self.folder.log}")
        while (record := self.folder.running()) is None:
            # A launcher that lost the race to another exits with 0.
            if self._launcher is None or self._launcher.returncode == 0:
                self._launch()
            elif code := self._launcher.returncode:
                cause = self._logged_error() or f"the stack did not start; see {self.folder.log}"
                raise (InputError if code == 2 else LekbenchError)(cause)
            time.sleep(POLL_SECONDS)
        self._check_fit(record)
        if record.temporary:
            with open_private(self.folder.wanted_workers) as wishes:
                wishes.write(f"{self.workers}\n")
        return record

    def _is_launcher_alive(self) -> bool:
        return self._launcher is not None and self._launcher.returncode is None

    def _launch(self) -> None:
        flags = [f"--data-dir={self.folder.path}", f"--workers={self.workers}"]
        with open_private(self.folder.log) as log:
            if log.tell() > _MAX_LOG_BYTES:
                log.truncate(0)
            self._log_start = self.folder.log.stat().st_size
            self._launcher = subprocess.Popen(
                own_command("up", "--temporary", *flags, *plugin_flags(self._plugins)),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                # Other users may need the stack after our Ctrl-C.
                start_new_session=True,
            )
        threading.Thread(target=self._launcher.wait, daemon=True).start()

    def _logged_error(self) -> str | None:
        """The first error of the launcher or of its children: later ones follow from it."""
        if self._launcher is None:
            return None
        with self.folder.log.open("rb") as log:
            log.seek(self._log_start)
            found = _LOGGED_ERROR.search(log.read().decode(errors="replace"))
        return found[1].strip()[:2000] if found else None

    def _check_fit(self, record: StackRecord) -> None:
        if record.machine != socket.gethostname():
            raise InputError(
                f"{self.folder.path} is in use by a stack on {record.machine}; "
                "connect to it with --url, or choose another --data-dir"
            )
        loaded = record.plugins
        if record.followed and self._digests:
            loaded = list(plugin_digests(filter(Path.exists, record.followed)).values())
        for path, digest in self._digests.items():
            if digest not in loaded:
                raise InputError(
                    f"the stack that runs on {self.folder.path} has not loaded {path} as it is "
                    f"now; restart it with --plugin {path}, or choose another --data-dir"
                )
