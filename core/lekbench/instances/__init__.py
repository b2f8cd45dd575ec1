"""Getting instances: from files, the user's library, the examples, the catalogue, or a seed."""

from lekbench.instances.generate import generate_bap, generate_tsp

__all__ = ["generate_bap", "generate_tsp"]
