"""Shared memory through which each slot's process shows the supervisor what it is doing.

The supervisor renews the leases, so an algorithm that holds the GIL does not lose its run.
"""

import ctypes
import mmap
import os

import psutil

from lekbench.engine.processes import own_memory_mb
from lekbench_store.attempts import Claim
from lekbench_store.queue import Message

_Ticket = ctypes.c_char * 36


class Revoked(BaseException):
    """The run is no longer this slot's. Not an `Exception`, which a plug-in might swallow."""


class Slot(ctypes.Structure):
    """The supervisor writes `revoked` and `retired`, and the slot's process all else."""

    _fields_ = (
        ("pid", ctypes.c_int64),
        ("run_id", ctypes.c_int64),
        ("ticket", _Ticket),
        ("revoked", _Ticket),
        ("retired", ctypes.c_bool),  # Newer code has been loaded, so it begins no more runs.
        ("taken", ctypes.c_bool),  # From before a claim until after the outcome.
        ("computing", ctypes.c_bool),
        ("compiling", ctypes.c_bool),
        ("wall_limit", ctypes.c_double),  # 0 for none, as with the next two
        ("cpu_limit", ctypes.c_double),
        ("memory_mb", ctypes.c_int64),
        ("base_mb", ctypes.c_double),  # The process's memory that is not the run's; 0 until known.
        ("before_compiling_mb", ctypes.c_double),
        ("progress", ctypes.c_double),
        ("reports", ctypes.c_uint64),
    )

    def take(self) -> bool:
        """False if retired. In this order, so that no slot is ended as idle while it claims."""
        self.ticket, self.pid, self.taken = b"", os.getpid(), True
        return not self.retired

    def occupy(self, message: Message, claim: Claim) -> None:
        self.run_id = message.run_id
        self.wall_limit = claim.budget.get("seconds", 0)
        self.cpu_limit = claim.budget.get("cpu_seconds", 0)
        self.memory_mb, self.base_mb = claim.memory_mb or 0, 0.0
        self.progress, self.computing, self.compiling = 0.0, False, False
        self.ticket = message.ticket.encode()

    def vacate(self) -> None:
        self.ticket, self.taken = b"", False

    def report(self, progress: float) -> None:
        self.progress = progress if 0 <= progress <= 1 else 1
        self.reports += 1
        if self.memory_mb and not self.base_mb:
            self.base_mb = own_memory_mb()[0]
        if self.revoked == self.ticket:
            raise Revoked

    def show_compiling(self, compiling: bool) -> None:
        if self.base_mb and compiling:
            self.before_compiling_mb = own_memory_mb()[0]
        elif self.base_mb:
            self.base_mb += own_memory_mb()[0] - self.before_compiling_mb
        self.compiling = compiling

    def is_busy(self) -> bool:
        """A process that was killed leaves its slot taken."""
        return self.taken and psutil.pid_exists(self.pid)

    def message(self) -> Message | None:
        """The run in hand. None too if the slot moved on while it was being read."""
        ticket, run_id = self.ticket, self.run_id
        whole = len(ticket) == ctypes.sizeof(_Ticket) and ticket == self.ticket
        return Message(run_id, ticket.decode()) if whole else None


def shared_slots(count: int) -> list[Slot]:
    """Slots that stay shared with every process forked from now on."""
    return list((Slot * count).from_buffer(mmap.mmap(-1, count * ctypes.sizeof(Slot))))
