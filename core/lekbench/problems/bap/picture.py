"""A berth plan as a Gantt chart, and a port's traffic before any plan."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, Normalize, to_rgba
from matplotlib.ticker import MaxNLocator

from lekbench.problems.bap.instance import BapInstance
from lekbench.problems.gantt import MOST_LABELLED_ROWS, bars, frame, names_or_numbers
from lekbench.problems.pictures import Style
from lekbench.schemas.result import Berthing
from lekbench.support.lettering import FONT_POINTS, literal

_LETTER_INCHES = 0.055


def draw(axes: Axes, instance: BapInstance, plan: list[list[int]] | None, style: Style) -> None:
    if plan is None:
        _draw_traffic(axes, instance, style)
    else:
        _draw_plan(axes, instance, instance.evaluate(plan).schedule or [], style)


def _draw_plan(axes: Axes, instance: BapInstance, schedule: list[Berthing], style: Style) -> None:
    """Each vessel is a bar at its berth, the stronger in colour the longer it waited."""
    labels = names_or_numbers(instance.berth_names, instance.berths)
    frame(axes, "Berth", labels, 0.23, style)
    vessels, berths, starts, ends = np.array(
        [(stay.vessel - 1, stay.berth - 1, stay.start, stay.end) for stay in schedule]
    ).T
    left, right = min(starts.min(), instance.arrival.min()), ends.max()
    right += (right - left) / 50
    axes.set_xlim(left, right)
    rows = np.arange(instance.berths)
    closed = bars(
        np.r_[rows, rows],
        np.r_[np.minimum(instance.opening, left), instance.closing],
        np.r_[instance.opening, np.maximum(instance.closing, right)],
    )
    closed.set(facecolor="none", edgecolor=style.rule, hatch="/////")
    axes.add_collection(closed, autolim=False)
    waits = starts - instance.arrival[vessels]
    shades = LinearSegmentedColormap.from_list(
        "", [to_rgba(style.colour, 0.25), to_rgba(style.colour, 0.9)]
    )
    stays = bars(berths, starts, ends)
    stays.set(array=waits, cmap=shades, norm=Normalize(0, max(1, waits.max())))
    stays.set(edgecolor=style.paper, linewidth=0.7 if instance.vessels < 500 else 0)
    axes.add_collection(stays, autolim=False)
    key = axes.figure.colorbar(
        stays, ax=axes, aspect=40, pad=0.015, ticks=MaxNLocator(4, integer=True)
    )
    key.outline.set(visible=False)
    key.ax.set_facecolor(style.paper)  # The shades are translucent.
    key.ax.tick_params(colors=style.muted, labelsize=FONT_POINTS - 1, length=0)
    key.set_label("Wait", **style.lettering)
    if instance.berths <= MOST_LABELLED_ROWS:
        names = names_or_numbers(instance.vessel_names, instance.vessels)
        letters = (ends - starts) / (right - left) * (style.width - 1.2) / _LETTER_INCHES
        font = {"color": style.ink, "size": FONT_POINTS - 2, "ha": "center", "va": "center"}
        for vessel, berth, x, room in zip(
            vessels, berths, (starts + ends) / 2, letters, strict=True
        ):
            if room >= min(len(names[vessel]), 6):
                axes.text(x, berth, literal(names[vessel], int(room)), font)


def _draw_traffic(axes: Axes, instance: BapInstance, style: Style) -> None:
    """Each vessel from its arrival, for its shortest handling time and, paler, its longest."""
    order = np.argsort(instance.arrival, kind="stable")
    names = names_or_numbers(instance.vessel_names, instance.vessels)
    row_inches = min(0.2, 0.55 * style.width / instance.vessels)
    frame(axes, "Vessel", [names[vessel] for vessel in order], row_inches, style)
    handling, arrival = np.ma.masked_equal(instance.handling[order], 0), instance.arrival[order]
    for times, strength in ((handling.max(axis=1), 0.3), (handling.min(axis=1), 1)):
        stays = bars(np.arange(instance.vessels), arrival, arrival + times)
        stays.set(facecolor=style.colour, alpha=strength)
        axes.add_collection(stays)
    axes.autoscale_view(scaley=False)
    axes.set_xlabel("Time: arrival, then the shortest and longest handling", **style.lettering)
