"""The part of the results that a figure shows, and the axes and legend that such figures share."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import ceil, log10
from typing import Any, Self

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from lekbench.analysis.figures.canvas import Sheet
from lekbench.analysis.palette import Look, looks
from lekbench.analysis.results import Floats, Results, Runs
from lekbench.errors import InputError, unknown_name
from lekbench.support.lettering import FONT_POINTS, literal

MAX_ALGORITHMS = 20
MAX_INSTANCES = 60
_LEGEND_LETTER_INCHES = 0.066


@dataclass(frozen=True)
class Selection:
    """Colours and references come from all the results, so that they hold for any part of them."""

    results: Results
    looks: dict[str, Look]
    # Only instances on which gaps are defined.
    references: dict[str, float]

    @classmethod
    def of(
        cls,
        runs: Runs,
        algorithms: Sequence[str] | None,
        instances: Sequence[str] | None,
    ) -> Self:
        results = Results.of(runs)
        all_looks = looks(results.algorithms)
        chosen = _choose("algorithm", algorithms, results.algorithms)
        if len(chosen) > MAX_ALGORITHMS:
            raise too_many("algorithms", len(chosen), MAX_ALGORITHMS)
        references = {
            name: reference
            for name in _choose("instance", instances, results.instances)
            if (reference := results.reference(name))
            and any(results.cell(name, algorithm).objectives for algorithm in chosen)
        }
        if not references:
            raise InputError(
                "there is no gap to draw: that takes a feasible run, and a best value other than 0"
            )
        return cls(results, {name: all_looks[name] for name in chosen}, references)

    def one_by_one(self) -> list[str]:
        """The instances, for a figure that gives each its own place."""
        if len(self.references) > MAX_INSTANCES:
            raise too_many("instances", len(self.references), MAX_INSTANCES)
        return list(self.references)

    def gaps(self, instance: str, objectives: Floats | list[float]) -> Floats:
        return self.results.gaps(instance, objectives, self.references[instance])

    def gap_label(self) -> str:
        known = any(self.results.instances[name] is not None for name in self.references)
        return f"Gap to the best {'known' if known else 'found'} (%)"

    def legend_shape(self, width: float) -> tuple[int, float]:
        """Its columns, and its height in inches."""
        longest = max(len(literal(name)) for name in self.looks)
        most = max(1, int(width / (0.45 + _LEGEND_LETTER_INCHES * longest)))
        rows = ceil(len(self.looks) / most)
        return ceil(len(self.looks) / rows), 0.12 + 0.17 * rows

    def add_legend(self, sheet: Sheet) -> None:
        sheet.legend(
            [Line2D([], [], **line_style(look)) for look in self.looks.values()],
            [literal(name) for name in self.looks],
            loc="outside upper center",
            ncols=self.legend_shape(sheet.get_figwidth())[0],
            frameon=False,
            fontsize=FONT_POINTS,
            labelcolor=sheet.theme.ink,
            handlelength=1.8,
            handletextpad=0.5,
            columnspacing=1.4,
        )


def has_gaps(results: Results, instance: str) -> bool:
    return bool(results.reference(instance)) and results.best_found(instance) is not None


def _choose(kind: str, chosen: Sequence[str] | None, known: Collection[str]) -> list[str]:
    names = list(known) if chosen is None else [chosen] if isinstance(chosen, str) else [*chosen]
    for name in names:
        if name not in known:
            raise unknown_name(kind, name, known)
    return names


def too_many(things: str, number: int, most: int) -> InputError:
    return InputError(f"{number:,} {things} are too many for one figure; choose up to {most}")


def line_style(look: Look, **changes: object) -> dict[str, Any]:
    return {
        "color": look.colour,
        "linestyle": (0, (3, 1.2)) if look.dashed else "-",
        "linewidth": 1.2,
        "marker": look.marker,
        "markersize": 3.8,
        "markeredgewidth": 0,
        **changes,
    }


def scale_gap_axis(axes: Axes, low: float, high: float) -> None:
    """Linear near zero and logarithmic beyond, so that 300% leaves room for 1% and for 0."""
    top = max(abs(low), abs(high))
    if top <= 10 or (low > 0 and high < 5 * low):
        low = min(low, 0) if low < high / 2 else low
        margin = 0.06 * (high - low) or 1
        axes.set_ylim(low - margin, high + margin)
        axes.locator_params(axis="y", nbins=5)
        axes.ticklabel_format(axis="y", style="plain", useOffset=False)
        return
    axes.set_yscale("symlog", linthresh=1, linscale=0.6)
    steps = [1, 3] if top < 300 * max(low, 1) else [1]
    ticks = np.outer(10.0 ** np.arange(ceil(log10(top)) + 1), steps).ravel()
    ticks = np.r_[-ticks[::-1], 0, ticks]
    axes.set_yticks(ticks, [f"{tick:,.0f}".replace("-", "−") for tick in ticks])
    axes.minorticks_off()
    axes.set_ylim(low / 1.4 if low > 1.4 else min(low * 1.3, 0) - 0.15, max(high * 1.4, 1))
