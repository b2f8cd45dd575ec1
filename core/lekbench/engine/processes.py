"""Trees of processes: their CPU time, their resident memory, and their end."""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from lekbench.engine import keeper
from lekbench.errors import LekbenchError

_MB = 2**20
_LISTS_CHILDREN = Path(f"/proc/self/task/{os.getpid()}/children").exists()


class Usage(NamedTuple):
    cpu_seconds: float = 0.0
    memory_mb: float = 0.0


class TooMuchMemory(LekbenchError):
    def __init__(self, taken_mb: float, limit_mb: int) -> None:
        super().__init__(
            f"memory limit: the run took {taken_mb:,.0f} MB, and memory_mb allows {limit_mb:,}; "
            "raise memory_mb, or let the algorithm take less"
        )


def _read(path: str) -> bytes:
    # Runs read these files often, and pathlib is slow.
    with open(path, "rb", buffering=0) as file:  # noqa: PTH123
        return file.read()


def children_of(pid: int) -> set[int]:
    found: set[int] = set()
    with suppress(OSError, psutil.Error):
        if not _LISTS_CHILDREN:  # psutil reads every process of the machine, which is slow.
            return {child.pid for child in psutil.Process(pid).children()}
        for thread in os.listdir(f"/proc/{pid}/task"):  # noqa: PTH208
            with suppress(OSError):
                found.update(map(int, _read(f"/proc/{pid}/task/{thread}/children").split()))
    return found


def _resident(process: psutil.Process, counted: list[int]) -> int:
    parent = process.ppid()
    # A fork shares its parent's pages. Telling them apart is slow, so only forks get that.
    if parent in counted or parent == os.getpid():
        with suppress(psutil.Error):
            if process.cmdline() == psutil.Process(parent).cmdline():
                return int(process.memory_full_info().uss)
    return int(process.memory_info().rss)


def usage_of_trees(roots: Iterable[int]) -> Usage:
    """The CPU time so far, and the memory now, of these processes and all below them."""
    cpu_seconds, resident, pids = 0.0, 0, list(roots)
    for pid in pids:  # Parents first, so that a child that is reaped meanwhile never counts twice.
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            cpu_seconds += sum(process.cpu_times()[:4])
            resident += _resident(process, pids)
            pids += children_of(pid).difference(pids)
    return Usage(cpu_seconds, resident / _MB)


def own_memory_mb() -> tuple[float, float]:
    """This process's resident memory, and the highest that it has been."""
    try:
        sizes = dict(re.findall(rb"Vm(RSS|HWM):\s*(\d+)", _read("/proc/self/status")))
        return int(sizes[b"RSS"]) / 1024, int(sizes[b"HWM"]) / 1024
    except (OSError, KeyError):
        return psutil.Process().memory_info().rss / _MB, 0.0


def forget_highest_memory() -> None:
    """For a process that does many runs, so that even a brief peak shows in each."""
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")


def kill_tree(pid: int) -> None:
    """Kill a process with all that it started, such as a plug-in's outside solver.

    A keeper is spared: once its parent is gone, it ends its program and clears up by itself.
    """
    with suppress(psutil.NoSuchProcess):
        root = psutil.Process(pid)
        if pid != os.getpid():
            root.suspend()  # So that it replaces none of them.
        below = root.children(recursive=True)
        spared = {process for process in below if is_keeper(process)}
        for process in list(spared):
            with suppress(psutil.NoSuchProcess):
                spared.update(process.children(recursive=True))
                process.resume()
        for process in [*below, root]:
            with suppress(psutil.NoSuchProcess):
                if process not in spared:
                    process.kill()


def is_keeper(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return keeper.__file__ in process.cmdline()
    return False
