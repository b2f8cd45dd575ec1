"""Berth allocation solved to proven optimality, on a time-indexed flow model.

1. Build the network of arcs, and let `ils` find a plan to beat.
2. A Lagrangian bound rules out the arcs that no better plan can use. It may already be a proof.
3. HiGHS searches the arcs that are left, by branch and bound.
"""

from collections.abc import Callable
from dataclasses import replace
from math import inf, isfinite
from typing import cast

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.highs import solve_program
from lekbench.engine.ledger import count_nodes, nodes_left
from lekbench.problems.bap.flow.network import Network, build_network
from lekbench.problems.bap.flow.program import integer_program
from lekbench.problems.bap.flow.relaxation import Relaxation, rounded_up
from lekbench.problems.bap.instance import BapInstance


def _cost_to_beat(search: Search) -> int:
    return min(int(search.ledger.tally.best_cost), search.infeasible_from)


def _in_units(cost: int, network: Network) -> int:
    return -(-cost // network.cost_unit)


def _prune(search: Search, network: Network) -> Network | None:
    """Bound the cost, and keep the arcs of better plans. None if the run has ended meanwhile."""
    relaxation, unit = Relaxation(search, network), network.cost_unit
    search.lower_bound = rounded_up(relaxation.bound) * unit
    if _cost_to_beat(search) == search.infeasible_from:
        return network
    known_cost = _in_units(_cost_to_beat(search), network)
    for bound in relaxation.ascend(known_cost):
        search.lower_bound = min(rounded_up(bound) * unit, _cost_to_beat(search))
        search.checkpoint()
        if search.finished or search.lower_bound == _cost_to_beat(search):
            return None
    return replace(network, arcs=network.arcs.select(relaxation.useful_arcs(known_cost)))


def _branch_and_bound(search: Search, network: Network) -> None:
    unit = network.cost_unit
    if len(np.unique(network.arcs.vessel)) < network.vessels:
        search.lower_bound = _cost_to_beat(search)
        return
    most_nodes = nodes_left(search.ledger)
    if most_nodes < 1:
        return
    feasible = _cost_to_beat(search) < search.infeasible_from
    cutoff = _in_units(_cost_to_beat(search), network) - 0.5 if feasible else inf
    answer = solve_program(search, integer_program(network), cutoff, most_nodes)
    if answer is None:
        return
    count_nodes(search.ledger, min(answer.nodes, most_nodes))
    claimed = search.infeasible_from
    if answer.values is not None:
        chosen = answer.values[: len(network.arcs.cost)] > 0.5
        claimed = int(network.arcs.cost[chosen].sum()) * unit
        search.evaluate(network.genome(chosen))
    if answer.complete:
        search.lower_bound = min(claimed, _cost_to_beat(search))
    elif answer.bound is not None and isfinite(answer.bound):
        bound = max(search.lower_bound or 0, rounded_up(answer.bound) * unit)
        search.lower_bound = min(bound, _cost_to_beat(search))
    search.checkpoint()


def solve_exactly(search: Search, warm_start: Callable[[], None], max_variables: int) -> None:
    # 1. A plan to beat.
    network = build_network(cast(BapInstance, search.instance), max_variables)
    warm_start()
    # 2. Bound and prune.
    pruned = _prune(search, network)
    # 3. Branch and bound.
    if pruned is not None and not search.finished:
        _branch_and_bound(search, pruned)
