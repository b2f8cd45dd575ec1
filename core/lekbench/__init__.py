"""Benchmarks of combinatorial metaheuristics. The names in `__init__.pyi` are public."""

import lazy_loader

__version__ = "0.1.0"

# Loaded on first use, so that `import lekbench` and `lekbench --help` stay quick.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
