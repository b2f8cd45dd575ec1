"""Our mean gaps against the paper's."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet
from lekbench.analysis.figures.selection import Selection, line_style
from lekbench.errors import InputError
from lekbench.reproduction import paper
from lekbench.reproduction.study import Part
from lekbench.schemas.result import gap_percent

_TICKS = (0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000)


def _points(part: Part, algorithm: str) -> list[tuple[float, float, bool]]:
    """The paper's gap, ours, and whether the paper's is faulty."""
    points = []
    for instance, cells in part.rows.items():
        row, printed = cells[algorithm], paper.results(part.problem)[instance][algorithm]
        theirs, ours = gap_percent(printed.mean, row.best_known), row.gap_mean_percent
        if theirs is not None and ours is not None:
            faulty = bool(paper.fault_mark(part.problem, instance, algorithm, "mean"))
            points.append((max(theirs, _TICKS[0]), max(ours, _TICKS[0]), faulty))
    return points


def plot_agreement(parts: Sequence[Part]) -> Figure:
    drawn = [(part, {name: _points(part, name) for name in paper.ALGORITHMS}) for part in parts]
    drawn = [(part, points) for part, points in drawn if any(points.values())]
    if not drawn:
        raise InputError("no instance has both a known optimum and a feasible run")
    sheet = Sheet(FULL_WIDTH, 3.6, "light")
    selection = Selection.of(drawn[0][0].results, paper.ALGORITHMS, None)
    for index, (part, points) in enumerate(drawn, 1):
        axes = sheet.dress(sheet.add_subplot(1, len(drawn), index), grid="both")
        gaps = [gap for series in points.values() for point in series for gap in point[:2]]
        limits = min(gaps) / 1.6, max(gaps) * 1.6
        axes.plot(limits, limits, color=sheet.theme.muted, lw=0.7)
        for name, series in points.items():
            style = line_style(selection.looks[name], markersize=4.5, markeredgewidth=0.7)
            for x, y, faulty in series:
                axes.plot(x, y, fillstyle="none" if faulty else "full", alpha=0.85, **style)
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(_TICKS, [f"{tick:,g}" for tick in _TICKS])
        axes.minorticks_off()
        axes.set(xlim=limits, ylim=limits)
        axes.set_title(paper.PROBLEMS[part.problem], **sheet.lettering)
        axes.set_xlabel("The paper's mean gap (%)", **sheet.lettering)
        axes.set_ylabel("Our mean gap (%)", **sheet.lettering)
    selection.add_legend(sheet)
    return sheet
