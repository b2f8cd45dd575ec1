"""The depot and the customers on their map, with or without routes."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from lekbench.problems.cvrp.instance import CvrpInstance
from lekbench.problems.pictures import Style
from lekbench.problems.tsp import picture

# With more routes, their legs to and from the depot would hide the rest.
_MOST_SOLID_ROUTES = 12


def draw(axes: Axes, instance: CvrpInstance, routes: list[list[int]] | None, style: Style) -> None:
    # The TSP lays out the map and the names. Its dots give way to ones that show the demand.
    picture.draw(axes, instance.network, None, style)
    dots = axes.lines[-1]
    places = np.asarray(dots.get_xydata())
    dots.remove()
    thickness = float(np.clip(3 * style.width / np.sqrt(instance.size), 0.4, 1.3))
    demands = np.array(instance.demands[1:], float)
    areas = thickness**2 * (4 + 16 * demands / (demands.max() or 1))
    axes.scatter(places[1:, 0], places[1:, 1], s=areas, color=style.ink, linewidths=0, zorder=3)
    axes.plot(*places[0], "s", color=style.colour, mec=style.ink, ms=8, zorder=4)
    if routes is not None:
        paths = [places[[0, *route, 0]] for route in routes if route]
        # Routes that lie side by side get different colours.
        paths.sort(key=lambda path: float(np.arctan2(*(path.mean(axis=0) - places[0]))))
        colours = colormaps["tab10"](np.arange(len(paths)) % 10)
        ends = [leg for path in paths for leg in (path[:2], path[-2:])]
        faint = len(paths) > _MOST_SOLID_ROUTES
        for lines, tints, alpha in (
            (ends, colours.repeat(2, axis=0), 0.25 if faint else 1),
            ([path[1:-1] for path in paths], colours, 1),
        ):
            axes.add_collection(LineCollection(lines, colors=tints, lw=thickness, alpha=alpha))
