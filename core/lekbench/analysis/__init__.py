"""Statistics, figures and exports, as pure functions on results. `__all__` is public."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lekbench.analysis.comparison import compare, compare_table
    from lekbench.analysis.models import Comparison

__all__ = [
    "Comparison",
    "compare",
    "compare_table",
]

# Loaded on first use: scipy and matplotlib take a second each.
_HOMES = {
    "Comparison": "models",
    "compare": "comparison",
    "compare_table": "comparison",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
