"""The frame and the bars of a Gantt chart."""

from collections.abc import Sequence
from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from numpy.typing import ArrayLike

from lekbench.problems.pictures import Style, set_height
from lekbench.support.lettering import literal

MOST_LABELLED_ROWS = 40


def bars(rows: ArrayLike, starts: ArrayLike, ends: ArrayLike) -> PolyCollection:
    top, bottom = np.subtract(rows, 0.38), np.add(rows, 0.38)
    corners = np.array([[starts, top], [ends, top], [ends, bottom], [starts, bottom]])
    return PolyCollection(list(corners.transpose(2, 0, 1)), linewidth=0)


def frame(axes: Axes, thing: str, labels: list[str], row_inches: float, style: Style) -> None:
    """Time runs across, and each label has a row."""
    inches = min(7, row_inches * max(len(labels), 4))
    set_height(axes, 0.9 + inches)
    axes.grid(axis="x", color=style.rule, linewidth=0.5)
    step = ceil(len(labels) / min(MOST_LABELLED_ROWS, inches / 0.12))
    axes.set_yticks(range(0, len(labels), step), [literal(name, 20) for name in labels[::step]])
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.ticklabel_format(axis="x", style="plain", useOffset=False)
    axes.locator_params(axis="x", nbins=int(style.width), integer=True)
    axes.set_ylabel(thing, **style.lettering)
    axes.set_xlabel("Time", **style.lettering)


def names_or_numbers(names: Sequence[str] | None, count: int) -> list[str]:
    return list(names or map(str, range(1, count + 1)))
