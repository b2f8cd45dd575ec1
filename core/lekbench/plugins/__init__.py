"""Users' own algorithms and problems."""

from lekbench.plugins.loading import load_plugins

__all__ = ["load_plugins"]
