"""An outside program, run by a keeper: its output, its usage and its end."""

import os
import select
import signal
import socket
import subprocess
import sys
import tty
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

import psutil

from lekbench.engine import keeper
from lekbench.engine.processes import Usage, children_of, is_keeper, kill_tree, usage_of_trees
from lekbench.errors import LekbenchError

_CHUNK_BYTES = 65_536
_RSS_UNITS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


def describe_exit(code: int) -> str:
    if code >= 0:
        return f"it ended with exit code {code}"
    hint = ", perhaps for want of memory" * (code == -signal.SIGKILL)
    return f"it was ended by signal {-code} ({signal.strsignal(-code)}){hint}"


class KeptProgram:
    """Leaving the `with` block ends all its processes and removes its folder."""

    def __init__(
        self, command: Sequence[str], folder: Path, environment: Mapping[str, str]
    ) -> None:
        self.exit_code: int | None = None
        self._executable = command[0]
        self._final = Usage()
        self._roots: set[psutil.Process] = set()
        self._socket, theirs = socket.socketpair()
        # Most languages flush each line to a terminal, but only full blocks to a pipe.
        stdout, terminal = os.openpty()
        tty.setraw(terminal)
        stderr, errors = os.pipe()
        self._streams = [stdout, stderr]
        self._poll = select.poll()
        for descriptor in (*self._streams, self._socket.fileno()):
            self._poll.register(descriptor, select.POLLIN)
        # Our copies of the writing ends stay open, as a terminal that is closed may drop output.
        self._descriptors = [stdout, terminal, stderr, errors]
        with theirs:
            self._keeper = subprocess.Popen(
                [sys.executable, "-I", "-S", keeper.__file__, folder, *command],
                stdin=theirs.fileno(),
                stdout=terminal,
                stderr=errors,
                cwd=folder,
                env=environment,
                # Not a session of its own, to which Linux would give a larger share of the CPU.
                process_group=0,
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):  # A fork of this process may hold the socket too.
            self._socket.shutdown(socket.SHUT_RDWR)
        self._socket.close()
        try:
            self._keeper.wait()
        finally:
            for descriptor in self._descriptors:
                os.close(descriptor)

    def wait_until_ready(self) -> None:
        self._hear_keeper()
        self._keeper_process = psutil.Process(self._keeper.pid)
        self._keeper_mb = self._keeper_process.memory_info().rss / 2**20

    def order(self, order: bytes) -> None:
        with suppress(OSError):  # `read` tells of a keeper that is gone.
            self._socket.sendall(order)

    def read(self, seconds: float) -> list[tuple[int, bytes]]:
        """Wait this long at most for output, which comes with 0 for stdout or 1 for stderr."""
        chunks = []
        for descriptor, _ in self._poll.poll(1000 * seconds):
            if descriptor in self._streams:
                chunks.append((self._streams.index(descriptor), os.read(descriptor, _CHUNK_BYTES)))
            else:
                self._hear_keeper()
                self._poll.unregister(descriptor)
        return chunks

    def usage(self) -> Usage:
        """The CPU time of the program's processes, and their memory now or at its peak."""
        if self.exit_code is not None:
            return self._final
        with suppress(psutil.Error):
            reaped = sum(self._keeper_process.cpu_times()[2:4])
            roots = children_of(self._keeper.pid)
            if roots != {root.pid for root in self._roots}:
                self._roots = set(map(psutil.Process, roots))
            # One that is just starting still shows the keeper's memory.
            live = usage_of_trees(it.pid for it in self._roots if not is_keeper(it))
            return live._replace(cpu_seconds=live.cpu_seconds + reaped)
        return Usage()

    def holds_open(self, path: Path) -> bool:
        with suppress(psutil.Error):
            processes = self._keeper_process.children(recursive=True)
            return any(file.path == str(path) for it in processes for file in it.open_files())
        return True

    def _hear_keeper(self) -> None:
        try:
            words = self._socket.recv(256).split()
        except OSError:
            words = []
        match words:
            case [b"ready"]:
                pass
            case [b"ended", code, cpu_seconds, peak]:
                # A process starts as a copy of the keeper, so a smaller peak is not its own.
                peak_mb = int(peak) / _RSS_UNITS_PER_MB
                self._final = Usage(float(cpu_seconds), peak_mb * (peak_mb > self._keeper_mb + 2))
                self.exit_code = int(code)
            case [b"failed", number]:
                raise LekbenchError(
                    f"cannot start {self._executable}: {os.strerror(int(number))}; build it for "
                    "this machine, or begin a script with a line such as #!/bin/sh"
                )
            case _:
                for root in filter(psutil.Process.is_running, self._roots):
                    kill_tree(root.pid)
                raise LekbenchError(f"the process that watched {self._executable} was killed")
