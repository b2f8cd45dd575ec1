"""A manifest becomes an algorithm like any other."""

from functools import partial
from pathlib import Path

from lekbench.algorithms.base import Algorithm
from lekbench.algorithms.registry import register_algorithm
from lekbench.parsing.text import naming
from lekbench.plugins.programs.program import Program
from lekbench.support.lazy import deferred


def register_program(path: Path) -> Program:
    program = Program(path)
    manifest = program.manifest
    wanted = {name.casefold() for name in manifest.problems}
    algorithm = Algorithm(
        manifest.algorithm,
        manifest.summary,
        program.version,
        manifest.params_model(),
        partial(deferred(f"{__package__}.running", "run_program"), program),
        lambda problem: not wanted or problem.name.casefold() in wanted,
        counts=False,
    )
    with naming(str(path)):
        register_algorithm(algorithm, str(path))
    return program
