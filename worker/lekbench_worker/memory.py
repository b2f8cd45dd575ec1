"""`memory_mb` for runs that do not stop to check it themselves.

Resident memory is watched from outside: a limit on address space would keep a JVM from starting.
"""

import time
from contextlib import suppress
from typing import NamedTuple

import psutil

from lekbench.engine.processes import TooMuchMemory, usage_of_trees
from lekbench_store.queue import Message
from lekbench_worker.slots import Slot

POLL_SECONDS = 0.05
# A run's own check is exact. This one also sees what the slot takes to score a program's answers.
_MARGIN_MB = 32


class Excess(NamedTuple):
    message: Message
    pid: int
    reason: str


def _is_limited(slot: Slot) -> bool:
    return bool(slot.memory_mb and slot.base_mb and slot.computing and not slot.compiling)


def _halt(pid: int) -> None:
    """Not killed yet, since a slot that dies before its run has failed gets another attempt."""
    with suppress(psutil.NoSuchProcess):
        slot = psutil.Process(pid)
        slot.suspend()
        for child in slot.children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                child.suspend()


def watch_memory(slots: list[Slot], seconds: float) -> Excess | None:
    """Wait this long, or until a run takes too much. That one is halted, for the caller to end."""
    end, suspects = time.monotonic() + seconds, set[Message]()
    while time.monotonic() < end or suspects:
        time.sleep(POLL_SECONDS)
        earlier, suspects = suspects, set()
        for slot in filter(_is_limited, slots):
            message = slot.message()
            added = usage_of_trees([slot.pid]).memory_mb - slot.base_mb
            if message and _is_limited(slot) and added > slot.memory_mb + _MARGIN_MB:
                # Twice in a row: a child that is being started shows its parent's memory.
                if message in earlier:
                    _halt(slot.pid)
                    return Excess(message, slot.pid, str(TooMuchMemory(added, slot.memory_mb)))
                suspects.add(message)
    return None
