"""HiGHS under a run's budget. scipy cannot interrupt it, so it gets a process that can be ended."""

import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from math import inf
from pathlib import Path
from typing import IO, Any, NamedTuple

from lekbench.engine.driver import Search
from lekbench.engine.processes import usage_of_trees
from lekbench.errors import LekbenchError
from lekbench.jit.compiling import Array

_POLL_SECONDS = 0.01
_LARGEST_OPTION = 2**31 - 1
# HiGHS's model statuses. It reports our limit on nodes as one on iterations or on solutions.
_OUR_LIMITS = (13, 14, 16)
_MEMORY_LIMIT = 18
_MORE_MEMORY = "use a smaller instance or a machine with more"


class Answer(NamedTuple):
    values: Array | None
    bound: float | None
    nodes: int
    complete: bool  # The values are optimal, or with none, nothing under the cutoff is feasible.
    message: str


def _await(search: Search, reply: Future[Any]) -> Any:
    while not search.finished:
        if wait([reply], _POLL_SECONDS).done:
            return reply.result()
        search.checkpoint()
    return None


def _ask(requests: IO[bytes], answers: IO[bytes], request: object) -> Answer:
    pickle.dump(request, requests)
    requests.flush()
    return Answer(**pickle.load(answers))


def solve_program(
    search: Search, program: dict[str, Any], cutoff: float, most_nodes: int
) -> Answer | None:
    """Seek the best solution that costs less than `cutoff`. None if the time ran out first."""
    pids: list[int] = []
    with search.clock.meter.charging(lambda: usage_of_trees(pids)):
        return _solve(search, program, cutoff, most_nodes, pids)


def _solve(
    search: Search, program: dict[str, Any], cutoff: float, most_nodes: int, pids: list[int]
) -> Answer | None:
    options = {
        "mip_rel_gap": 0,
        "objective_bound": cutoff,
        "node_limit": min(most_nodes, _LARGEST_OPTION),
        "threads": 1,
    }
    # Not multiprocessing: a worker's child is a daemon, which may have no children of that kind.
    child = subprocess.Popen(
        [sys.executable, "-P", str(Path(__file__).with_name("highs_process.py"))],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )
    pids.append(child.pid)
    assert child.stdin is not None
    assert child.stdout is not None
    courier = ThreadPoolExecutor(1)
    try:
        with search.clock.stopped():  # Loading code is never on the clock.
            _await(search, courier.submit(pickle.load, child.stdout))
        if (left := search.seconds_left()) < inf:
            # A little early, so that HiGHS can still hand over what it has.
            options["time_limit"] = 0.95 * left
        request = program, options
        answer: Answer | None = _await(
            search, courier.submit(_ask, child.stdin, child.stdout, request)
        )
    except (EOFError, BrokenPipeError, pickle.UnpicklingError):
        child.kill()
        raise LekbenchError(
            f"HiGHS ended without an answer (exit status {child.wait()}), most likely for lack of "
            f"memory; {_MORE_MEMORY}"
        ) from None
    finally:
        search.clock.meter.cpu_seconds(fresh=True)
        child.kill()
        child.wait()
        courier.shutdown()
        child.stdout.close()
        with suppress(BrokenPipeError):
            child.stdin.close()
    if answer and not answer.complete:
        _check_budget_was_the_cause(answer.message)
    return answer


def _check_budget_was_the_cause(message: str) -> None:
    # scipy's own status is the same for a limit on nodes and a lack of memory.
    found = re.search(r"HiGHS Status (\d+)", message)
    status = int(found[1]) if found else None
    if status == _MEMORY_LIMIT:
        raise LekbenchError(f"HiGHS ran out of memory; {_MORE_MEMORY}")
    if status not in _OUR_LIMITS:
        raise LekbenchError(f"HiGHS failed: {message}; run ils instead")
