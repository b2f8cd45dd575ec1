"""When a run has gone on for too long, judged from outside its slot."""

from dataclasses import dataclass

from lekbench.engine.processes import children_of, usage_of_trees
from lekbench_worker.slots import Slot

# A run under a time budget gets this on top, for setting up and for checking its solution.
OVERTIME_SECONDS = 60
# With less than this share of a core, a run is asleep, however crowded its machine.
_LEAST_SHARE = 0.01


@dataclass
class Watch:
    """What the heartbeats have seen of one run."""

    slot: Slot
    reports: int = -1
    age: float = 0
    silence: float = 0
    disobedience: float = 0
    cpu_seconds: float = 0
    sleep: float = 0
    _beats_compiling: int = 0
    _cpu_in_sleep: float = 0
    _last_cpu: float | None = None
    _last_progress: float = 0

    @property
    def progress(self) -> float | None:
        """None while it compiles. One beat proves nothing: loading cached code is brief."""
        return None if self.slot.compiling and self._beats_compiling > 1 else self.slot.progress

    def advance(self, seconds: float, excused: bool) -> None:
        self._beats_compiling += self.slot.compiling
        if self.slot.computing:
            charged = 0 if excused else seconds
            reported, self.reports = self.slot.reports != self.reports, self.slot.reports
            self.age += charged
            self.silence = 0 if reported else self.silence + charged
            if self.slot.cpu_limit:
                self._count_cpu(charged, reported)
            if self.slot.revoked == self.slot.ticket:
                self.disobedience += seconds

    def _count_cpu(self, seconds: float, reported: bool) -> None:
        slot, total = self.slot, usage_of_trees([self.slot.pid]).cpu_seconds
        spent = 0 if self._last_cpu is None else max(total - self._last_cpu, 0)
        if reported and children_of(slot.pid):
            # A slot that watches a program is busy even while the program sleeps.
            spent = min(spent, (slot.progress - self._last_progress) * slot.cpu_limit)
        self._last_cpu, self._last_progress = total, slot.progress
        if seconds:
            self.cpu_seconds += spent
            self._cpu_in_sleep += spent
            self.sleep += seconds
        if self._cpu_in_sleep >= _LEAST_SHARE * self.sleep:
            self.sleep = self._cpu_in_sleep = 0

    def overdue(self, hang_seconds: float) -> str | None:
        wall_limit, cpu_limit = self.slot.wall_limit, self.slot.cpu_limit
        limits = ((self.age, wall_limit, "s"), (self.cpu_seconds, cpu_limit, "s of CPU"))
        for spent, budget, unit in limits:
            most = 1.1 * budget + min(OVERTIME_SECONDS, hang_seconds)
            if budget and spent > most:
                return (
                    f"time limit: still running after {most:.0f} {unit}, "
                    f"on a budget of {budget:g} {unit}"
                )
        if not wall_limit and (self.sleep if cpu_limit else self.silence) > hang_seconds:
            return (
                f"time limit: the algorithm hung, with no progress for {hang_seconds:g} s; "
                "if it is only slow, raise LEKBENCH_HANG_SECONDS"
            )
        return None
