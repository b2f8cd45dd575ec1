"""Gantt charts: of the machines under a schedule, and of the jobs if none had to wait."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from lekbench.problems.gantt import MOST_LABELLED_ROWS, bars, frame, names_or_numbers
from lekbench.problems.pictures import Style
from lekbench.problems.shops.instance import Matrix, ShopInstance
from lekbench.support.lettering import FONT_POINTS, literal

_LETTER_INCHES = 0.052
_ON_A_BAR = {"color": "#111111", "size": FONT_POINTS - 2, "ha": "center", "va": "center"}
# Strong and pale shades alternate in this map. All are lightened, so that dark text reads on them.
_SHADES = 0.25 + 0.75 * colormaps["tab20"](np.r_[0:20:2, 1:20:2])
_MOST_VECTOR_BARS = 5_000


def draw(axes: Axes, shop: ShopInstance, solution: Any, style: Style) -> None:
    jobs = names_or_numbers(shop.job_names, shop.jobs)
    machines = names_or_numbers(shop.machine_names, shop.machines)
    job_of, machine_of = np.indices(shop.n_and_m)[0], shop.machine_of()
    if solution is None:
        frame(axes, "Job", jobs, 0.2 if shop.jobs <= MOST_LABELLED_ROWS else 0.06, style)
        _operations(axes, shop, shop.times.cumsum(axis=1), job_of, machine_of, machines, style)
        axes.set_xlabel("Time without waiting, coloured by machine", **style.lettering)
    else:
        frame(axes, "Machine", machines, 0.23, style)
        ends = np.array(shop.end_times(solution))
        _operations(axes, shop, ends, machine_of, job_of, jobs, style)
        axes.axvline(ends.max(), color=style.ink, linewidth=0.8, linestyle="--")
        axes.set_xlabel("Time, coloured by job", **style.lettering)


def _operations(
    axes: Axes,
    shop: ShopInstance,
    ends: Matrix,
    rows: Matrix,
    owners: Matrix,
    names: list[str],
    style: Style,
) -> None:
    """A bar for each operation, in its owner's colour, and with that name where it fits."""
    times, ends, rows, owners = (array.ravel() for array in (shop.times, ends, rows, owners))
    right = 1.01 * max(1, ends.max())
    axes.set_xlim(0, right)
    letters = times / right * (style.width - 0.8) / _LETTER_INCHES
    drawn = bars(rows, ends - times, ends)
    drawn.set(facecolor=_SHADES[owners % len(_SHADES)], rasterized=len(times) > _MOST_VECTOR_BARS)
    drawn.set(edgecolor=style.paper, linewidth=0.4 if letters.mean() > 0.7 else 0)
    axes.add_collection(drawn, autolim=False)
    if rows.max() < MOST_LABELLED_ROWS:
        for row, owner, x, room in zip(rows, owners, ends - times / 2, letters, strict=True):
            if room >= min(len(names[owner]), 6) + 0.3:
                axes.text(x, int(row), literal(names[owner], int(room)), _ON_A_BAR)
