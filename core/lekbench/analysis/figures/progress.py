"""How results improve over a run: convergence, and the time to reach a target."""

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import Literal, get_args

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet, ThemeName, check_width
from lekbench.analysis.figures.selection import Selection, line_style, scale_gap_axis
from lekbench.analysis.results import Floats, Results, Runs
from lekbench.errors import InputError, unknown_name
from lekbench.support.lettering import literal

Clock = Literal["evaluations", "seconds"]

TARGETS = (0, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)
_POINTS = 80
_PANEL_INCHES = 1.25
# Stands in for "nothing feasible yet": quantiles cannot interpolate toward infinity.
_FAR = 1e200


def _timeline(selection: Selection, by: Clock) -> tuple[int, Floats]:
    """The traces' column for this clock, and the moments to draw, spaced logarithmically."""
    if by not in get_args(Clock):
        raise unknown_name("clock", by, get_args(Clock))
    column = get_args(Clock).index(by)
    cells = (selection.results.cell(i, a) for i in selection.references for a in selection.looks)
    spans = np.array([trace[[0, -1], column] for cell in cells for trace in cell.traces])
    if not len(spans):
        raise InputError("these runs come without their traces; pass the runs' details")
    starts, ends = np.maximum(spans, 1e-6).T
    # The first ten-thousandth of a run is its random start, and would fill half of the axis.
    start = min(max(starts.min(), np.quantile(ends, 0.1) / 1e4), ends.max() / 10)
    return column, np.geomspace(start, ends.max(), _POINTS)


def _axis_title(selection: Selection, by: Clock) -> str:
    budgets = (budget for cell in selection.results.cells.values() for budget in cell.budgets)
    by_cpu = by == "seconds" and all(budget.cpu_seconds for budget in budgets)
    return "CPU seconds" if by_cpu else by.capitalize()


def _short(number: float) -> str:
    for size, letter in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if number >= size:
            return f"{number / size:g}{letter}"
    return np.format_float_positional(number, precision=9, trim="-")


def _scale_time_axis(axes: Axes, moments: Floats, most_ticks: int) -> None:
    axes.set_xscale("log")
    powers = range(floor(log10(moments[-1] * 1.2)), ceil(log10(moments[0])) - 1, -1)
    ticks = [10.0**power for power in powers[:: ceil(len(powers) / most_ticks)]]
    axes.set_xticks(ticks, [_short(tick) for tick in ticks])
    axes.minorticks_off()
    axes.set_xlim(moments[0], moments[-1] * 1.4)


def _quartiles(traces: list[Floats], sign: int, column: int, moments: Floats) -> Floats:
    """Of the best objective so far, the best first. A run that has ended keeps its result."""
    so_far = [
        np.r_[_FAR, sign * trace[:, 2]][np.searchsorted(trace[:, column], moments, side="right")]
        for trace in traces
    ]
    quartiles = np.quantile(np.minimum(so_far, _FAR), [0.25, 0.5, 0.75], axis=0)
    return np.where(quartiles < _FAR / 10, sign * quartiles, np.nan)


def _draw_curves(
    axes: Axes, selection: Selection, instance: str, column: int, moments: Floats
) -> list[float]:
    """Draw one instance, and return the gaps that its curves span."""
    drawn = []
    for algorithm, look in selection.looks.items():
        if traces := selection.results.cell(instance, algorithm).traces:
            end = max(trace[-1, column] for trace in traces)
            until_end = np.r_[moments[moments < end], max(end, moments[0])]
            quartiles = _quartiles(traces, selection.results.sign(instance), column, until_end)
            low, median, high = selection.gaps(instance, quartiles)
            axes.fill_between(until_end, low, high, color=look.colour, alpha=0.22, lw=0)
            axes.plot(until_end, median, markevery=[-1], **line_style(look, linewidth=1))
            drawn += [gap for gap in (*low, *median, *high) if np.isfinite(gap)]
    return drawn


