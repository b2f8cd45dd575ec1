"""An experiment's figures with their captions, narrowed to what fits."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from matplotlib.figure import Figure

from lekbench.analysis.figures.gaps import plot_gaps
from lekbench.analysis.figures.progress import TARGETS, plot_convergence, plot_time_to_target
from lekbench.analysis.figures.ranks import plot_ranks, ranks_caption
from lekbench.analysis.figures.selection import MAX_ALGORITHMS, MAX_INSTANCES, has_gaps
from lekbench.analysis.models import Findings
from lekbench.analysis.results import Results
from lekbench.analysis.statistics.decisions import BEST_OF_MANY
from lekbench.analysis.wording import listing

# These draw from traces, so they need each run's details.
TRACED = ("convergence", "convergence-by-seconds", "targets-by-evaluations", "targets-by-seconds")
FIGURES = ("ranks", "gaps", *TRACED)


class Drawing(NamedTuple):
    """`plot` takes `width` and `theme`, and raises `InputError` where it has nothing to show."""

    title: str
    caption: str
    plot: Callable[..., Figure]


def drawings(results: Results, comparison: Findings) -> dict[str, Drawing]:
    """Nothing is drawn until a `plot` is called."""
    algorithms, instances, few_algorithms, few_instances = None, None, "", ""
    if len(results.algorithms) > MAX_ALGORITHMS and comparison.standings:
        algorithms = [standing.algorithm for standing in comparison.standings[:BEST_OF_MANY]]
        few_algorithms = f" Only the {BEST_OF_MANY} best ranked algorithms are drawn."
    if len(results.instances) > MAX_INSTANCES:
        instances = list(results.instances)[:MAX_INSTANCES]
        few_instances = f" Only the first {MAX_INSTANCES} instances are drawn."
    left_out = ""
    if gapless := [name for name in results.instances if not has_gaps(results, name)]:
        left_out = f" Left out, with no feasible run or a best value of 0: {listing(gapless)}."
    few_instances += left_out
    targets = (
        f"The share of {len(TARGETS)} targets, gaps from {TARGETS[-1]}% down to {TARGETS[0]}, that "
        f"the runs have reached, over all instances. Higher and sooner is better.{few_algorithms}"
        f"{left_out}"
    )
    medians = (
        "The median gap of the best result so far, in a band between the quartiles. "
        "Lower is better."
        f"{few_algorithms}{few_instances}"
    )
    convergence = partial(plot_convergence, results, algorithms=algorithms, instances=instances)
    return {
        "ranks": Drawing(
            "Average ranks",
            ranks_caption(comparison) + few_algorithms,
            partial(plot_ranks, comparison),
        ),
        "gaps": Drawing(
            "Gaps",
            "Each box spans the quartiles of the feasible runs, with a mark at the median. "
            "A lower gap is better. "
            f"A cross on top stands for infeasible runs.{few_algorithms}{few_instances}",
            partial(plot_gaps, results, algorithms=algorithms, instances=instances),
        ),
        "convergence": Drawing("Convergence", medians, convergence),
        "convergence-by-seconds": Drawing(
            "Convergence in seconds", medians, partial(convergence, by="seconds")
        ),
        "targets-by-evaluations": Drawing(
            "Evaluations to target",
            targets,
            partial(plot_time_to_target, results, algorithms=algorithms),
        ),
        "targets-by-seconds": Drawing(
            "Seconds to target",
            targets,
            partial(plot_time_to_target, results, algorithms=algorithms, by="seconds"),
        ),
    }
