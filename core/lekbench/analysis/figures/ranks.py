"""The diagram of average ranks (Demšar 2006), with bars that follow the decisions."""

from collections.abc import Sequence
from itertools import combinations
from math import ceil, floor
from textwrap import wrap

from matplotlib.figure import Figure

from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet, ThemeName, check_width
from lekbench.analysis.figures.selection import MAX_ALGORITHMS, line_style
from lekbench.analysis.models import AlgorithmStanding, Findings
from lekbench.analysis.palette import looks
from lekbench.analysis.statistics.decisions import BEST_OF_MANY
from lekbench.errors import InputError
from lekbench.support.lettering import FONT_POINTS, literal

_LINE_INCHES = 0.19
_BAR_LINES = 0.45
_NOTE_LINES = 0.7
_LETTERS_PER_INCH = 17

Places = tuple[int, int]


def _shown(comparison: Findings) -> list[AlgorithmStanding]:
    standings = comparison.standings
    return standings if len(standings) <= MAX_ALGORITHMS else standings[:BEST_OF_MANY]


def joins(comparison: Findings) -> tuple[list[Places], dict[int, list[int]]]:
    """The pairs that do not differ significantly, by place: as bars, and those that no bar covers.

    A bar is a longest stretch in which no two differ. Decisions are not transitive, so two
    algorithms may be undecided although one between them differs from either.
    """
    shown = _shown(comparison)
    place = {standing.algorithm: index for index, standing in enumerate(shown)}
    undecided = [(d.ahead, d.behind) for d in comparison.decisions if not d.significant]
    if not comparison.decisions:  # Saved by a version that made none.
        undecided = [(p.first, p.second) for p in comparison.wilcoxon if p.holm >= comparison.alpha]
    alike = {tuple(sorted((place[a], place[b]))) for a, b in undecided if {a, b} <= place.keys()}
    ranks = [standing.rank for standing in shown]
    bars: list[Places] = []
    for first, rank in enumerate(ranks):
        for last in reversed(range(max([first, *(end for _, end in bars)]) + 1, len(ranks))):
            # A bar also touches all that share a rank with one of its ends.
            touched = [index for index, other in enumerate(ranks) if rank <= other <= ranks[last]]
            if alike.issuperset(combinations(touched, 2)):
                bars.append((first, last))
                break
    others: dict[int, list[int]] = {}
    for first, last in sorted(alike):
        if not any(start <= first and last <= end for start, end in bars):
            others.setdefault(first, []).append(last)
    return bars, others


def ranks_caption(comparison: Findings) -> str:
    return (
        "A lower rank is better. The diagram follows the verdict: Wilcoxon’s test of "
        f"each pair, with Holm’s correction at {comparison.alpha:g}."
    )


def _notes(
    comparison: Findings, shown: Sequence[AlgorithmStanding], barred: bool, dotted: bool
) -> list[str]:
    """What the figure must say itself, since it travels without its caption."""
    notes = [f"A bar joins algorithms that do not differ significantly at {comparison.alpha:g}."]
    if not barred and not dotted:
        # The axis could be taken for the bar that the note speaks of.
        notes = [f"Every pair differs significantly at {comparison.alpha:g}."]
    if comparison.decisions and comparison.lacks_instances:
        needed = comparison.instances_needed
        notes = [f"Too few instances to tell any two apart: that takes {needed}."]
    if comparison.metric != "objective":
        notes.insert(0, f"Ranked by {comparison.metric.replace('_', ' ')}.")
    if dotted:
        notes.append("A dotted line joins its first mark with each later one in the same way.")
    rank = {standing.algorithm: standing.rank for standing in shown}
    notes += [
        f"Despite its rank, {d.ahead[:40]} is significantly better than {d.behind[:40]}."
        for d in comparison.decisions
        if d.significant and {d.ahead, d.behind} <= rank.keys() and rank[d.ahead] >= rank[d.behind]
    ]
    if len(shown) < len(comparison.standings):
        notes.append(f"The best {len(shown)} of {len(comparison.standings):,} algorithms.")
    return notes


def plot_ranks(
    comparison: Findings, *, width: float = FULL_WIDTH, theme: ThemeName = "light"
) -> Figure:
    """Draw the average ranks, with a bar across algorithms of which no two differ significantly.

    Of more than 20 algorithms, the 10 best ranked are drawn.

    Args:
        comparison: A comparison of at least two algorithms on at least two instances.
        width: The width in inches, from 2.5 to 30.
        theme: Whether the figure is for a light or a dark page.
    """
    if comparison.friedman is None:
        raise InputError("a diagram of ranks takes two algorithms and two instances at least")
    check_width(width)
    standings, (bars, others) = _shown(comparison), joins(comparison)
    last, on_left = len(standings), ceil(len(standings) / 2)
    low, high = 1, last
    if last < len(comparison.standings):
        low, high = floor(standings[0].rank), floor(standings[-1].rank) + 1
    margin = max(0.1, (high - low) / 100)
    said = " ".join(_notes(comparison, standings, bool(bars), bool(others)))
    notes = [literal(line, 999) for line in wrap(said, int(_LETTERS_PER_INCH * width))]
    first_line = 0.9 + _BAR_LINES * (len(bars) + len(others))
    height = first_line + on_left + 1.9 + _NOTE_LINES * len(notes)
    sheet = Sheet(width, _LINE_INCHES * height, theme)
    axes = sheet.add_subplot(
        ylim=(first_line + on_left - 0.4, -1.3), xlim=(low - margin, high + margin)
    )
    axes.set_axis_off()
    ink, muted, points = sheet.theme.ink, sheet.theme.muted, FONT_POINTS - 1
    sheet.supxlabel("\n".join(notes), color=muted, size=points)
    labelled = range(low, high + 1, ceil((high - low + 1) / width / 1.6))
    axes.hlines(0, low, high, color=ink, lw=0.8)
    ticks = range(low, high + 1) if high - low < MAX_ALGORITHMS else labelled
    axes.vlines(ticks, -0.25, 0, color=ink, lw=0.8)
    for rank in labelled:
        axes.text(rank, -0.4, str(rank), color=muted, size=points, ha="center", va="bottom")
    all_looks = looks(comparison.algorithms)
    for place, standing in enumerate(standings):
        left = place < on_left
        y = first_line + (place if left else last - 1 - place)
        edge = low - margin if left else high + margin
        style = line_style(all_looks[standing.algorithm], markersize=5, clip_on=False)
        axes.plot([standing.rank, standing.rank, edge], [0, y, y], markevery=[0], **style)
        name, rank_text = literal(standing.algorithm, int(4.5 * width)), f"{standing.rank:.2f}"
        axes.annotate(
            f"{name}  {rank_text}" if left else f"{rank_text}  {name}",
            (edge, y),
            xytext=(-4 if left else 4, 0),
            textcoords="offset points",
            ha="right" if left else "left",
            va="center",
            annotation_clip=False,
            **sheet.lettering,
        )
    for line, ends in enumerate(bars):
        span, y = [standings[end].rank for end in ends], 0.6 + _BAR_LINES * line
        axes.plot(span, [y, y], color=ink, lw=2.6, solid_capstyle="round", marker="o", ms=1.8)
    for line, (first, partners) in enumerate(others.items(), len(bars)):
        marked, y = [standings[place] for place in (first, *partners)], 0.6 + _BAR_LINES * line
        axes.plot([marked[0].rank, marked[-1].rank], [y, y], ":", color=ink, lw=1.2)
        for standing in marked:
            axes.plot(standing.rank, y, **line_style(all_looks[standing.algorithm], markersize=5))
    return sheet
