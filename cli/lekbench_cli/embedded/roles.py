"""The API and the workers as children of the launcher, and the restarting of any child."""

import os
import socket
import sys
import time
from collections.abc import Mapping, Sequence
from typing import Protocol

from lekbench.client.stack_folder import own_command
from lekbench.errors import LekbenchError
from lekbench_cli.embedded.child import Child
from lekbench_cli.output import note

# A child that ends sooner than this after its start counts as failing to start.
_STEADY_SECONDS = 30
_LONGEST_PAUSE_SECONDS = 10


class Restartable(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def pid(self) -> int | None: ...

    def start(self) -> None: ...


class StartingGate:
    """Roles do their imports while the servers start, and then wait for this pipe to end."""

    def __init__(self) -> None:
        self.descriptor, held = os.pipe()
        self._held = os.fdopen(held, "wb")

    def open(self) -> None:
        self._held.close()

    def close(self) -> None:
        self.open()
        os.close(self.descriptor)


class Role:
    """One of lekbench's own commands, kept as a child."""

    def __init__(
        self,
        name: str,
        arguments: Sequence[str],
        environment: Mapping[str, str],
        gate: StartingGate,
        listener: socket.socket | None = None,
    ) -> None:
        self.name = name
        self._command = own_command(*arguments, f"--gate={gate.descriptor}")
        self._environment = environment
        self._descriptors = [gate.descriptor, *([listener.fileno()] if listener else [])]
        self._child: Child | None = None

    @property
    def pid(self) -> int | None:
        return self._child.pid if self._child and self._child.exit_code is None else None

    @property
    def has_failed(self) -> bool:
        """Whether it ended by an error of its own, and not by a signal."""
        return self._child is not None and (self._child.exit_code or 0) > 0

    def start(self) -> None:
        self.stop()
        self._child = Child(
            self._command, env=self._environment, pass_fds=self._descriptors, stdout=sys.stderr
        )

    def stop(self) -> None:
        if self._child:
            self._child.stop()
            self._child = None


class Keeper:
    """Restarts a child that has ended: at once, then with growing pauses if it keeps ending."""

    def __init__(self, child: Restartable) -> None:
        self.child = child
        self.quick_ends = 0
        self._started = time.monotonic()
        self._due: float | None = None

    def tend(self) -> None:
        now = time.monotonic()
        if self.child.pid is not None:
            return
        if self._due is None:
            self.quick_ends = self.quick_ends + 1 if now - self._started < _STEADY_SECONDS else 1
            pause = min(0.25 * (2 ** min(self.quick_ends - 1, 10) - 1), _LONGEST_PAUSE_SECONDS)
            self._due = now + pause
            note(f"{self.child.name} has ended; starting it again")
        if now >= self._due:
            self._due = None
            try:
                self.child.start()
            except (LekbenchError, OSError) as error:
                note(f"error: {error}")
            self._started = time.monotonic()
