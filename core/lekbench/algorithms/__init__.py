"""The algorithms: one module each, listed in `registry`."""
