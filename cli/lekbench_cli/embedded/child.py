"""A child process that cannot outlive its parent."""

import signal
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

# The guard leads the child's process group and waits on a pipe that only the parent holds.
# Unlike PR_SET_PDEATHSIG it reaches grandchildren, ignores which thread spawned, and runs on macOS.
_GUARD = "trap '' HUP INT TERM; read -r _; kill -s \"$1\" 0"


class Child:
    """Runs `command`. Its whole group gets `orphan_signal` when it is reaped or the parent dies."""

    def __init__(
        self,
        command: Sequence[str | Path],
        orphan_signal: signal.Signals = signal.SIGKILL,
        **options: Any,
    ) -> None:
        self._guard = subprocess.Popen(
            ["/bin/sh", "-c", _GUARD, "lekbench-guard", orphan_signal.name.removeprefix("SIG")],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            process_group=0,
        )
        try:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, process_group=self._guard.pid, **options
            )
        except OSError:
            self._guard.communicate()
            raise
        self.pid = self._process.pid

    @property
    def exit_code(self) -> int | None:
        return self._process.poll()

    def stop(self, how: signal.Signals = signal.SIGTERM, patience: float = 20) -> None:
        """Signal the child and wait for its end. After `patience` seconds it is killed."""
        self._process.send_signal(how)
        try:
            self._process.wait(patience)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        if self._guard.returncode is None:
            self._guard.communicate()
