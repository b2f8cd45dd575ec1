"""Cities on their map, with or without a tour."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from lekbench.problems.pictures import Style, set_height
from lekbench.problems.tsp.instance import TspInstance
from lekbench.problems.tsp.metrics import ON_THE_GLOBE
from lekbench.support.lettering import FONT_POINTS, literal

_MOST_NAMES = 60
_MOST_DOTS = 3000


def _estimated_places(distances: NDArray[np.float64]) -> NDArray[np.float64]:
    """Classical multidimensional scaling: the flat map that fits the distances best."""
    from scipy.linalg import eigh

    if len(distances) == 1:
        return np.zeros((1, 2))
    squares = ((distances + distances.T) / 2) ** 2
    centred = squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares - squares.mean()
    values, vectors = eigh(centred / 2, subset_by_index=(len(centred) - 2, len(centred) - 1))
    return np.asarray(vectors * np.sqrt(np.maximum(values, 0)))[:, ::-1]


def _places(instance: TspInstance) -> NDArray[np.float64]:
    if instance.display is not None:
        return instance.display
    if instance.coordinates is None:
        return _estimated_places(np.asarray(instance.matrix, float))
    if instance.metric not in ON_THE_GLOBE:
        return instance.coordinates[:, :2]
    degrees = instance.coordinates
    if instance.metric == "GEO":  # Its decimals are minutes.
        degrees = np.trunc(degrees) + (degrees - np.trunc(degrees)) * 5 / 3
    latitude, longitude = degrees.T
    if np.ptp(longitude % 360) < np.ptp(longitude) / 2:  # The places straddle the date line.
        longitude = longitude % 360
    return np.column_stack([longitude * np.cos(np.radians(latitude.mean())), latitude])


def draw(axes: Axes, instance: TspInstance, tour: list[int] | None, style: Style) -> None:
    places = _places(instance)
    across, up = np.ptp(places, axis=0)
    set_height(axes, style.width * float(np.clip(up / (across or 1), 0.25, 1)) + 0.35)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()
    thickness = float(np.clip(3 * style.width / np.sqrt(instance.size), 0.25, 1.3))
    if tour is not None:
        path = places[np.array([*tour, tour[0]]) - 1]
        axes.plot(*path.T, color=style.colour, lw=thickness, solid_joinstyle="round")
    if tour is None or instance.size <= _MOST_DOTS:
        (dots,) = axes.plot(*places.T, "o", color=style.ink, ms=2.6 * thickness, mew=0)
        dots.set_rasterized(instance.size > _MOST_DOTS)
    if instance.names and instance.size <= _MOST_NAMES:
        axes.margins(0.08)
        for name, (x, y) in zip(instance.names, places, strict=True):
            axes.annotate(
                literal(name, 20),
                (x, y),
                xytext=(0, 3),
                textcoords="offset points",
                ha="center",
                color=style.muted,
                size=FONT_POINTS - 2,
            )
    if instance.display is None and instance.coordinates is None:
        note = "Positions are estimated from the distances."
        axes.figure.supxlabel(note, color=style.muted, size=FONT_POINTS - 1)
