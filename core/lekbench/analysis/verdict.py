"""A comparison in plain sentences, which claim no more than the tests allow."""

from collections.abc import Iterator

from lekbench.analysis.cautions import duels_are_futile
from lekbench.analysis.models import AlgorithmStanding, Comparison
from lekbench.analysis.results import Results
from lekbench.analysis.wording import count, listing, p_clause, significant

# With fewer, not even a win on every instance passes a sign test at 0.05.
GENERAL_FROM_INSTANCES = 6


def verdict(results: Results, comparison: Comparison, all_tied: bool) -> list[str]:
    if not comparison.instances:
        return ["There is nothing to compare: no instance has a result from every algorithm."]
    if len(comparison.algorithms) == 1:
        alone = f"Only {comparison.algorithms[0]} ran, so there is nothing to compare it with."
        return [alone, *_gaps(results, comparison)]
    if all_tied:
        tie = f"All {len(comparison.algorithms):,} algorithms tie on {_scope(comparison)}."
        return [tie, *_gaps(results, comparison)]
    return [
        _leader(comparison),
        *_gaps(results, comparison),
        *_across_instances(comparison),
        *_on_each_instance(results, comparison),
    ]


def _scope(comparison: Comparison) -> str:
    instances = comparison.instances
    return instances[0] if len(instances) == 1 else count(len(instances), "instance")


def _leader(comparison: Comparison) -> str:
    rank = comparison.standings[0].rank
    leaders = [standing.algorithm for standing in comparison.standings if standing.rank == rank]
    lead = f"{listing(leaders)} {'ranks first' if len(leaders) == 1 else 'share first place'}"
    sentence = f"{lead} of {len(comparison.algorithms):,} algorithms on {_scope(comparison)}"
    if len(comparison.instances) > 1:
        sentence += f", with an average rank of {rank:.2f}"
    return sentence + "."


def _gaps(results: Results, comparison: Comparison) -> Iterator[str]:
    def gap(standing: AlgorithmStanding) -> str:
        return f"{significant(standing.mean_gap_percent)}% for {standing.algorithm}"

    if gaps := [gap(s) for s in comparison.standings[:2] if s.mean_gap_percent is not None]:
        known = [results.instances[name] is not None for name in comparison.instances]
        reference = "best known value" if any(known) else "best result here"
        if any(known) and not all(known):
            reference += f" (on {known.count(False):,} without one, to the best result here)"
        yield f"The mean gap to the {reference} is {' and '.join(gaps)}."


def _across_instances(comparison: Comparison) -> Iterator[str]:
    if comparison.friedman is None:
        yield "One instance allows no rank test, and says nothing about other instances."
        return
    if len(comparison.instances) < GENERAL_FROM_INSTANCES:
        yield f"With only {len(comparison.instances)} instances, claim no overall winner."
        return
    evidence = f"Friedman's test, {p_clause(comparison.friedman.p)}"
    if comparison.friedman.p >= comparison.alpha:
        yield f"The differences in rank may be chance ({evidence}), so claim no overall winner."
        return
    yield f"The algorithms differ ({evidence})."
    sides = {
        name: 0 if test.holm >= comparison.alpha else 1 if test.z > 0 else -1
        for name, test in comparison.post_hoc.items()
    }
    yield f"After Holm's correction at {comparison.alpha:g}, {_relations(comparison, sides)}."


def _on_each_instance(results: Results, comparison: Comparison) -> Iterator[str]:
    tallies = comparison.win_tie_loss
    if not tallies or duels_are_futile(results, comparison):
        return
    if len(comparison.instances) == 1:
        sides = {name: tally.wins - tally.losses for name, tally in tallies.items()}
        yield f"Here, by Mann-Whitney at {comparison.alpha:g}, {_relations(comparison, sides)}."
        return
    rival = next(s.algorithm for s in comparison.standings if s.algorithm in tallies)
    tally = tallies[rival]
    yield (
        f"Instance by instance (Mann-Whitney), {comparison.control} beats {rival} on "
        f"{tally.wins:,}, loses on {tally.losses:,} and ties on {tally.ties:,}."
    )


def _relations(comparison: Comparison, sides: dict[str, int]) -> str:
    """`sides` holds 1 for those that the control beats, −1 for those that beat it, else 0."""
    phrases = {
        1: "is significantly better than",
        -1: "is significantly worse than",
        0: "cannot be told apart from",
    }
    ranked = [standing.algorithm for standing in comparison.standings]
    clauses = [
        f"{phrase} {listing(names)}"
        for side, phrase in phrases.items()
        if (names := [name for name in ranked if sides.get(name) == side])
    ]
    return f"{comparison.control} {'; it '.join(clauses)}"
