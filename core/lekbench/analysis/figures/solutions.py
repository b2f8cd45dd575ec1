"""Pictures of instances and of their solutions. Each problem draws its own."""

from matplotlib.figure import Figure

from lekbench.analysis import wording
from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet, ThemeName
from lekbench.analysis.palette import COLOURS
from lekbench.errors import InputError
from lekbench.instances.solutions import scored
from lekbench.problems.base import Instance
from lekbench.problems.pictures import Style
from lekbench.problems.registry import find_problem
from lekbench.schemas.result import Solution, gap_percent
from lekbench.support.lettering import literal


def _drawn(
    instance: Instance,
    solution: Solution | None,
    remark: str,
    colour: str,
    width: float,
    theme: ThemeName,
) -> Sheet:
    picture = find_problem(instance.problem).picture
    if picture is None:
        raise InputError(f"the problem {instance.problem!r} has no picture")
    sheet = Sheet(width, 0.75 * width, theme)
    colours = sheet.theme
    style = Style(colour, colours.paper, colours.ink, colours.muted, colours.rule, width)
    picture.draw(sheet.dress(sheet.add_subplot()), instance, solution, style)
    sheet.suptitle(f"{literal(instance.name, int(5 * width))}: {remark}", **sheet.lettering)
    return sheet


def plot_instance(
    instance: Instance, *, width: float = FULL_WIDTH, theme: ThemeName = "light"
) -> Figure:
    """Draw an instance.

    Args:
        instance: An instance, as from `load_instance`.
        width: The width in inches, from 2.5 to 30.
        theme: Whether the figure is for a light or a dark page.
    """
    size = find_problem(instance.problem).describe_size(*instance.n_and_m)
    return _drawn(instance, None, literal(size), COLOURS[0], width, theme)


def plot_solution(
    instance: Instance,
    solution: Solution,
    *,
    colour: str = COLOURS[0],
    width: float = FULL_WIDTH,
    theme: ThemeName = "light",
) -> Figure:
    """Draw a solution, with its objective in the title.

    Args:
        instance: An instance, as from `load_instance`.
        solution: A feasible solution, such as `Result.solution`.
        colour: A matplotlib colour.
        width: The width in inches, from 2.5 to 30.
        theme: Whether the figure is for a light or a dark page.
    """
    try:
        solution, objective = scored(instance, solution)
    except InputError as error:
        raise InputError(f"an infeasible solution has no picture: {error}") from None
    remark = wording.objective(objective)
    gap = gap_percent(objective, instance.best_known, instance.maximized)
    if gap is not None:
        remark += f" (gap {wording.fixed(gap)}%)"
    return _drawn(instance, solution, remark, colour, width, theme)
