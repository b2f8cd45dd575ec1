"""The parent of an outside program, which sees to it that no process or file is left behind.

It is a script, `keeper.py FOLDER COMMAND...`, and imports little, so that it starts at once.
Its standard input is a socket. On it the keeper says when it is ready, takes the orders below,
and reports the program's end. When the socket closes, for whatever reason, it clears everything.
"""

import os
import select
import sys
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    import signal
else:
    import _signal as signal  # The same without enums, which take a third of the start.

START, TERMINATE, KILL = b"s", b"t", b"k"
PATIENCE_SECONDS = 0.3

_SOCKET = 0
_PR_SET_CHILD_SUBREAPER = 36
_ENDING = (signal.SIGTERM, signal.SIGINT, signal.SIGHUP)


def _descendants() -> list[int]:
    children: dict[int, list[int]] = {}
    for entry in filter(str.isdigit, os.listdir("/proc") if sys.platform == "linux" else ()):
        try:
            with open(f"/proc/{entry}/stat", "rb") as stat:
                parent = int(stat.read().rpartition(b")")[2].split()[1])
        except (OSError, IndexError):
            continue
        children.setdefault(parent, []).append(int(entry))
    found = [os.getpid()]
    for pid in found:
        found += children.pop(pid, ())
    return found[1:]


class _Tree:
    """The program and all that it starts. On Linux even a daemon stays below the keeper."""

    def __init__(self, command: list[str]) -> None:
        self.exit_code: int | None = None
        self.cpu_seconds, self.peak_memory = 0.0, 0
        self._pid = os.posix_spawn(
            command[0],
            command,
            os.environ,
            file_actions=[(os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0)],
            setpgroup=0,
            setsigmask=(),
            setsigdef=(*_ENDING, signal.SIGPIPE, signal.SIGXFSZ),
        )

    def reap(self) -> bool:
        """Whether any process is left."""
        try:
            while (ended := os.wait4(-1, os.WNOHANG))[0]:
                pid, status, usage = ended
                self.cpu_seconds += usage.ru_utime + usage.ru_stime
                self.peak_memory = max(self.peak_memory, usage.ru_maxrss)
                if pid == self._pid:
                    self.exit_code = os.waitstatus_to_exitcode(status)
        except ChildProcessError:
            return False
        return True

    def signal(self, number: int) -> None:
        # To the group first: that is one step, which no fork escapes.
        for pid in [-self._pid, *_descendants()]:
            try:
                if pid < 0 or os.getpgid(pid) != self._pid:
                    os.kill(pid, number)
            except OSError:
                continue

    def end(self, patience: float) -> None:
        if patience and self.reap():
            self.signal(signal.SIGTERM)
            give_up = time.monotonic() + patience
            while self.reap() and time.monotonic() < give_up:
                time.sleep(0.002)
        while self.reap():
            self.signal(signal.SIGKILL)
            time.sleep(0.001)
        if sys.platform != "linux":  # Orphans are not ours there, but most stay in the group.
            self.signal(signal.SIGKILL)


def _next_order(signals: int) -> bytes | None:
    """None when a child has ended, and nothing when all must end."""
    if signals in select.select([_SOCKET, signals], [], [])[0]:
        return None if set(os.read(signals, 4096)) == {signal.SIGCHLD} else b""
    try:
        return os.read(_SOCKET, 1)
    except OSError:
        return b""


def _keep(command: list[str], signals: int) -> None:
    os.write(_SOCKET, b"ready\n")
    if _next_order(signals) != START:
        return
    try:
        tree = _Tree(command)
    except OSError as error:
        os.write(_SOCKET, f"failed {error.errno}\n".encode())
        return
    order: bytes | None = None
    while tree.exit_code is None and order not in (KILL, b""):
        if (order := _next_order(signals)) == TERMINATE:
            tree.signal(signal.SIGTERM)
        tree.reap()
    tree.end(0 if order == KILL else PATIENCE_SECONDS)
    if order != b"":
        report = f"ended {tree.exit_code} {tree.cpu_seconds} {tree.peak_memory}\n"
        os.write(_SOCKET, report.encode())
        while _next_order(signals) != b"":  # The folder may hold the answer.
            pass


def _remove(path: str) -> None:
    if os.path.isdir(path) and not os.path.islink(path):
        os.chmod(path, 0o700)
        for name in os.listdir(path):
            _remove(os.path.join(path, name))
        os.rmdir(path)
    elif os.path.lexists(path):
        os.unlink(path)


def _main(folder: str, command: list[str]) -> None:
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    signals, wakeup = os.pipe()
    os.set_blocking(wakeup, False)
    signal.set_wakeup_fd(wakeup, warn_on_full_buffer=False)
    for number in (*_ENDING, signal.SIGCHLD):
        signal.signal(number, lambda *_: None)
    try:
        _keep(command, signals)
    finally:
        _remove(folder)


if __name__ == "__main__":
    _main(sys.argv[1], sys.argv[2:])
    os._exit(0)
