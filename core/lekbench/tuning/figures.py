"""The race's progress, and the candidates by each parameter."""

from collections.abc import Sequence
from math import ceil
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet, ThemeName
from lekbench.analysis.palette import looks
from lekbench.schemas.tuning import DEFAULT, TUNED
from lekbench.support.lettering import FONT_POINTS, literal
from lekbench.tuning.conclusion import flow
from lekbench.tuning.dimensions import is_number
from lekbench.tuning.records import Contender, Outcome, Tuning

_LOOKS = looks([DEFAULT, TUNED])
_MOST_PANELS = 12
_PANEL_INCHES = 2.2


def plot_race(
    tuning: Tuning, outcome: Outcome, *, width: float = FULL_WIDTH, theme: ThemeName = "light"
) -> Figure:
    sheet = Sheet(width, 3, theme)
    axes = _gap_axes(sheet, sheet.add_subplot(), outcome)
    _scatter(sheet, axes, outcome, [(it.first_run, it) for it in outcome.contenders])
    gaps = {it.candidate: it.gap_percent for it in outcome.contenders}
    line = np.array([(runs, gaps[it]) for runs, it in outcome.leaders], float).reshape(-1, 2)
    axes.plot(*line.T, drawstyle="steps-post", color=_LOOKS[TUNED].colour, lw=1.3, label="leader")
    axes.set_xlabel("Runs spent", **sheet.lettering)
    axes.set_ylabel("Gap %", **sheet.lettering)
    look = {"frameon": False, "fontsize": FONT_POINTS, "labelcolor": sheet.theme.ink}
    sheet.legend(loc="outside upper center", ncols=3, **look)
    return sheet


def plot_parameters(
    tuning: Tuning, outcome: Outcome, *, width: float = FULL_WIDTH, theme: ThemeName = "light"
) -> Figure:
    """The most important first."""
    names = list(outcome.importance)[:_MOST_PANELS]
    rows = ceil(len(names) / max(1, int(width / _PANEL_INCHES)))
    columns = ceil(len(names) / rows)
    sheet = Sheet(width, 0.2 + 1.8 * rows, theme)
    for index, name in enumerate(names):
        axes = _gap_axes(sheet, sheet.add_subplot(rows, columns, index + 1), outcome)
        domain = tuning.spec.space[name]
        levels = list(map(flow, domain.values or []))
        places = []
        for contender in outcome.contenders:
            value = (tuning.candidates[contender.candidate] or outcome.defaults).get(name, ...)
            if levels and value is not ... and flow(value) in levels:
                # Spread sideways by the golden ratio, or all would lie on one line.
                aside = 0.5 * ((0.5 + 0.618 * contender.candidate) % 1 - 0.5)
                places.append((levels.index(flow(value)) + aside, contender))
            elif not levels and is_number(value):
                places.append((value, contender))
        _scatter(sheet, axes, outcome, places)
        if levels:
            slant = 45 * (sum(map(len, levels)) > 28)
            labels = [literal(level[:16]) for level in levels]
            axes.set_xticks(range(len(levels)), labels, rotation=slant)
        elif domain.log:
            axes.set_xscale("log")
            axes.xaxis.set_major_formatter("{x:g}")
            axes.xaxis.set_minor_formatter(NullFormatter())
            axes.tick_params(which="minor", length=0)
        axes.set_xlabel(literal(name[:32]), **sheet.lettering)
        if index % columns == 0:
            axes.set_ylabel("Gap %", **sheet.lettering)
    return sheet


def _gap_axes(sheet: Sheet, axes: Axes, outcome: Outcome) -> Axes:
    """Logarithmic if the worst candidates would otherwise press the good ones flat."""
    gaps = [it.gap_percent for it in outcome.contenders if it.gap_percent]
    if gaps and max(gaps) > 10 * (usual := float(np.quantile(gaps, 0.2))):
        threshold = 10 ** np.floor(np.log10(usual))
        axes.set_yscale("symlog", linthresh=threshold, linscale=0.4)
        ticks = LogLocator(subs=(1, 3)).tick_values(threshold, max(gaps))
        axes.set_yticks([0, *(tick for tick in ticks if threshold <= tick <= 1.1 * max(gaps))])
        axes.yaxis.set_major_formatter("{x:g}")
    least = min(
        (it.gap_percent for it in outcome.contenders if it.gap_percent is not None), default=0
    )
    axes.set_ylim(0.7 * least, 1.15 * max(gaps, default=1))
    return sheet.dress(axes, grid="y")


def _scatter(
    sheet: Sheet, axes: Axes, outcome: Outcome, places: Sequence[tuple[Any, Contender]]
) -> None:
    shown = [(x, it) for x, it in places if it.gap_percent is not None]
    most = max(it.runs for it in outcome.contenders)
    dots = np.array([(x, it.gap_percent, 5 + 45 * it.runs / most) for x, it in shown], float)
    axes.scatter(*dots.reshape(-1, 3).T, color=sheet.theme.muted, alpha=0.4, lw=0, clip_on=False)
    marks = [(0, "defaults", DEFAULT, "s", 6), (outcome.winner, "winner", TUNED, "*", 12)]
    for candidate, label, look, marker, size in marks:
        style: dict[str, Any] = {"color": _LOOKS[look].colour, "mec": sheet.theme.ink, "mew": 0.5}
        for x, it in shown:
            if it.candidate == candidate:
                gap = it.gap_percent or 0
                axes.plot(x, gap, marker, ms=size, label=label, zorder=3, clip_on=False, **style)


PLOTS = {"race": plot_race, "parameters": plot_parameters}
