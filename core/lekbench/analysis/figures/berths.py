"""A berth plan as a Gantt chart, and a port's traffic before any plan."""

from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize, to_rgba
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from lekbench.analysis.figures.canvas import Sheet, ThemeName
from lekbench.problems.bap.instance import BapInstance
from lekbench.schemas.result import Berthing
from lekbench.support.lettering import FONT_POINTS, literal

_MOST_LABELLED_ROWS = 40
_LETTER_INCHES = 0.055


def _bars(rows: ArrayLike, starts: ArrayLike, ends: ArrayLike) -> PolyCollection:
    top, bottom = np.subtract(rows, 0.38), np.add(rows, 0.38)
    corners = np.array([[starts, top], [ends, top], [ends, bottom], [starts, bottom]])
    return PolyCollection(list(corners.transpose(2, 0, 1)), linewidth=0)


def _chart(
    thing: str, labels: list[str], row_inches: float, width: float, theme: ThemeName
) -> tuple[Sheet, Axes]:
    """Time runs across, and each label has a row."""
    sheet = Sheet(width, 0.9 + min(7, row_inches * max(len(labels), 4)), theme)
    axes = sheet.dress(sheet.add_subplot(), grid="x")
    step = ceil(len(labels) / min(_MOST_LABELLED_ROWS, (sheet.get_figheight() - 0.9) / 0.12))
    axes.set_yticks(range(0, len(labels), step), [literal(name, 20) for name in labels[::step]])
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.ticklabel_format(axis="x", style="plain", useOffset=False)
    axes.locator_params(axis="x", nbins=int(width), integer=True)
    axes.set_ylabel(thing, **sheet.lettering)
    axes.set_xlabel("Time", **sheet.lettering)
    return sheet, axes


def _labels(names: tuple[str, ...] | None, number: int) -> list[str]:
    return list(names or map(str, range(1, number + 1)))


def draw_plan(
    instance: BapInstance, schedule: list[Berthing], colour: str, width: float, theme: ThemeName
) -> Sheet:
    """Each vessel is a bar at its berth, the stronger in colour the longer it waited."""
    labels = _labels(instance.berth_names, instance.berths)
    sheet, axes = _chart("Berth", labels, 0.23, width, theme)
    vessels, berths, starts, ends = np.array(
        [(stay.vessel - 1, stay.berth - 1, stay.start, stay.end) for stay in schedule]
    ).T
    left, right = min(starts.min(), instance.arrival.min()), ends.max()
    right += (right - left) / 50
    axes.set_xlim(left, right)
    rows = np.arange(instance.berths)
    closed = _bars(
        np.r_[rows, rows],
        np.r_[np.minimum(instance.opening, left), instance.closing],
        np.r_[instance.opening, np.maximum(instance.closing, right)],
    )
    closed.set(facecolor="none", edgecolor=sheet.theme.rule, hatch="/////")
    axes.add_collection(closed, autolim=False)
    waits = starts - instance.arrival[vessels]
    shades = LinearSegmentedColormap.from_list("", [to_rgba(colour, 0.25), to_rgba(colour, 0.9)])
    stays = _bars(berths, starts, ends)
    stays.set(array=waits, cmap=shades, norm=Normalize(0, max(1, waits.max())))
    stays.set(edgecolor=sheet.theme.paper, linewidth=0.7 if instance.vessels < 500 else 0)
    axes.add_collection(stays, autolim=False)
    key = sheet.colorbar(stays, aspect=40, pad=0.015, ticks=MaxNLocator(4, integer=True))
    key.outline.set(visible=False)
    key.ax.set_facecolor(sheet.theme.paper)  # The shades are translucent.
    key.ax.tick_params(colors=sheet.theme.muted, labelsize=FONT_POINTS - 1, length=0)
    key.set_label("Wait", **sheet.lettering)
    if instance.berths <= _MOST_LABELLED_ROWS:
        names = _labels(instance.vessel_names, instance.vessels)
        letters = (ends - starts) / (right - left) * (width - 1.2) / _LETTER_INCHES
        font = {"color": sheet.theme.ink, "size": FONT_POINTS - 2, "ha": "center", "va": "center"}
        for vessel, berth, x, room in zip(
            vessels, berths, (starts + ends) / 2, letters, strict=True
        ):
            if room >= min(len(names[vessel]), 6):
                axes.text(x, berth, literal(names[vessel], int(room)), font)
    return sheet


def draw_traffic(instance: BapInstance, colour: str, width: float, theme: ThemeName) -> Sheet:
    """Each vessel from its arrival, for its shortest handling time and, paler, its longest."""
    order = np.argsort(instance.arrival, kind="stable")
    names = _labels(instance.vessel_names, instance.vessels)
    row_inches = min(0.2, 0.55 * width / instance.vessels)
    sheet, axes = _chart("Vessel", [names[vessel] for vessel in order], row_inches, width, theme)
    handling, arrival = np.ma.masked_equal(instance.handling[order], 0), instance.arrival[order]
    for times, strength in ((handling.max(axis=1), 0.3), (handling.min(axis=1), 1)):
        bars = _bars(np.arange(instance.vessels), arrival, arrival + times)
        bars.set(facecolor=colour, alpha=strength)
        axes.add_collection(bars)
    axes.autoscale_view(scaley=False)
    axes.set_xlabel("Time: arrival, then the shortest and longest handling", **sheet.lettering)
    return sheet
