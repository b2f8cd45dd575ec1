from .answer import Comparison
from .comparison import compare, compare_table
from .figures.canvas import save_figure
from .figures.gaps import plot_gaps
from .figures.progress import plot_convergence, plot_time_to_target
from .figures.ranks import plot_ranks
from .figures.solutions import plot_instance, plot_solution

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
