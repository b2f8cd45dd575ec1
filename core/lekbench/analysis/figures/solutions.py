"""Pictures of instances and of their solutions."""

from typing import cast

from matplotlib.figure import Figure

from lekbench.analysis import wording
from lekbench.analysis.figures.berths import draw_plan, draw_traffic
from lekbench.analysis.figures.canvas import FULL_WIDTH, Sheet, ThemeName
from lekbench.analysis.figures.tours import draw_tour
from lekbench.analysis.palette import COLOURS
from lekbench.errors import InputError
from lekbench.problems.bap.instance import BapInstance
from lekbench.problems.base import Instance
from lekbench.problems.tsp.instance import TspInstance
from lekbench.schemas.result import Solution, gap_percent
from lekbench.support.lettering import literal


def has_picture(instance: Instance) -> bool:
    return isinstance(instance, TspInstance | BapInstance)


def _no_picture(instance: Instance) -> InputError:
    return InputError(f"the problem {instance.problem!r} has no picture; only tsp and bap do")


def _titled(sheet: Sheet, instance: Instance, remark: str) -> Sheet:
    name = literal(instance.name, int(5 * sheet.get_figwidth()))
    sheet.suptitle(f"{name}: {remark}", **sheet.lettering)
    return sheet


def plot_instance(
    instance: Instance, *, width: float = FULL_WIDTH, theme: ThemeName = "light"
) -> Figure:
    """The cities on their map, or the vessels in the order of their arrival."""
    if isinstance(instance, TspInstance):
        sheet = draw_tour(instance, None, COLOURS[0], width, theme)
        return _titled(sheet, instance, wording.count(instance.size, "city", "cities"))
    if isinstance(instance, BapInstance):
        sizes = wording.count(instance.vessels, "vessel"), wording.count(instance.berths, "berth")
        return _titled(draw_traffic(instance, COLOURS[0], width, theme), instance, ", ".join(sizes))
    raise _no_picture(instance)


def plot_solution(
    instance: Instance,
    solution: Solution,
    *,
    colour: str = COLOURS[0],
    width: float = FULL_WIDTH,
    theme: ThemeName = "light",
) -> Figure:
    """A tour on its map, or a berth plan as a Gantt chart, under its objective."""
    if not has_picture(instance):
        raise _no_picture(instance)
    evaluation = instance.evaluate(solution)
    if not evaluation.feasible:
        raise InputError(f"an infeasible solution has no picture: {'; '.join(evaluation.reasons)}")
    if isinstance(instance, BapInstance):
        sheet = draw_plan(instance, evaluation.schedule or [], colour, width, theme)
    else:
        tour = cast(list[int], solution)
        sheet = draw_tour(cast(TspInstance, instance), tour, colour, width, theme)
    remark = wording.objective(evaluation.objective)
    if (gap := gap_percent(evaluation.objective, instance.best_known)) is not None:
        remark += f" (gap {wording.fixed(gap)}%)"
    return _titled(sheet, instance, remark)