def plot_convergence(
    runs: Runs,
    *,
    by: Clock = "evaluations",
    algorithms: Sequence[str] | None = None,
    instances: Sequence[str] | None = None,
    width: float = FULL_WIDTH,
    theme: ThemeName = "light",
) -> Figure:
    """Draw the median gap so far and its quartiles, with one panel per instance.

    Args:
        runs: Runs with traces, as from `Experiment.runs(details=True)` or `solve`.
        by: What the horizontal axis counts. Seconds are CPU time if that was limited.
        algorithms: The labels to draw, at most 20; by default, all.
        instances: The instances to draw, at most 60; by default, all.
        width: The width in inches, from 2.5 to 30.
        theme: Whether the figure is for a light or a dark page.
    """
    check_width(width)
    selection = Selection.of(runs, algorithms, instances)
    names = selection.one_by_one()
    column, moments = _timeline(selection, by)
    rows = ceil(len(names) / max(1, int((width - 0.5) / _PANEL_INCHES)))
    columns = ceil(len(names) / rows)
    panel_width = (width - 0.6) / columns
    panel_height = min(2.6, max(1.25, 0.8 * panel_width))
    legend_height = selection.legend_shape(width)[1]
    height = legend_height + rows * panel_height + 0.45
    sheet = Sheet(width, height, theme)
    # Constrained layout would measure every panel twice, which doubles the time.
    sheet.set_layout_engine("none")
    margins = {"left": 0.58 / width, "right": 1 - 0.08 / width, "bottom": 0.42 / height}
    top = 1 - (legend_height + 0.18) / height
    grid = sheet.add_gridspec(
        rows, columns, top=top, wspace=0.1 / panel_width, hspace=0.34 / panel_height, **margins
    )
    panels, drawn = [], []
    for index, instance in enumerate(names):
        axes = sheet.dress(sheet.add_subplot(grid[divmod(index, columns)]), grid="both")
        axes.set_title(literal(instance, int(panel_width * 13)), pad=3, y=1, **sheet.lettering)
        axes.tick_params(labelleft=index % columns == 0, labelbottom=index + columns >= len(names))
        drawn += _draw_curves(axes, selection, instance, column, moments)
        panels.append(axes)
    for axes in panels:
        _scale_time_axis(axes, moments, most_ticks=int(panel_width / 0.4))
        scale_gap_axis(axes, min(drawn, default=0), max(drawn, default=0))
    sheet.supxlabel(
        _axis_title(selection, by), x=0.5 + 0.25 / width, y=0.05 / height, **sheet.lettering
    )
    sheet.supylabel(selection.gap_label(), x=0.04 / width, **sheet.lettering)
    selection.add_legend(sheet)
    return sheet


def _reached(
    selection: Selection, algorithm: str, targets: Sequence[float], column: int, moments: Floats
) -> Floats:
    """The share of pairs of run and target reached by each moment. Instances weigh the same."""
    shares = []
    for instance in selection.references:
        times = []
        for trace in selection.results.cell(instance, algorithm).traces:
            # The margin keeps a gap of exactly 1% from missing 1% by rounding.
            misses = selection.gaps(instance, trace[:, 2]) > np.c_[list(targets)] + 1e-11
            times.append(np.r_[trace[:, column], np.inf][misses.sum(axis=1)])
        ordered = np.sort(np.ravel(times))
        shares.append(np.searchsorted(ordered, moments, side="right") / max(1, len(ordered)))
    return np.asarray(np.mean(shares, axis=0))


def plot_time_to_target(
    runs: Runs,
    *,
    targets: Sequence[float] = TARGETS,
    by: Clock = "evaluations",
    algorithms: Sequence[str] | None = None,
    instances: Sequence[str] | None = None,
    width: float = FULL_WIDTH,
    theme: ThemeName = "light",
) -> Figure:
    """Draw the empirical distribution of the time to reach the targets.

    Args:
        runs: Runs with traces, as from `Experiment.runs(details=True)` or `solve`.
        targets: The targets, as gaps in percent.
        by: What the horizontal axis counts. Seconds are CPU time if that was limited.
        algorithms: The labels to draw, at most 20; by default, all.
        instances: The instances to pool; by default, those on which every algorithm has a result.
        width: The width in inches, from 2.5 to 30.
        theme: Whether the figure is for a light or a dark page.
    """
    if not len(targets):
        raise InputError("there are no targets; give gaps in percent, such as [1, 5]")
    results = Results.of(runs)
    selection = Selection.of(results, algorithms, instances or results.complete_instances())
    column, timeline = _timeline(selection, by)
    # The axis starts shortly before anything happens.
    best = np.max([_reached(selection, a, targets, column, timeline) for a in selection.looks], 0)
    start = min(timeline[np.argmax(best >= best[-1] / 50)] / 3, timeline[-1] / 30)
    moments = np.geomspace(max(start, timeline[0]), timeline[-1], 5 * _POINTS)
    sheet = Sheet(width, selection.legend_shape(width)[1] + min(2.9, 0.7 * width), theme)
    axes = sheet.dress(sheet.add_subplot(), grid="both")
    for index, (algorithm, look) in enumerate(selection.looks.items()):
        shares = 100 * _reached(selection, algorithm, targets, column, moments)
        marks = slice(-1 - index * _POINTS // len(selection.looks), None, -_POINTS)
        axes.step(moments, shares, where="post", markevery=marks, **line_style(look))
    _scale_time_axis(axes, moments, most_ticks=int(width / 0.5))
    axes.set_ylim(-2, 102)
    axes.set_xlabel(_axis_title(selection, by), **sheet.lettering)
    reached = f"Runs within {targets[0]:g}%" if len(targets) == 1 else "Targets reached"
    axes.set_ylabel(f"{reached} (%)", **sheet.lettering)
    selection.add_legend(sheet)
    return sheet
