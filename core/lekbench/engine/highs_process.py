"""The process in which HiGHS runs: one program in on stdin, one answer out on stdout.

It is started as a script, and imports nothing from lekbench.
"""

import os
import pickle
import sys
import threading
import warnings
from typing import Any


def _exit_with_parent() -> None:
    # The parent holds the pipe open, and the system closes it however the parent ends.
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _solve(program: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    from scipy import optimize, sparse

    costs, totals = program["costs"], program["totals"]
    matrix = sparse.csc_array(program["entries"], shape=(len(totals), len(costs)))
    # scipy warns of each option that it hands to HiGHS unchecked.
    warnings.simplefilter("ignore")
    result = optimize.milp(
        costs,
        integrality=program["whole"],
        bounds=optimize.Bounds(0, program["largest"]),
        constraints=optimize.LinearConstraint(matrix, totals, totals),
        options=options,  # type: ignore[arg-type]
    )
    return {
        "values": result.x,
        "bound": result.mip_dual_bound,
        "nodes": result.mip_node_count or 0,
        # scipy gives a faulty model the same status as an infeasible one.
        "complete": result.status == 0 or result.message.startswith("The problem is infeasible"),
        "message": result.message,
    }


def _main() -> None:
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # HiGHS prints now and then.
    import scipy.optimize  # noqa: F401

    pickle.dump("ready", answers)
    answers.flush()
    program, options = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    pickle.dump(_solve(program, options), answers)
    answers.flush()


if __name__ == "__main__":
    _main()
