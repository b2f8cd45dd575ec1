"""From results to a comparison."""

from collections.abc import Mapping
from typing import get_args

from lekbench.analysis import metrics
from lekbench.analysis.answer import Comparison
from lekbench.analysis.cautions import cautions
from lekbench.analysis.models import Judgement, Metric, Scale
from lekbench.analysis.results import PlainTable, Results, Runs
from lekbench.analysis.statistics import decisions, omnibus, one_instance, pairwise
from lekbench.analysis.statistics.ranking import Scores
from lekbench.analysis.statistics.standings import gap_intervals, standings
from lekbench.analysis.verdict import verdict, winner
from lekbench.errors import InputError, unknown_name

MAX_RESAMPLED_RUNS = 100_000


def compare(
    runs: Runs,
    *,
    control: str | None = None,
    scale: Scale = "objective",
    alpha: float = 0.05,
    metric: Metric = "objective",
) -> Comparison:
    """Compare algorithms by their runs.

    Pass unfinished and failed runs too, so that the comparison can flag them.

    Args:
        runs: An experiment's runs, results of `solve`, or a mapping from labels to either.
        control: The algorithm that the others are tested against; by default, the best ranked.
        scale: Whether the Quade and Wilcoxon tests use differences in the objective or in the gap.
        alpha: The significance level, from 0.000001 to 0.5.
        metric: What the algorithms are ranked by. Any but the objective needs the runs' details.
    """
    if not 1e-6 <= alpha <= 0.5:
        raise InputError(f"alpha is {alpha:g}; give a level from 0.000001 to 0.5, such as 0.05")
    if scale not in get_args(Scale):
        raise unknown_name("scale", str(scale), get_args(Scale))
    if metric not in get_args(Metric):
        raise unknown_name("metric", str(metric), get_args(Metric))
    results = scored = Results.of(runs)
    if control is not None and control not in results.algorithms:
        raise unknown_name("control", control, results.algorithms)
    blank = Comparison(
        verdict=[],
        algorithms=list(results.algorithms),
        instances=[],
        scale=scale,
        maximize=False,
        alpha=alpha,
        control=control,
        metric=metric,
    )
    if metric != "objective":
        blank.time_unit = metrics.unit_of(results, metric)
        scored = metrics.measured(results, metric, blank.time_unit)
    comparison = _judged(results, scored, blank)
    scored_parts = scored.by_problem()
    for problem, part in results.by_problem().items():
        alone = _judged(part, scored_parts[problem], blank, whole=comparison)
        alone.verdict = verdict(part, alone)
        comparison.by_problem[problem] = Judgement.model_validate(dict(alone) | {"warnings": []})
    _add_intervals(results, comparison)
    comparison.verdict = verdict(results, comparison)
    comparison.warnings[:0] = cautions(results, comparison)
    return comparison


def compare_table(
    table: PlainTable,
    *,
    best_known: Mapping[str, float] | None = None,
    maximize: bool = False,
    control: str | None = None,
    scale: Scale = "objective",
    alpha: float = 0.05,
) -> Comparison:
    """Compare algorithms by results from anywhere.

    Args:
        table: `table[instance][algorithm]` is a number, or a list with one number per run.
        best_known: The best known objective of each instance, for gaps.
        maximize: Whether higher values are better.
        control: The algorithm that the others are tested against; by default, the best ranked.
        scale: Whether the Quade and Wilcoxon tests use differences in the objective or in the gap.
        alpha: The significance level, from 0.000001 to 0.5.
    """
    results = Results.of_table(table, best_known or {}, maximize)
    return compare(results, control=control, scale=scale, alpha=alpha)


