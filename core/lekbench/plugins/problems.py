"""`lekbench.problem`: a permutation problem of the user's own."""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from lekbench.errors import InputError
from lekbench.jit.costs import register_kernels
from lekbench.plugins.versions import check_name, source_digest
from lekbench.problems.base import Instance
from lekbench.problems.registry import InstanceClass, register_problem


def problem(
    name: str, *, data: type[tuple[Any, ...]], cost: Callable[[Any, Any], int]
) -> Callable[[InstanceClass], InstanceClass]:
    """Register a subclass of `Instance` under this name.

    `data` is the named tuple class that its `kernel_data` returns, and `cost(data, genome)` is a
    function that numba can compile. A hash of their source is added to the class's `version`.
    """
    check_name("problem", name)
    plain = getattr(cost, "py_func", cost)

    def register(cls: InstanceClass) -> InstanceClass:
        if not (issubclass(cls, Instance) and hasattr(data, "_fields")):
            raise InputError(f"{name} needs a subclass of lekbench.Instance, and a named tuple")
        digest = source_digest(cls, plain)
        cls.problem, cls.version = name, f"{cls.version}+{digest}"
        # numba tells named tuples apart by their name alone, in memory and in its cache.
        data.__name__ = f"{data.__qualname__.rpartition('.')[2]}_{digest}"
        # With numba's runtime, unlike our kernels, so that it may make arrays.
        compiled = numba.njit(nogil=True, _nrt=True)(plain)
        register_kernels(data, lambda data, genome: np.int64(compiled(data, genome)))
        return register_problem(cls)

    return register
