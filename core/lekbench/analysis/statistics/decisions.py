"""Which of two algorithms is better, from the results of those two alone.

Tests on average ranks depend on who else takes part (Benavoli, Corani and Mangili 2016).
The API imports this module, so it does without scipy.
"""

from collections.abc import Sequence
from itertools import combinations, count
from math import comb

import numpy as np

from lekbench.analysis.models import Decision
from lekbench.analysis.results import Floats, Results, mean
from lekbench.analysis.statistics.corrections import holm
from lekbench.analysis.statistics.ranking import average_ranks
from lekbench.analysis.statistics.signed_ranks import hodges_lehmann, signed_rank_p

ALL_PAIRS_UP_TO = 100
BEST_OF_MANY = 10
# A relative difference below this is rounding.
_TIE = 1e-14


def instances_needed(algorithms: int, alpha: float) -> int:
    """The fewest on which a win on every instance passes Holm's correction."""
    return next(n for n in count(1) if comb(algorithms, 2) * 2.0 ** (1 - n) < alpha)


def chosen_pairs(ranked: Sequence[str], control: str | None = None) -> list[tuple[str, str]]:
    """All pairs or, of very many, those among the best and those with the first or the control."""
    if len(ranked) <= ALL_PAIRS_UP_TO:
        return list(combinations(ranked, 2))
    central = {ranked[0], control}
    chosen = [(ranked[0], other) for other in ranked[1:]]
    chosen += combinations(ranked[1:BEST_OF_MANY], 2)
    if control is not None and control != ranked[0]:
        rest = ranked[BEST_OF_MANY:] if control in ranked[:BEST_OF_MANY] else ranked
        chosen += [(control, other) for other in rest if other not in central]
    return chosen


def advantage(ours: Floats, theirs: Floats) -> Floats:
    """How much lower ours is, as a share of the larger magnitude: from −1 to 1.

    This is Berthold's primal gap with a sign. It needs no reference value, swapping the two
    only changes its sign, and against zero or across zero it is the whole, 1.
    """
    larger = np.maximum(abs(ours), abs(theirs))
    shares = np.clip((theirs - ours) / np.where(larger == 0, 1, larger), -1, 1)
    return np.where(abs(shares) < _TIE, 0, shares)


def corrected(decisions: list[Decision], algorithms: int, alpha: float) -> list[Decision]:
    """Pairs that were not tested still count, or picking the best would favour a false winner."""
    adjusted = holm([decision.p_unadjusted for decision in decisions], comb(algorithms, 2))
    for decision, p in zip(decisions, adjusted, strict=True):
        decision.p, decision.significant = p, p < alpha
    return decisions


def across_instances(
    results: Results, ranked: Sequence[str], alpha: float, control: str | None = None
) -> list[Decision]:
    """Each pair on all the instances where both have a result, whether or not the others do."""
    signs = np.array([results.sign(instance) for instance in results.instances])
    columns = {}
    for name in ranked:
        cells = [results.cell(instance, name) for instance in results.instances]
        means = np.nan_to_num([mean(cell.objectives) for cell in cells]) * signs
        infeasible = [cell.infeasible / cell.runs if cell.runs else np.nan for cell in cells]
        columns[name] = np.array([means, infeasible])
    pairs = chosen_pairs(ranked, control)
    decisions = [_decide(min(pair), max(pair), columns, alpha) for pair in pairs]
    return corrected(decisions, len(ranked), alpha)


def _decide(first: str, second: str, columns: dict[str, Floats], alpha: float) -> Decision:
    (ours, our_infeasible), (theirs, their_infeasible) = columns[first], columns[second]
    shared = ~np.isnan(our_infeasible + their_infeasible)
    feasibility = np.sign(their_infeasible - our_infeasible)[shared]
    leads = np.where(feasibility != 0, feasibility, advantage(ours, theirs)[shared])
    differ = leads != 0
    leads, by_feasibility = leads[differ], abs(feasibility[differ])
    p, typical, interval = 1.0, 0.0 if shared.any() else None, None
    if len(leads):
        # A difference in feasibility outranks every difference in the objective.
        signed = np.sign(leads) * average_ranks(abs(leads) + by_feasibility, np.ones(len(leads)))
        if (signed.sum() or leads.sum()) < 0:
            first, second, leads = second, first, -leads
        p = signed_rank_p(signed)
        typical, interval = hodges_lehmann(100 * leads, alpha)
    return Decision(
        ahead=first,
        behind=second,
        p=p,
        significant=False,
        difference_percent=typical,
        difference_interval=interval,
        p_unadjusted=p,
        wins=int((leads > 0).sum()),
        ties=int((~differ).sum()),
        losses=int((leads < 0).sum()),
        by_feasibility=int(by_feasibility.sum()),
    )
