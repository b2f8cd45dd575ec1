"""How a problem draws itself, on axes that it is given."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from lekbench.support.lettering import FONT_POINTS

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Style(NamedTuple):
    """The colours of a picture, and its width in inches."""

    colour: str
    paper: str
    ink: str
    muted: str
    rule: str
    width: float

    @property
    def lettering(self) -> dict[str, Any]:
        return {"color": self.ink, "fontsize": FONT_POINTS}


class Picture(NamedTuple):
    # draw(axes, instance, solution, style). The solution is feasible, or None for the instance.
    draw: Callable[["Axes", Any, Any, Style], None]
    instance_title: str = "The instance"
    solution_title: str = "The solution"
    # Whether it needs a page's whole width, as a Gantt chart does.
    wide: bool = False


def set_height(axes: "Axes", inches: float) -> None:
    axes.get_figure(root=True).set_figheight(inches)  # type: ignore[union-attr]
