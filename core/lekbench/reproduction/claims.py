"""The paper's claims, each judged on our results."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from statistics import fmean
from typing import Literal

from lekbench.analysis.answer import Comparison
from lekbench.analysis.comparison import compare_table
from lekbench.analysis.leaders import Leaders
from lekbench.analysis.wording import count, listing, p_clause, significant
from lekbench.replies import SummaryRow
from lekbench.reproduction import paper
from lekbench.reproduction.study import Part
from lekbench.support.models import Reply

Status = Literal["confirmed", "not confirmed", "not testable"]
# Whether the claim holds, or None if these results cannot tell; and the evidence.
Finding = tuple[bool | None, str]
_STATUS: dict[bool, Status] = {True: "confirmed", False: "not confirmed"}
_NO_RANKS = None, "Rank tests take two instances at least."


class Claim(Reply):
    number: int
    problem: str
    claim: str
    status: Status
    evidence: str


def _best_everywhere(part: Part) -> Finding:
    def leads(row: dict[str, SummaryRow]) -> bool:
        leaders = Leaders.of([row[name] for name in paper.ALGORITHMS])
        return leaders.has_best_run(row["dbmo"]) and leaders.has_best_mean(row["dbmo"])

    misses = [instance for instance, row in part.rows.items() if not leads(row)]
    evidence = f"It has both on {len(part.rows) - len(misses)} of {len(part.rows)}"
    evidence += f"; not on {listing(misses)}." if misses else "."
    if beaten := sum(not _has_best_mean(row, "dbmo", paper.CITED) for row in part.rows.values()):
        evidence += f" But {paper.CITED} has a better mean on {beaten}."
    return not misses, evidence


def _has_best_mean(row: dict[str, SummaryRow], name: str, rival: str) -> bool:
    return row[rival].mean is None or Leaders.of([row[name], row[rival]]).has_best_mean(row[name])


def _steadiest(part: Part) -> Finding:
    rows = [[row[name].std for name in paper.ALGORITHMS] for row in part.rows.values()]
    whole = [known for row in rows if len(known := [s for s in row if s is not None]) == len(row)]
    if not whole:
        return None, "On no instance has each algorithm the two feasible runs for a deviation."
    means = dict(zip(paper.ALGORITHMS, map(fmean, zip(*whole, strict=True)), strict=True))
    order = sorted(means, key=means.__getitem__)
    shown = ", ".join(f"{name} {significant(means[name])}" for name in order)
    return means["dbmo"] == means[order[0]], f"Over {count(len(whole), 'instance')}: {shown}."


def _not_beaten(comparison: Comparison) -> list[str]:
    # Hochberg's p is never above Holm's.
    return [name for name, t in comparison.post_hoc.items() if t.z <= 0 or t.holm >= 0.05]


def _significant(part: Part) -> Finding:
    if not (tests := part.comparison.post_hoc):
        return _NO_RANKS
    shown = "; ".join(f"{name}, {p_clause(test.holm)}" for name, test in tests.items())
    if not _not_beaten(part.comparison):
        return True, f"After Holm: {shown}."
    printed = paper.results(part.problem)
    means = {at: {name: f.mean for name, f in printed[at].items()} for at in part.rows}
    if _not_beaten(compare_table(means, control="dbmo")):
        return None, f"The paper's own means fail on these {len(means)} instances. Ours: {shown}."
    return False, f"After Holm: {shown}."


def _ordered(part: Part) -> Finding:
    if not (test := part.comparison.friedman):
        return _NO_RANKS
    shown = ", ".join(f"{s.algorithm} {s.rank:.2f}" for s in part.comparison.standings)
    holds = all(test.ranks[a] < test.ranks[b] for a, b in pairwise(paper.ALGORITHMS))
    return holds, f"Friedman's ranks: {shown}."


def _optimal(part: Part) -> Finding:
    rows = {name: row["dbmo"] for name, row in part.rows.items()}
    known = [name for name, row in rows.items() if row.best_known is not None]
    hits = [n for n in known if (gap := rows[n].gap_best_percent) is not None and gap <= 0]
    named = [name for name in paper.SOLVED_TO_OPTIMALITY if name in known]
    if not named:
        others = f" It reaches {len(hits)} of the {len(known)} others." if known else ""
        return None, f"None of the seven is public, and none was given with its optimum.{others}"
    misses = [name for name in named if name not in hits]
    evidence = f"It reaches {len(named) - len(misses)} of the {len(named)} at hand"
    return not misses, f"{evidence}, and {len(hits)} of all {len(known)}."


def _times_sooner(part: Part, first: str, second: str) -> int:
    pairs = (
        (row[first].mean_seconds_to_best, row[second].mean_seconds_to_best)
        for row in part.rows.values()
    )
    return sum(a is not None and b is not None and a < b for a, b in pairs)


def _always_sooner(part: Part) -> Finding:
    times = {rival: _times_sooner(part, "dbmo", rival) for rival in ("pso", "rkbmo")}
    shown = " and ".join(f"than {rival} on {n}" for rival, n in times.items())
    evidence = f"Of {len(part.rows)}, sooner {shown}. The paper's own table has 18 and 19 of 20."
    return min(times.values()) == len(part.rows), evidence


def _mostly_sooner(first: str, second: str, part: Part) -> Finding:
    times = _times_sooner(part, first, second)
    return 2 * times > len(part.rows), f"Sooner on {times} of {len(part.rows)}."


_BOTH = tuple(paper.PROBLEMS)
_CLAIMS: list[tuple[int, Iterable[str], str, Callable[[Part], Finding]]] = [
    (1, _BOTH, "dbmo has the best gap and the best mean on every instance.", _best_everywhere),
    (2, _BOTH, "dbmo has the smallest standard deviation on average.", _steadiest),
    (3, _BOTH, "dbmo beats each of the others at 0.05, after Holm and Hochberg.", _significant),
    (4, _BOTH, f"The order is {', '.join(paper.ALGORITHMS)}.", _ordered),
    (
        *(5, ["bap"]),
        f"dbmo reaches the optimum on {listing(paper.SOLVED_TO_OPTIMALITY, most=7)}.",
        _optimal,
    ),
    (6, ["tsp"], "dbmo finds its best sooner than pso and rkbmo everywhere.", _always_sooner),
    (
        *(6, ["tsp"], "dbmo finds its best sooner than ga on most instances (13 of 20)."),
        partial(_mostly_sooner, "dbmo", "ga"),
    ),
    (6, ["bap"], "ga finds its best sooner than dbmo.", partial(_mostly_sooner, "ga", "dbmo")),
]


def _find(part: Part | None, test: Callable[[Part], Finding]) -> Finding:
    if part is None:
        return None, "No instance of this problem was run."
    if missing := part.status.runs.total - part.status.runs.succeeded:
        return None, f"{count(missing, 'run has', 'runs have')} no result."
    return test(part)


def judge(parts: Iterable[Part]) -> list[Claim]:
    """A claim is judged on the instances that ran, among the paper's four algorithms."""
    by_problem = {part.problem: part for part in parts}
    claims = []
    for number, problems, claim, test in _CLAIMS:
        for problem in problems:
            holds, evidence = _find(by_problem.get(problem), test)
            claims.append(
                Claim(
                    number=number,
                    problem=problem,
                    claim=claim,
                    status="not testable" if holds is None else _STATUS[holds],
                    evidence=evidence,
                )
            )
    return claims
