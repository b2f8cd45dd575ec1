"""Box plots of the gaps."""

from collections.abc import Sequence
from math import ceil
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import boxplot_stats
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet, ThemeName
from lekbench.analysis.figures.selection import Selection, line_style, scale_gap_axis
from lekbench.analysis.palette import Look
from lekbench.analysis.results import Runs
from lekbench.support.lettering import FONT_POINTS, literal

_BOX_INCHES = 0.1
_LETTER_INCHES = 0.062
_MOST_OUTLIERS = 50


def plot_gaps(
    runs: Runs,
    *,
    algorithms: Sequence[str] | None = None,
    instances: Sequence[str] | None = None,
    width: float = FULL_WIDTH,
    theme: ThemeName = "light",
) -> Figure:
    """Draw one box of gaps per algorithm and instance. A cross on top marks infeasible runs.

    Args:
        runs: An experiment's runs, results of `solve`, or a mapping from labels to either.
        algorithms: The labels to draw, at most 20; by default, all.
        instances: The instances to draw, at most 60; by default, all.
        width: The width in inches, from 2.5 to 30.
        theme: Whether the figure is for a light or a dark page.
    """
    selection = Selection.of(runs, algorithms, instances)
    names = selection.one_by_one()
    label_inches = _LETTER_INCHES * (1 + min(18, max(map(len, names))))
    group_inches = max(_BOX_INCHES * (len(selection.looks) + 1), label_inches)
    rows = ceil(len(names) / max(1, int((width - 0.6) / group_inches)))
    columns = ceil(len(names) / rows)
    row_inches = 2.6 if rows == 1 else 2 if rows < 5 else 1.5
    sheet = Sheet(width, selection.legend_shape(width)[1] + row_inches * rows, theme)
    # Room between the rows, so that each name is seen to belong to the one above it.
    sheet.set_layout_engine("constrained", h_pad=0.04 if rows == 1 else 0.08)
    for row in range(rows):
        axes = sheet.dress(sheet.add_subplot(rows, 1, row + 1), grid="y")
        shown = names[row * columns : (row + 1) * columns]
        _draw_row(axes, selection, shown)
        for place in range(1, len(shown), 2):
            axes.axvspan(place - 0.5, place + 0.5, color=sheet.theme.stripe, lw=0, zorder=0)
        longest = max(18, int((width - 0.6) / columns / _LETTER_INCHES) - 1)
        labels = [literal(name, longest) for name in shown]
        axes.set_xticks(range(len(shown)), labels, color=sheet.theme.ink, size=FONT_POINTS - 0.5)
        axes.tick_params(axis="x", length=0, pad=3)
        axes.set_xlim(-0.5, columns - 0.5)
    sheet.supylabel(selection.gap_label(), **sheet.lettering)
    selection.add_legend(sheet)
    return sheet


def _draw_row(axes: Axes, selection: Selection, instances: list[str]) -> None:
    step = 1 / (len(selection.looks) + 1)
    all_gaps = []
    for slot, (algorithm, look) in enumerate(selection.looks.items(), 1):
        boxes, infeasible_at = {}, []
        for place, instance in enumerate(instances):
            cell, x = selection.results.cell(instance, algorithm), place - 0.5 + slot * step
            if cell.objectives:
                all_gaps.append(selection.gaps(instance, cell.objectives))
                boxes[x] = boxplot_stats(all_gaps[-1])[0]
            if cell.infeasible:
                infeasible_at.append(x)
        _draw_boxes(axes, boxes, look, half_width=min(0.38 * step, 0.04 * len(instances)))
        if infeasible_at:
            (crosses,) = axes.plot(infeasible_at, [1] * len(infeasible_at), "x", c=look.colour)
            crosses.set(transform=axes.get_xaxis_transform(), clip_on=False, markersize=4)
    pooled = np.concatenate(all_gaps)
    scale_gap_axis(axes, pooled.min(), pooled.max())


def _draw_boxes(axes: Axes, boxes: dict[float, Any], look: Look, half_width: float) -> None:
    """All boxes of one algorithm in a few artists: `Axes.boxplot` makes seven for each."""
    outlines, whiskers, outliers = [], [], []
    for x, box in boxes.items():
        left, right, low, high = x - half_width, x + half_width, box["q1"], box["q3"]
        outlines.append([(left, low), (right, low), (right, high), (left, high)])
        whiskers += [(x, box["whislo"], low), (x, high, box["whishi"])]
        fliers = np.unique(box["fliers"])
        spread = np.linspace(0, len(fliers) - 1, min(len(fliers), _MOST_OUTLIERS)).astype(int)
        outliers += [(x, flier) for flier in fliers[spread]]
    if not boxes:
        return
    fill = "none" if look.dashed else to_rgba(look.colour, 0.35)
    axes.add_collection(PolyCollection(outlines, facecolor=fill, edgecolor=look.colour, lw=0.7))
    places, bottoms, tops = zip(*whiskers, strict=True)
    axes.vlines(places, bottoms, tops, color=look.colour, lw=0.7)
    medians = [box["med"] for box in boxes.values()]
    axes.plot(list(boxes), medians, **line_style(look, linestyle="", markersize=3.2))
    if outliers:
        axes.plot(*zip(*outliers, strict=True), ".", color=look.colour, ms=2.4, mew=0)
