"""The flow model as an integer program: a column for each arc, then one for each idle step."""

from typing import Any

import numpy as np

from lekbench.problems.bap.flow.network import Network


def integer_program(network: Network) -> dict[str, Any]:
    """Minimise `costs` subject to equations, whose matrix is given as (values, (rows, columns))."""
    arcs, lines = network.arcs, network.lines()
    nodes = int(lines.last[-1]) + 1
    idle = np.delete(np.arange(nodes), lines.last)
    tails, heads = np.r_[lines.tail, idle], np.r_[lines.head, idle + 1]
    columns, serving = np.arange(len(tails)), np.ones(len(arcs.cost))
    totals = np.r_[np.zeros(nodes), np.ones(network.vessels)]
    totals[lines.first], totals[lines.last] = lines.berths, -lines.berths
    return {
        "costs": np.r_[arcs.cost, np.zeros(len(idle))],
        "whole": np.r_[serving, np.zeros(len(idle))],
        "largest": np.r_[serving, np.full(len(idle), lines.berths.max())],
        "entries": (
            np.r_[np.ones(len(tails)), -np.ones(len(heads)), serving],
            (
                np.r_[tails, heads, nodes + arcs.vessel].astype(np.int32),
                np.r_[columns, columns, columns[: len(serving)]].astype(np.int32),
            ),
        ),
        "totals": totals,
    }
