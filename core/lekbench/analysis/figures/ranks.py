"""The critical-difference diagram (Demšar 2006)."""

from math import ceil

from matplotlib.figure import Figure

from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet, ThemeName
from lekbench.analysis.figures.selection import MAX_ALGORITHMS, line_style, too_many
from lekbench.analysis.models import Comparison
from lekbench.analysis.palette import looks
from lekbench.errors import InputError
from lekbench.support.lettering import FONT_POINTS, literal

_LINE_INCHES = 0.19
_BAR_LINES = 0.45


def cliques(ranks: list[float], critical_difference: float) -> list[tuple[int, int]]:
    """The longest stretches of ascending ranks in which no two differ, by first and last index."""
    found: list[tuple[int, int]] = []
    for first, rank in enumerate(ranks):
        last = sum(other - rank <= critical_difference for other in ranks) - 1
        if last > first and (not found or last > found[-1][1]):
            found.append((first, last))
    return found


def plot_ranks(
    comparison: Comparison, *, width: float = FULL_WIDTH, theme: ThemeName = "light"
) -> Figure:
    """Average ranks, with a bar across the algorithms that Nemenyi's test cannot tell apart."""
    difference, standings = comparison.critical_difference, comparison.standings
    if difference is None:
        raise InputError("a diagram of ranks takes two algorithms and two instances at least")
    if len(standings) > MAX_ALGORITHMS:
        raise too_many("algorithms", len(standings), MAX_ALGORITHMS)
    last, on_left = len(standings), ceil(len(standings) / 2)
    bars = cliques([standing.rank for standing in standings], difference)
    first_line = 0.9 + _BAR_LINES * len(bars)
    sheet = Sheet(width, _LINE_INCHES * (first_line + on_left + 2.8), theme)
    axes = sheet.add_subplot(ylim=(first_line + on_left - 0.4, -2.8), xlim=(0.9, last + 0.1))
    axes.set_axis_off()
    ink, small = sheet.theme.ink, {"color": sheet.theme.muted, "size": FONT_POINTS - 1}
    axes.hlines(0, 1, last, color=ink, lw=0.8)
    axes.vlines(range(1, last + 1), -0.25, 0, color=ink, lw=0.8)
    for rank in range(1, last + 1, ceil(last / width / 1.6)):
        axes.text(rank, -0.4, str(rank), small, ha="center", va="bottom")
    if difference <= last - 1:
        axes.plot([1, 1 + difference], [-1.6, -1.6], "|-", color=ink, lw=0.8, ms=4)
    axes.text(1, -1.9, f"Critical difference {difference:.2f}", small, va="bottom")
    all_looks = looks(comparison.algorithms)
    for place, standing in enumerate(standings):
        left = place < on_left
        y, edge = first_line + (place if left else last - 1 - place), 0.9 if left else last + 0.1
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
    return sheet
