"""Plug-ins of installed packages. Importing one registers it."""

import warnings
from importlib.metadata import entry_points

_GROUPS = ("lekbench.problems", "lekbench.algorithms")
_loaded = False


def load_entry_points() -> None:
    global _loaded
    if _loaded:
        return
    _loaded = True  # First, since a plug-in may look up names while it loads.
    installed = entry_points()
    for entry in (entry for group in _GROUPS for entry in installed.select(group=group)):
        try:
            entry.load()
        except Exception as error:
            warnings.warn(
                f"the plug-in {entry.value} is left out, since it raised "
                f"{type(error).__name__}: {error}; fix or uninstall its package",
                stacklevel=2,
            )