def _judged(
    results: Results, scored: Results, blank: Comparison, whole: Comparison | None = None
) -> Comparison:
    """A copy of `blank` with its tests. `whole` compares these instances among others."""
    comparison = blank.model_copy(deep=True)
    comparison.instances = results.complete_instances()
    maximized = comparison.maximized = [at for at in results.instances if results.sign(at) < 0]
    comparison.maximize = results.maximize or 0 < len(maximized) == len(results.instances)
    if comparison.metric != "objective":
        metrics.add_measurements(scored, comparison)
    if comparison.instances:
        _add_tests(results, scored, comparison, whole)
    if len(comparison.algorithms) > 1:
        _add_decisions(scored, comparison)
    return comparison


def _add_intervals(results: Results, comparison: Comparison) -> None:
    if sum(cell.runs for cell in results.cells.values()) > MAX_RESAMPLED_RUNS:
        comparison.warnings.append(f"Above {MAX_RESAMPLED_RUNS:,} runs, gaps get no intervals.")
        return
    intervals = gap_intervals(results, comparison.instances, comparison.alpha)
    for problem, part in [(None, comparison), *comparison.by_problem.items()]:
        for standing in part.standings:
            standing.gap_interval = intervals.get((standing.algorithm, problem))


def _scores(results: Results, comparison: Comparison) -> Scores:
    units = [1.0] * len(comparison.instances)
    if comparison.scale == "gap":
        references = [results.reference(instance) for instance in comparison.instances]
        if 0 in references:
            comparison.scale = "objective"
            comparison.warnings.append(
                f"The best value of {comparison.instances[references.index(0)]} is 0, which has "
                "no gaps in percent, so the tests weigh objectives."
            )
        else:
            # Differences on one instance are all that is weighed, so the gap's offset drops out.
            units = [abs(reference or 1) for reference in references]
    return Scores.of(results, comparison.instances, units)


def _add_tests(
    results: Results, scored: Results, comparison: Comparison, whole: Comparison | None
) -> None:
    """Fill in the standings, and those of the other tests that the results allow."""
    names, instances, alpha = comparison.algorithms, comparison.instances, comparison.alpha
    scores = _scores(scored, comparison)
    ranks = scores.ranks()
    comparison.standings = standings(results, instances, ranks)
    control = comparison.control = comparison.control or comparison.standings[0].algorithm
    if len(names) > 1:
        comparison.mann_whitney = (
            [duel for duel in whole.mann_whitney if duel.instance in results.instances]
            if whole and whole.control == control
            else pairwise.duels(scored, instances, control, alpha)
        )
        comparison.win_tie_loss = pairwise.tallies(comparison.mann_whitney)
    if len(names) > 1 and len(instances) > 1:
        comparison.friedman = omnibus.friedman(ranks, names)
        comparison.iman_davenport = omnibus.iman_davenport(ranks)
        comparison.quade = omnibus.quade(ranks, scores.range_ranks(), names)
        comparison.critical_difference = omnibus.critical_difference(ranks, alpha)
        comparison.post_hoc = omnibus.against_control(ranks, names, control)
        if len(names) <= decisions.ALL_PAIRS_UP_TO:
            comparison.wilcoxon = pairwise.wilcoxon(scores, names)


def _add_decisions(results: Results, comparison: Comparison) -> None:
    ranked = [standing.algorithm for standing in comparison.standings] or comparison.algorithms
    alpha, control = comparison.alpha, comparison.control
    started = {instance for (instance, _), cell in results.cells.items() if cell.runs}
    if len(started) == 1 and comparison.instances:
        comparison.decided_across = "runs"
        comparison.decisions = one_instance.across_runs(
            results, started.pop(), ranked, alpha, control
        )
    else:
        comparison.decisions = decisions.across_instances(results, ranked, alpha, control)
    comparison.winner = winner(comparison)
    comparison.instances_needed = decisions.instances_needed(len(ranked), alpha)
    if len(ranked) > decisions.ALL_PAIRS_UP_TO:
        comparison.warnings.append(
            f"Above {decisions.ALL_PAIRS_UP_TO} algorithms, only the pairs among the "
            f"{decisions.BEST_OF_MANY} best ranked and those with the first or the control are "
            "decided. Holm's correction still counts all pairs."
        )
