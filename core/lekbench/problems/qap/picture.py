"""The two matrices as heat maps, and an assignment as a floor plan with its heaviest flows."""

from itertools import product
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

_LINES_PER_FACILITY = 2
# Diameters in inches: of a facility with its number of up to two digits, and of one without.
_NUMBERED, _PLAIN = 0.17, 0.04
_MOST_SPOTS = 2500

Points = NDArray[np.float64]


def draw(axes: Axes, instance: QapInstance, solution: Any, style: Style) -> None:
    axes.set_axis_off()
    if solution is None:
        _heat_maps(axes, instance, style)
    else:
        _floor_plan(axes, instance, np.array(solution) - 1, style)


def _heat_maps(axes: Axes, instance: QapInstance, style: Style) -> None:
    set_height(axes, 0.5 * style.width + 0.7)
    shades = LinearSegmentedColormap.from_list("shades", [style.paper, style.colour])
    # Published files give flows and distances in either order, so neither is named.
    for left, title, matrix in ((0, "First", instance.flow), (0.52, "Second", instance.distance)):
        panel = axes.inset_axes((left, 0.12, 0.48, 0.88), xticks=[], yticks=[])
        panel.imshow(matrix, shades, PowerNorm(0.7), interpolation="nearest")
        panel.spines[:].set_color(style.rule)
        span = f"{matrix.min():,} to {matrix.max():,}"
        panel.set_xlabel(f"{title} matrix\n{span}", **style.lettering)


def _in_the_plane(distance: Matrix) -> tuple[float, Points]:
    """Classical multidimensional scaling: how like a map the matrix is, and the points."""
    squares = (distance + distance.T).astype(float) ** 2
    np.fill_diagonal(squares, 0)
    centred = squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares - squares.mean()
    values, vectors = np.linalg.eigh(centred)
    points = np.zeros((len(distance), 2))
    points[:, : len(values)] = (vectors * np.sqrt(values.clip(0)))[:, :-3:-1]
    # A few large flows fit a plane well too, but distances are seldom 0.
    explained = values[-2:].sum() / max(abs(values).sum(), 1)
    return explained * np.count_nonzero(squares) / squares.size, points


def _set_apart(points: Points, room: Points, diameter: float) -> Points:
    """The points fitted into a room around the origin, and moved so that no two marks overlap."""
    from scipy.optimize import linear_sum_assignment
    from scipy.spatial.distance import cdist, pdist

    room = room - diameter
    points = points - (points.min(axis=0) + points.max(axis=0)) / 2
    points /= (np.ptp(points, axis=0) / room).max() or 1
    if (pdist(points) >= diameter).all():
        return np.asarray(points)
    step = max(diameter, sqrt(room.prod() / _MOST_SPOTS))
    across, up = (np.linspace(-side / 2, side / 2, int(side / step) + 1) for side in room)
    spots = np.array(list(product(across, up)))
    _, nearest_free = linear_sum_assignment(cdist(points, spots, "sqeuclidean"))
    return np.asarray(spots[nearest_free])


def _floor_plan(axes: Axes, instance: QapInstance, locations: Matrix, style: Style) -> None:
    # Published files give the two matrices in either order.
    flow, distance = instance.flow, instance.distance[np.ix_(locations, locations)]
    (fit, points), (other_fit, other_points) = _in_the_plane(distance), _in_the_plane(flow)
    which = "second"
    if other_fit > fit:
        flow, points, which = distance, other_points, "first"
    room = np.array([style.width - 0.2, 0.65 * style.width])
    set_height(axes, room[1] + 0.8)
    diameter = _NUMBERED * (1.3 if instance.size > 99 else 1)
    # Numbers that fill more than half of the room would hide the lines.
    labelled = 2 * instance.size * diameter**2 <= room.prod()
    diameter = diameter if labelled else _PLAIN
    points = _set_apart(points, room, 1.1 * diameter)
    amounts = np.triu(abs(flow) + abs(flow.T), 1)
    pairs = np.argwhere(amounts)
    pairs = pairs[np.argsort(amounts[tuple(pairs.T)])[-_LINES_PER_FACILITY * instance.size :]]
    shares = amounts[tuple(pairs.T)] / max(amounts.max(), 1)
    lines = LineCollection(list(points[pairs]), color=style.colour, alpha=0.6, zorder=0)
    lines.set(linewidth=0.3 + shares * min(3, 12 / sqrt(instance.size)))
    axes.add_collection(lines)
    marks: dict[str, Any] = {"facecolor": style.paper, "edgecolor": style.muted, "linewidth": 0.6}
    axes.scatter(points[:, 0], points[:, 1], s=(72 * diameter) ** 2, clip_on=False, **marks)
    if labelled:
        font = {"color": style.ink, "size": FONT_POINTS - 2, "ha": "center"}
        for facility, (x, y) in enumerate(points, 1):
            axes.text(x, y, str(facility), font, va="center_baseline")
    axes.set(xlim=room[0] * np.array([-0.5, 0.5]), ylim=room[1] * np.array([-0.5, 0.5]), aspect=1)
    caption = f"Facilities, spaced roughly by the {which} matrix.\nLines are the heaviest flows."
    axes.set_title(caption, y=0, pad=-4, va="top", **style.lettering)
