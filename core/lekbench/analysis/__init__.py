"""Statistics, figures and exports, as pure functions on results. `__all__` is public."""

from typing import TYPE_CHECKING

from lekbench.lazy import lazy_names

if TYPE_CHECKING:
    from lekbench.analysis.comparison import compare, compare_table
    from lekbench.analysis.figures.canvas import save_figure
    from lekbench.analysis.figures.gaps import plot_gaps
    from lekbench.analysis.figures.progress import plot_convergence, plot_time_to_target
    from lekbench.analysis.figures.ranks import plot_ranks
    from lekbench.analysis.figures.solutions import plot_instance, plot_solution
    from lekbench.analysis.models import Comparison

__all__ = [
    "Comparison",
    "compare",
    "compare_table",
    "plot_convergence",
    "plot_gaps",
    "plot_instance",
    "plot_ranks",
    "plot_solution",
    "plot_time_to_target",
    "save_figure",
]

# Loaded on first use: scipy and matplotlib take a second each.
_HOMES = {
    "Comparison": "models",
    "compare": "comparison",
    "compare_table": "comparison",
    "plot_convergence": "figures.progress",
    "plot_gaps": "figures.gaps",
    "plot_instance": "figures.solutions",
    "plot_ranks": "figures.ranks",
    "plot_solution": "figures.solutions",
    "plot_time_to_target": "figures.progress",
    "save_figure": "figures.canvas",
}

__getattr__ = lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
