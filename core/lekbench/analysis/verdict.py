"""A comparison in plain sentences. Who is better is taken from its decisions alone."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from lekbench.analysis.cautions import duels_are_futile, who_lacks_what
from lekbench.analysis.metric_wording import describe_metric
from lekbench.analysis.models import AlgorithmStanding, Decision, Findings, runs_that_count
from lekbench.analysis.results import Results
from lekbench.analysis.statistics.one_instance import runs_needed
from lekbench.analysis.wording import count, direction, listing, p_clause, percent, significant


def winner(comparison: Findings) -> str | None:
    wins = Counter(decision.ahead for decision in comparison.decisions if decision.significant)
    return next((name for name, n in wins.items() if n == len(comparison.algorithms) - 1), None)


def verdict(results: Results, comparison: Findings) -> list[str]:
    decisions = comparison.decisions
    if not comparison.instances:
        return list(_without_ranks(results, comparison))
    facts = [*_by_problem(comparison), _direction(results, comparison), *_gaps(results, comparison)]
    if len(comparison.algorithms) == 1:
        alone = f"Only {comparison.algorithms[0]} ran, so there is nothing to compare it with."
        return [alone, *facts]
    if len({s.rank for s in comparison.standings}) == 1 and not any(d.wins for d in decisions):
        return [
            f"All {len(comparison.algorithms):,} algorithms tie on {_scope(comparison)}.",
            *facts,
        ]
    if shortage := _shortage(results, comparison):
        sample, needed = shortage
        headline = f"{_first_place(comparison)}, but there are too few {sample} for a verdict."
        return [headline, needed, *_on_each_instance(results, comparison), *facts]
    return [_headline(comparison), *_evidence(comparison), *facts]


def _without_ranks(results: Results, comparison: Findings) -> Iterator[str]:
    reason = "no instance has a result from every algorithm."
    decided = [decision for decision in comparison.decisions if decision.significant]
    yield f"There is {'no ranking' if decided else 'nothing to compare'}: {reason}"
    if any(cell.runs for cell in results.cells.values()):
        yield f"Results are missing: {who_lacks_what(results)}."
    if decided:
        yield from _evidence(comparison, decided[0].ahead)
        yield _direction(results, comparison)


def _scope(comparison: Findings) -> str:
    instances = comparison.instances
    return instances[0] if len(instances) == 1 else count(len(instances), "instance")


def _field(comparison: Findings) -> str:
    return f"{len(comparison.algorithms):,} algorithms on {_scope(comparison)}"


def _best_ranked(comparison: Findings) -> list[str]:
    return [s.algorithm for s in comparison.standings if s.rank == comparison.standings[0].rank]


def _first_place(comparison: Findings) -> str:
    names = _best_ranked(comparison)
    place = "ranks first" if len(names) == 1 else "share first place"
    return f"{listing(names)} {place} of {_field(comparison)}"


def _headline(comparison: Findings) -> str:
    first = _best_ranked(comparison)
    if [comparison.winner] == first:
        return f"{_first_place(comparison)}, and is the clear winner."
    if comparison.winner is not None:
        return f"{comparison.winner} is the clear winner of {_field(comparison)}, despite its rank."
    if upsets := [d for d in comparison.decisions if d.significant and d.behind in first]:
        return (
            f"There is no clear winner of {_field(comparison)}: {upsets[0].behind} has the best "
            f"rank, but {upsets[0].ahead} is significantly better."
        )
    return f"{_first_place(comparison)}, but there is no clear winner."


def _shortage(results: Results, comparison: Findings) -> tuple[str, str] | None:
    """What there is too little of for any result to be significant, and how much it takes."""
    decisions, needed = comparison.decisions, comparison.instances_needed or 0
    if any(decision.significant for decision in decisions):
        return None
    algorithms = len(comparison.algorithms)
    takes = f"With {algorithms:,} algorithms, a significant result at {comparison.alpha:g} takes"
    if comparison.decided_across == "runs":
        runs = runs_needed(algorithms, comparison.alpha)
        if max(cell.runs for cell in results.cells.values()) >= runs:
            return None
        return "runs", f"{takes} at least {runs} runs of each here, or {needed} instances."
    if comparison.lacks_instances:
        return "instances", f"{takes} at least {needed} instances, even if one wins on them all."
    if (differ := max(decision.wins + decision.losses for decision in decisions)) < needed:
        return "differences", (
            f"{takes} at least {needed} instances on which two of them differ, and no two differ "
            f"on more than {differ}. Add harder instances."
        )
    return None


def _subject(comparison: Findings) -> str:
    """The control if one was chosen, else the winner, else the best ranked that none beats."""
    ranked = [standing.algorithm for standing in comparison.standings]
    if comparison.control is not None and comparison.control != ranked[0]:
        return comparison.control
    beaten = {decision.behind for decision in comparison.decisions if decision.significant}
    return next((name for name in ranked if name not in beaten), ranked[0])


def _evidence(comparison: Findings, subject: str | None = None) -> Iterator[str]:
    subject = subject or _subject(comparison)
    own = [d for d in comparison.decisions if subject in (d.ahead, d.behind)]
    across_runs = comparison.decided_across == "runs"
    rivals = defaultdict(list)
    for decision in own:
        leads = decision.ahead == subject
        if decision.significant:
            relation = f"is significantly {'better' if leads else 'worse'} than"
        elif not across_runs and decision.instances < (comparison.instances_needed or 0):
            relation = "shares too few instances with"
        else:
            relation = "cannot be told apart from"
        rivals[relation].append(decision.behind if leads else decision.ahead)
    relations = "; it ".join(f"{words} {listing(names)}" for words, names in rivals.items())
    test = "Mann-Whitney's" if across_runs else "Wilcoxon's"
    yield f"By {test} test with Holm's correction at {comparison.alpha:g}, {subject} {relations}."
    if nearest := next((decision for decision in own if decision.wins), None):
        yield _size(nearest, comparison)
    if across_runs:
        yield "One instance says nothing about other instances."


def _size(decision: Decision, comparison: Findings) -> str:
    pair, p = f"{decision.ahead} is ahead of {decision.behind}", p_clause(decision.p)
    size = f"typically by {percent(decision.difference_percent)}"
    if comparison.decided_across == "runs":
        return f"Run against run, {pair}, {size} ({p})."
    score = f"{pair} on {decision.wins:,} of {count(decision.instances, 'instance')}"
    if decision.by_feasibility:
        share = f"the share of {runs_that_count(comparison.metric)}"
        return f"{score} ({p}); {share} decides {decision.by_feasibility:,}."
    if decision.ties:
        score, size = f"{score} and ties on {decision.ties:,}", f"{size} where they differ"
    if interval := decision.difference_interval:
        level = f"{100 * (1 - comparison.alpha):g}%"
        p = f"{level} interval {' to '.join(map(percent, interval))}; {p}"
    return f"{score}, {size} ({p})."


def _on_each_instance(results: Results, comparison: Findings) -> Iterator[str]:
    """What can still be said of the instances at hand, where they allow no general claim."""
    tallies = comparison.win_tie_loss
    if (
        tallies
        and comparison.decided_across != "runs"
        and not duels_are_futile(results, comparison)
    ):
        rival = next(s.algorithm for s in comparison.standings if s.algorithm in tallies)
        tally = tallies[rival]
        yield (
            f"Instance by instance (Mann-Whitney), {comparison.control} beats {rival} on "
            f"{tally.wins:,}, loses on {tally.losses:,} and ties on {tally.ties:,}."
        )


def _by_problem(comparison: Findings) -> Iterator[str]:
    places = defaultdict(list)
    for problem, part in comparison.by_problem.items():
        if part.winner:
            place = problem if part.decided_across == "instances" else f"the one {problem} instance"
            places[f"{part.winner} is the clear winner on"].append(place)
        elif part.lacks_instances:
            places["there are too few instances for a verdict on"].append(problem)
        else:
            places["there is no clear winner on"].append(problem)
    if places and len(comparison.algorithms) > 1:
        clauses = [f"{words} {listing(names)}" for words, names in places.items()]
        yield f"Judged on each problem alone, {'; '.join(clauses)}."


def _direction(results: Results, comparison: Findings) -> str:
    if comparison.metric != "objective":
        return describe_metric(results, comparison)
    # Runs know their direction; of bare numbers it is assumed.
    if comparison.maximized or any(cell.evaluations for cell in results.cells.values()):
        return direction(comparison.maximized, len(results.instances))
    return "Lower is better here; if higher is better, pass --maximize (in Python, maximize=True)."


def _gaps(results: Results, comparison: Findings) -> Iterator[str]:
    def gap(standing: AlgorithmStanding) -> str:
        return f"{significant(standing.mean_gap_percent)}% for {standing.algorithm}"

    if comparison.metric != "objective":
        return
    if gaps := [gap(s) for s in comparison.standings[:2] if s.mean_gap_percent is not None]:
        known = [results.instances[name] is not None for name in comparison.instances]
        reference = "best known value" if any(known) else "best result here"
        if any(known) and not all(known):
            reference += f" (on {known.count(False):,} without one, to the best result here)"
        yield f"The mean gap to the {reference} is {' and '.join(gaps)}."
