"""What the embedded PostgreSQL and Valkey share: a folder, a password, a socket and a life."""

import os
import pwd
import secrets
import shutil
import signal
import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any, ClassVar, Self

from lekbench.client.stack_folder import open_private, try_lock
from lekbench.errors import InputError, LekbenchError
from lekbench_cli.embedded.addresses import free_port, from_elsewhere, from_here
from lekbench_cli.embedded.child import Child
from lekbench_cli.embedded.files import last_lines, write_private
from lekbench_cli.embedded.runtime import RuntimeFolder
from lekbench_cli.output import note

_START_SECONDS = 300  # Recovery after a crash replays the log first.


def wheel_folder(package: str) -> Path:
    """Where a server's wheel lies. Its Python wrapper is never imported."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise LekbenchError(
            f"the embedded stack needs the package {package}, which is not installed, and has "
            "wheels only for macOS and for Linux on x86-64 or ARM64 with glibc 2.28 or later; "
            "there, reinstall lekbench, and elsewhere use a service on another machine, "
            "with `lekbench run --url` or `lekbench worker`"
        )
    return Path(spec.origin).parent


class Server(ABC):
    """A server that keeps its files in `folder` and always asks for its generated password.

    It listens on a private Unix socket and, given a `host`, on a TCP port that it keeps from one
    start to the next. Under root it runs as `nobody`. As a context manager it starts and closes.
    """

    name: ClassVar[str]
    stop_signal: ClassVar[signal.Signals]

    def __init__(self, folder: Path, host: str | None = None) -> None:
        self.folder = folder.resolve()
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.log = self.folder / "server.log"
        self.host = host
        self.port = self._keep_port(host) if host else 0
        self._password = self._keep_password()
        self._child: Child | None = None
        self._user = pwd.getpwnam("nobody") if os.geteuid() == 0 else None
        key = os.fsencode(self.folder) + self._password.encode()
        self._runtime_folder = RuntimeFolder(key, self._user.pw_gid if self._user else None)
        self._runtime = self._runtime_folder.path
        self._sockets = self._runtime / "run"
        self._sockets.mkdir(mode=0o700)
        self._hand_over(self._sockets)

    @property
    def url(self) -> str:
        """The URL for processes on this machine."""
        return self._tcp_url(from_here(self.host, self.port)) if self.host else self.socket_url

    @property
    def shared_url(self) -> str:
        """The URL to hand out: for other machines if they are admitted, else for this one."""
        return self._tcp_url(from_elsewhere(self.host, self.port)) if self.host else self.url

    @property
    @abstractmethod
    def socket_url(self) -> str: ...

    @property
    def pid(self) -> int | None:
        """The process id while the server runs."""
        return self._child.pid if self._child and self._child.exit_code is None else None

    def start(self) -> None:
        """Start the server and wait until it takes connections."""
        self.stop()
        # The server and its children inherit the lock, so it is free only when all have ended.
        with open_private(self.folder / "lock") as lock, open_private(self.log) as log:
            if not try_lock(lock, seconds=60):
                raise LekbenchError(f"another {self.name} still uses {self.folder}; stop it first")
            command, folder = self._prepare()
            self._child = Child(
                command,
                self.stop_signal,
                stdout=log,
                stderr=log,
                pass_fds=[lock.fileno()],
                **self._launch_options(folder),
            )
        deadline = time.monotonic() + _START_SECONDS
        while not self._is_ready():
            if self.pid is None or time.monotonic() > deadline:
                self.stop()
                raise LekbenchError(
                    f"{self.name} did not start; {self.log} ends with:\n{last_lines(self.log)}"
                )
            time.sleep(0.01)

    def stop(self) -> None:
        self._end(self.stop_signal)

    def kill(self) -> None:
        """End the server as a crash would."""
        self._end(signal.SIGKILL)

    def close(self) -> None:
        """Stop for good, and remove the temporary files."""
        self.stop()
        self._runtime_folder.remove()

    def __enter__(self) -> Self:
        try:
            self.start()
        except BaseException:
            self.close()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @abstractmethod
    def _tcp_url(self, netloc: str) -> str: ...

    @abstractmethod
    def _prepare(self) -> tuple[Sequence[str | Path], Path]:
        """Lay out the server's files. Returns its command and its working folder."""

    @abstractmethod
    def _is_ready(self) -> bool: ...

    def _end(self, how: signal.Signals) -> None:
        if self._child:
            self._child.stop(how, patience=60)
            self._child = None

    def _keep_password(self) -> str:
        path = self.folder / "password"
        if not path.exists():
            write_private(path, secrets.token_hex(24))
        return path.read_text().strip()

    def _keep_port(self, host: str) -> int:
        path = self.folder / "port"
        kept = path.read_text(errors="replace").strip() if path.exists() else "0"
        if not (kept.isdecimal() and int(kept) < 2**16):
            raise InputError(f"{path} holds {kept!r:.20}; write a port number there, or delete it")
        port = free_port(host, int(kept))
        if int(kept) not in (0, port):
            note(f"{self.name} moves to port {port}, as {kept} is taken; give workers the new URL")
        write_private(path, str(port))
        return port

    def _hand_over(self, *paths: Path) -> None:
        for path in paths if self._user else ():
            assert self._user
            os.chown(path, self._user.pw_uid, self._user.pw_gid, follow_symlinks=False)

    def _within_reach(self, root: Path, parts: Sequence[str]) -> Path:
        """`root`, or under root a copy of its `parts`, as `nobody` cannot enter a private home."""
        copy = self._runtime / "programs"
        if not self._user:
            return root
        if not copy.exists():
            for source in (path for part in parts for path in root.glob(part)):
                target = copy / source.relative_to(root)
                target.parent.mkdir(parents=True, exist_ok=True)
                (shutil.copytree if source.is_dir() else shutil.copy)(source, target)
            for path in (copy, *copy.rglob("*")):
                path.chmod(0o755)
        return copy

    def _launch_options(self, folder: Path) -> dict[str, Any]:
        # The user's PG* variables and locale must not reach the server.
        options: dict[str, Any] = {"cwd": folder, "env": {"PATH": os.defpath, "LC_ALL": "C"}}
        if self._user:
            options |= {"user": self._user.pw_uid, "group": self._user.pw_gid, "extra_groups": []}
        return options
