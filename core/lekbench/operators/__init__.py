"""Operators on permutations. The names in `__init__.pyi` are public; the modules are not."""

import lazy_loader

# Loaded on first use, so that a kernel imports only the operators that it calls.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
