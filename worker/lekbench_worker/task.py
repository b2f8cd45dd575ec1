"""One run, from claim to result, in the process of a slot."""

import logging
import os
import time
import traceback
from functools import lru_cache

from lekbench import runner
from lekbench.engine.processes import TooMuchMemory, forget_highest_memory, kill_tree
from lekbench.errors import LekbenchError
from lekbench.plugins.programs.program import ProgramChanged
from lekbench.schemas.budget import Budget
from lekbench.schemas.result import Result
from lekbench_store import attempts
from lekbench_store.instances import load_content
from lekbench_store.logs import redact
from lekbench_store.queue import Message
from lekbench_store.settings import Settings
from lekbench_worker.link import Link
from lekbench_worker.slots import Revoked, Slot

# A statement that the database cancels this often in a row fails its run, to free the slot.
MOST_REFUSALS = 10

log = logging.getLogger(__name__)


class RunTask:
    def __init__(self, settings: Settings, worker: str) -> None:
        self._lease = settings.lease_seconds
        self._build_patience = settings.hang_seconds if settings.reload_plugins else 0
        self._worker = worker
        self._link = Link(settings.database_url, MOST_REFUSALS)
        # Runs come in blocks of one instance. More would swell the memory of every run.
        self._instance = lru_cache(maxsize=4)(lambda key: self._link.insist(load_content, key))

    def __call__(self, message: Message, slot: Slot) -> None:
        try:
            if slot.take():  # Or else the dispatcher sends the run again.
                self._attempt(message, slot)
        except LekbenchError as error:  # Not even a failure was stored. The dispatcher repairs it.
            log.error("%s", error, extra={"run": message.run_id})
        finally:
            slot.vacate()

    def _attempt(self, message: Message, slot: Slot) -> None:
        claim = self._link.insist(attempts.claim, message, self._worker, self._lease)
        if claim is None:
            return
        about = {"run": message.run_id, "experiment": claim.experiment_id, "attempt": claim.attempt}
        slot.occupy(message, claim)
        try:
            if (result := self._compute_past_builds(claim, slot)) is None:
                self._link.insist(attempts.hand_back, self._worker, message)
                log.info("run handed back: its program has been rebuilt", extra=about)
            elif self._link.insist(attempts.finish, message, claim, self._worker, result):
                log.info("run succeeded", extra=about)
            else:
                log.warning("result rejected: the run is no longer this attempt's", extra=about)
        except Revoked:
            log.info("run stopped: it was cancelled, or given to another worker", extra=about)
        except BaseException as error:  # A plug-in may well call sys.exit.
            log.exception("run failed", extra=about)
            kind = "" if isinstance(error, LekbenchError) else f"{type(error).__name__}: "
            reason, trace = redact(f"{kind}{error}"), redact(traceback.format_exc())
            self._link.insist(attempts.fail, message, reason, trace)
            if isinstance(error, TooMuchMemory):
                kill_tree(os.getpid())  # A plug-in may hold on to it, so the slot starts afresh.

    def _compute_past_builds(self, claim: attempts.Claim, slot: Slot) -> Result | None:
        """A changed program is given time to be loaded, or restored. None in the first case."""
        deadline = time.monotonic() + self._build_patience
        while True:
            try:
                return self._compute(claim, slot)
            except ProgramChanged:
                if slot.retired:
                    return None
                if time.monotonic() >= deadline:
                    raise
            time.sleep(0.5)

    def _compute(self, claim: attempts.Claim, slot: Slot) -> Result:
        # The limits on time cover computing alone, never a wait for the database.
        instance = self._instance(claim.content_digest)
        slot.computing = True
        try:
            budget = Budget.parse(claim.budget)
            setup = runner.resolve_setup(
                instance.problem, instance.genes, claim.algorithm, claim.params, budget
            )
            if setup.version != claim.version:
                raise LekbenchError(
                    f"the run needs {claim.algorithm} version {claim.version}, but the code on "
                    f"{self._worker} has changed to {setup.version}; restart that worker"
                )
            forget_highest_memory()
            return runner.run(
                instance, setup, claim.seed, slot.report, slot.show_compiling, claim.memory_mb
            )
        finally:
            slot.computing = False
