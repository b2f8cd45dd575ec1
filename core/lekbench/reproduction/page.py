"""What the page of a reproduction says."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from statistics import median

from lekbench.analysis.cautions import duels_are_futile
from lekbench.analysis.display import standings_table, verdict_table
from lekbench.analysis.figures.drawings import drawings
from lekbench.analysis.html.markup import Plate
from lekbench.analysis.report.blocks import Block, Bullets, Folded, Heading, Picture, Prose
from lekbench.analysis.wording import count, listing, significant
from lekbench.reproduction import paper, tables
from lekbench.reproduction.claims import Claim
from lekbench.reproduction.figure import plot_agreement
from lekbench.reproduction.study import Part

TITLE = "The paper, reproduced"


def blocks(parts: Sequence[Part], claims: Sequence[Claim]) -> Iterator[Block]:
    yield f"lekbench ran the study of {paper.CITATION}. {_scope(parts)} {tally(claims)}"
    yield Prose(tables.claims_table(claims))
    yield Heading("Where we differ")
    yield Bullets([sentence for part in parts for sentence in _differences(part)])
    yield tables.differences_table(parts)
    caption = (
        "A mark is one algorithm on one instance. On the line we agree, and below it our result "
        "is better. Hollow marks are the paper's faulty means."
    )
    yield Picture("agreement", Plate.draw("Mean gaps", caption, partial(plot_agreement, parts)))
    yield (
        "The paper gives no rates for its baselines and leaves parts of its own algorithms open. "
        "The open settings of dbmo were fitted to the paper's numbers, so its agreement with them "
        "is no independent check. No baseline is weakened to match. Times "
        "come from other code on another machine, so the claims are judged on their order alone."
    )
    yield Heading("Faults in the paper's tables")
    yield "The tables below give these figures as printed, with their mark."
    yield Bullets([f"{fault.mark} {fault.description}" for fault in paper.FAULTS])
    for part in parts:
        yield from _results(part)
    yield Heading("How it ran")
    yield Bullets([*map(_work, parts), *filter(None, map(_time_to_best, parts)), *_machines(parts)])


def tally(claims: Sequence[Claim]) -> str:
    counts = Counter(claim.status for claim in claims)
    shown = listing([f"{number} {status}" for status, number in sorted(counts.items())])
    return f"The paper's claims make {len(claims)} checks: {shown}."


def _scope(parts: Sequence[Part]) -> str:
    ran = [
        f"{len(part.rows)} of its {len(paper.results(part.problem))} "
        f"{paper.PROBLEMS[part.problem].lower()} instances"
        for part in parts
    ]
    seeds = count(parts[0].seeds, "seed")
    if parts[0].seeds != paper.SEEDS:
        seeds += f" where it has {paper.SEEDS}"
    return (
        f"This covers {listing(ran)}, with {seeds}. Its four algorithms are joined by "
        f"{paper.CITED}, a second particle swarm that it cites."
    )


def _differences(part: Part) -> Iterator[str]:
    groups: dict[str, list[str]] = {}
    for name in paper.ALGORITHMS:
        if differences := part.differences(name):
            middle = median(differences)
            if abs(middle) <= tables.CLOSE_PERCENT:
                groups.setdefault(f"within {tables.CLOSE_PERCENT}% of the paper's", []).append(name)
            else:
                size = f"{abs(middle):.0f}% {'better' if middle < 0 else 'worse'}"
                groups.setdefault(size, []).append(name)
    if groups:
        shown = "; ".join(f"{size} for {listing(names)}" for size, names in groups.items())
        yield f"{paper.PROBLEMS[part.problem]}: our typical mean is {shown}."
    comparison = part.wider_comparison
    if lacking := [s for s in comparison.standings if s.infeasible_runs]:
        runs = listing([f"{count(s.infeasible_runs, 'run')} of {s.algorithm}" for s in lacking])
        yield f"{paper.PROBLEMS[part.problem]}: {runs} found no feasible solution."
    gaps = {s.algorithm: s.mean_gap_percent for s in comparison.standings}
    ours, cited = gaps.get("dbmo"), gaps.get(paper.CITED)
    if ours is not None and cited is not None:
        sentence = (
            f"{paper.PROBLEMS[part.problem]}: {paper.CITED}, which the paper does not run, has a "
            f"mean gap of {significant(cited)}% against {significant(ours)}% for dbmo."
        )
        duels = comparison.win_tie_loss.get(paper.CITED)
        if duels and not duels_are_futile(part.results, comparison):
            sentence += (
                f" By Mann-Whitney, dbmo wins on {count(duels.wins, 'instance')}, ties on "
                f"{duels.ties} and loses on {duels.losses}."
            )
        yield sentence


def _results(part: Part) -> Iterator[Block]:
    yield Heading(paper.PROBLEMS[part.problem])
    if part.unverified:
        yield f"Only their names tie these to the paper's: {listing(part.unverified, most=50)}."
    yield tables.results_table(part, "mean")
    others = [tables.results_table(part, figure) for figure in ("gap", "std", "seconds")]
    yield Folded("Best gaps, deviations and times", others)
    yield " ".join(part.wider_comparison.verdict)
    yield standings_table(part.wider_comparison)
    yield verdict_table(part.wider_comparison)
    yield Bullets(part.wider_comparison.warnings)
    yield tables.ranks_table(part)
    figures = drawings(part.results, part.wider_comparison)
    for name in ("gaps", "targets-by-evaluations"):
        yield Picture(f"{part.problem}-{name}", Plate.draw(*figures[name]))


def _duration(seconds: float) -> str:
    if seconds >= 7200:
        return f"{seconds / 3600:,.1f} h"
    return f"{seconds:.0f} s" if seconds < 120 else f"{seconds / 60:,.0f} min"


def _work(part: Part) -> str:
    status, first = part.status, part.runs[0]
    searched = sum(run.seconds or 0 for run in part.runs)
    wall = ((status.finished_at or status.created_at) - status.created_at).total_seconds()
    sentence = (
        f"{paper.PROBLEMS[part.problem]}: {count(status.runs.total, 'run')} of {first.budget} "
        f"with a population of {first.params['population']}. They searched for "
        f"{_duration(searched)} in all, and the wall time was {_duration(wall)}"
    )
    if status.runs.reused:
        sentence += f", with {count(status.runs.reused, 'run')} reused from earlier experiments"
    return sentence + "."


def _time_to_best(part: Part) -> str | None:
    """The paper gives no other time, so nothing else compares with it."""
    printed = paper.results(part.problem)
    times = [
        (part.seeds * ours, part.seeds * printed[instance][name].seconds)
        for instance, row in part.rows.items()
        for name in paper.ALGORITHMS
        if (ours := row[name].mean_seconds_to_best)
    ]
    if not times:
        return None
    here, there = map(sum, zip(*times, strict=True))
    return (
        f"{paper.PROBLEMS[part.problem]}: summed over the runs of the paper's four algorithms, the "
        f"time to the best result is {_duration(here)} here and {_duration(there)} in the paper, "
        f"{there / here:,.0f} times as long."
    )


def _machines(parts: Sequence[Part]) -> list[str]:
    seen = {
        f"{run.provenance.cpu}, with "
        + listing([f"{name} {version}" for name, version in run.provenance.versions.items()], 20)
        for part in parts
        for run in part.runs
        if run.provenance
    }
    return [f"Ran on {machine}." for machine in sorted(seen)]
