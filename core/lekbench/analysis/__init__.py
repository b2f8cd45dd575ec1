"""Statistics, figures and exports, as pure functions. The names in `__init__.pyi` are public."""

import lazy_loader

# Loaded on first use: scipy and matplotlib take a second each.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
