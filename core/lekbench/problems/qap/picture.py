"""The two matrices as heat maps, and an assignment as a floor plan with its heaviest flows."""

from math import sqrt
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, PowerNorm
from numpy.typing import NDArray

from lekbench.problems.pictures import Style, set_height
from lekbench.problems.qap.instance import Matrix, QapInstance
from lekbench.support.lettering import FONT_POINTS

_MOST_LABELS = 150
_LINES_PER_FACILITY = 2


def draw(axes: Axes, instance: QapInstance, solution: Any, style: Style) -> None:
    axes.set_axis_off()
    if solution is None:
        _heat_maps(axes, instance, style)
    else:
        _floor_plan(axes, instance, np.array(solution) - 1, style)


def _heat_maps(axes: Axes, instance: QapInstance, style: Style) -> None:
    set_height(axes, 0.5 * style.width + 0.6)
    shades = LinearSegmentedColormap.from_list("shades", [style.paper, style.colour])
    for left, (title, matrix) in zip((0, 0.52), instance.arrays().items(), strict=True):
        panel = axes.inset_axes((left, 0.08, 0.48, 0.92), xticks=[], yticks=[])
        panel.imshow(matrix, shades, PowerNorm(0.7), interpolation="nearest")
        panel.spines[:].set_color(style.rule)
        span = f"{matrix.min():,} to {matrix.max():,}"
        panel.set_xlabel(f"{title.capitalize()}, {span}", **style.lettering)


def _in_the_plane(distance: Matrix) -> tuple[float, NDArray[np.float64]]:
    """Classical multidimensional scaling: how much of the matrix it explains, and the points."""
    squares = (distance + distance.T).astype(float) ** 2
    np.fill_diagonal(squares, 0)
    centred = squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares - squares.mean()
    values, vectors = np.linalg.eigh(centred)
    points = np.zeros((len(distance), 2))
    points[:, : len(values)] = (vectors * np.sqrt(values.clip(0)))[:, :-3:-1]
    return values[-2:].sum() / max(abs(values).sum(), 1), points


def _floor_plan(axes: Axes, instance: QapInstance, locations: Matrix, style: Style) -> None:
    # Published files give the two matrices in either order.
    flow, distance = instance.flow, instance.distance[np.ix_(locations, locations)]
    (fit, points), (other_fit, other_points) = _in_the_plane(distance), _in_the_plane(flow)
    which = "second"
    if other_fit > fit:
        flow, points, which = distance, other_points, "first"
    amounts = np.triu(abs(flow) + abs(flow.T), 1)
    pairs = np.argwhere(amounts)
    pairs = pairs[np.argsort(amounts[tuple(pairs.T)])[-_LINES_PER_FACILITY * instance.size :]]
    shares = amounts[tuple(pairs.T)] / max(amounts.max(), 1)
    lines = LineCollection(list(points[pairs]), color=style.colour, alpha=0.6, zorder=1)
    lines.set(linewidth=0.3 + shares * min(3, 12 / sqrt(instance.size)))
    axes.add_collection(lines)
    labelled = instance.size <= _MOST_LABELS
    marks: dict[str, Any] = {"facecolor": style.paper, "edgecolor": style.muted, "linewidth": 0.6}
    if labelled:
        box = {"boxstyle": "circle,pad=0.15", **marks}
        lettering = style.lettering | {"fontsize": FONT_POINTS - 2, "ha": "center", "va": "center"}
        for facility, (x, y) in enumerate(points, 1):
            axes.text(x, y, f"{facility:^2}", lettering, bbox=box)
    axes.scatter(points[:, 0], points[:, 1], s=8, zorder=2, **marks)
    axes.set_aspect("equal", adjustable="datalim")
    caption = f"Facilities, spaced roughly by the {which} matrix.\nLines are the heaviest flows."
    axes.set_title(caption, y=0, pad=-4, va="top", **style.lettering)
