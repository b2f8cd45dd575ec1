"""What a reader must know before trusting a comparison."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from math import comb, isclose

from lekbench.analysis.fairness import unfair_time
from lekbench.analysis.metric_wording import missed_targets
from lekbench.analysis.models import Findings
from lekbench.analysis.results import Results
from lekbench.analysis.wording import count, listing, objective
from lekbench.replies import State

ROUGH_BELOW_INSTANCES = 10
FEW_SEEDS = 5
UNEQUAL_WORK = 1.1
_MOST_CLAUSES = 6


def cautions(results: Results, comparison: Findings) -> list[str]:
    return [
        *results.remarks,
        *_missing_runs(results, comparison),
        *unfair_time(results),
        *(_infeasible_runs(results) if comparison.metric == "objective" else ()),
        *missed_targets(comparison),
        *_uneven_seeds(results, comparison),
        *_mixed_settings(results),
        *_small_samples(results, comparison),
        *_unequal_work(results, comparison),
        *_doubtful_references(results, comparison),
    ]


def duels_are_futile(results: Results, comparison: Findings) -> bool:
    """Whether all tie because even a clean sweep of the runs would fail Holm's correction."""
    duels = comparison.mann_whitney
    if not duels or any(duel.outcome != "tie" for duel in duels):
        return False
    most = min(30, max(cell.runs for cell in results.cells.values()))
    return 2 / comb(2 * most, most) * len(comparison.win_tie_loss) >= comparison.alpha


def who_lacks_what(results: Results) -> str:
    lacking = defaultdict(list)
    for name in results.algorithms:
        if missing := tuple(at for at in results.instances if not results.cell(at, name).runs):
            lacking[missing].append(name)
    clauses = [
        f"{listing(names)} {'lacks' if len(names) == 1 else 'lack'} {listing(missing)}"
        for missing, names in lacking.items()
    ]
    return "; ".join(clauses[:_MOST_CLAUSES]) + "; and so on" * (len(clauses) > _MOST_CLAUSES)


def _missing_runs(results: Results, comparison: Findings) -> Iterator[str]:
    states = results.without_result
    if unfinished := states[State.QUEUED] + states[State.RUNNING]:
        yield f"Still unfinished: {count(unfinished, 'run')}. These figures will change."
    for state in (State.FAILED, State.CANCELLED):
        if states[state]:
            yield (
                f"No figure counts the {count(states[state], f'{state} run')}. "
                "That can bias the comparison; retry for a whole one."
            )
    compared = set(comparison.instances)
    if compared and (left_out := [name for name in results.instances if name not in compared]):
        yield (
            f"Left out of the ranks, since some algorithm has no result there: {listing(left_out)} "
            f"({who_lacks_what(results)}). Each pair is decided on all that it shares."
        )


def _infeasible_runs(results: Results) -> Iterator[str]:
    counts = dict.fromkeys(results.algorithms, 0)
    for (_, algorithm), cell in results.cells.items():
        counts[algorithm] += cell.infeasible
    if culprits := [f"{count(n, 'run')} of {name}" for name, n in counts.items() if n]:
        yield (
            f"No feasible solution came from {listing(culprits)}. Means and gaps cover feasible "
            "runs only; on each instance, a larger share of infeasible runs ranks behind."
        )


def _uneven_seeds(results: Results, comparison: Findings) -> Iterator[str]:
    uneven, repeated = [], []
    for instance in comparison.instances:
        row = results.row(instance)
        if len({(cell.runs, frozenset(cell.seeds)) for cell in row}) > 1:
            uneven.append(instance)
        if any(len(set(cell.seeds)) < len(cell.seeds) for cell in row):
            repeated.append(instance)
    if uneven:
        yield f"The algorithms have unequal seeds or numbers of runs on {listing(uneven)}."
    if repeated:
        yield (
            f"An algorithm has the same seed more than once on {listing(repeated)}. The tests "
            "take such runs as independent."
        )


