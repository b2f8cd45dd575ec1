"""The Python client of the service. The names in `__init__.pyi` are public."""

import lazy_loader

# Loaded on first use, as the launcher needs only this package's light modules.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