def _mixed_settings(results: Results) -> Iterator[str]:
    if mixed := {name: None for (_, name), cell in results.cells.items() if len(cell.settings) > 1}:
        yield (
            f"Runs of {listing(mixed)} differ in parameters or budget, yet are averaged. "
            "Give each setting its own label."
        )


def _small_samples(results: Results, comparison: Findings) -> Iterator[str]:
    if len(comparison.algorithms) < 2 or not comparison.instances:
        return
    if comparison.friedman and len(comparison.instances) < ROUGH_BELOW_INSTANCES:
        yield (
            f"Only {len(comparison.instances)} instances: with fewer than {ROUGH_BELOW_INSTANCES}, "
            "a real difference is easily missed."
        )
    cells = [cell for instance in comparison.instances for cell in results.row(instance)]
    fewest = min(cell.runs for cell in cells)
    if fewest < FEW_SEEDS and any(cell.seeds or cell.runs > 1 for cell in cells):
        yield (
            f"With only {count(fewest, 'run')} of an algorithm on an instance, luck can pass for "
            f"skill. Use {FEW_SEEDS} seeds at least, and 30 to publish."
        )
    if comparison.decided_across == "instances" and duels_are_futile(results, comparison):
        yield (
            "Mann-Whitney needs more runs to find a win among "
            f"{len(comparison.algorithms):,} algorithms, so its ties mean nothing. Add seeds."
        )


def _even(amounts: Collection[float | None]) -> bool:
    known = [amount for amount in amounts if amount]
    return len(known) == len(amounts) and max(known) <= UNEQUAL_WORK * min(known)


def _why_unequal(results: Results, comparison: Findings, names: tuple[str, str]) -> str:
    """Plain runs do not carry their budget, but what they have in common shows it."""
    pair = [standing for standing in comparison.standings if standing.algorithm in names]
    if _even([s.mean_seconds for s in pair]) or _even([s.mean_cpu_seconds for s in pair]):
        return "They had equal time, so the verdict also reflects the speed of their code."
    first, second = map(results.generations.get, names)
    if first and first == second:
        return (
            "Equal generations are not equal work. A budget in evaluations evens that out, and "
            "one in seconds evens out the time."
        )
    return "Check that their budgets are equal; a run also ends at a target or a proven optimum."


def _unequal_work(results: Results, comparison: Findings) -> Iterator[str]:
    work = {s.algorithm: s.mean_evaluations for s in comparison.standings if s.mean_evaluations}
    for (_, algorithm), cell in results.cells.items():
        # As with a program or a wrapper, of whose evaluations only the answers are counted.
        if cell.has_time_limit and algorithm not in results.generations:
            work.pop(algorithm, None)
    if work:
        most, least = max(work, key=work.__getitem__), min(work, key=work.__getitem__)
        if work[most] > UNEQUAL_WORK * work[least]:
            yield (
                f"{most} made {work[most] / work[least]:,.1f} times as many evaluations as "
                f"{least}. {_why_unequal(results, comparison, (most, least))}"
            )
    if len(results.cpus) > 1:
        yield f"Times come from different CPUs and do not compare: {listing(sorted(results.cpus))}."


def _doubtful_references(results: Results, comparison: Findings) -> Iterator[str]:
    beaten = []
    for instance, best_known in results.instances.items():
        best = results.best_found(instance)
        if best is None or best_known is None:
            continue
        is_rounding = isclose(best, best_known, rel_tol=1e-14)
        if results.sign(instance) * (best - best_known) < 0 and not is_rounding:
            beaten.append(f"{instance} ({objective(best)} against {objective(best_known)})")
    if beaten:
        yield (
            f"Better than the best known value: {listing(beaten)}. If that value is a proven "
            "optimum, either it or the instance is wrong; check both before you publish."
        )
    unknown = [name for name in comparison.instances if results.instances[name] is None]
    if unknown and len(unknown) < len(comparison.instances):
        yield f"No best known value for {listing(unknown)}: gaps there are to the best result here."
