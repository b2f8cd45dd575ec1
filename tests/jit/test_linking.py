from typing import NamedTuple

import numba
import numpy as np

from lekbench.jit.compiling import inline, kernel
from lekbench.jit.dispatch import generic, implement


class Doubling(NamedTuple):
    base: int


class Plain(NamedTuple):
    base: int


def test_a_callee_compiles_once_for_all_constants_and_gets_no_machine_code():
    @kernel
    def add(values, place, amount):
        values[place] += amount

    @kernel
    def caller(values):
        add(values, 0, 5)
        add(values, 1, 7)

    caller(values := np.ones(2, np.int64))
    assert values.tolist() == [6, 8]
    (part,) = add.overloads.values()
    assert part.library.get_pointer_to_function(part.fndesc.llvm_func_name) == 0


def test_parts_also_serve_python_and_ordinary_numba_functions():
    @generic(inline=True)
    def value(data):
        return data.base

    implement(Doubling, value=lambda data: 2 * data.base)
    both = inline(lambda first, second: value(first) + value(second))
    allocating = numba.njit(lambda first, second: np.full(2, both(first, second)))
    assert both(Doubling(10), Plain(1)) == 21
    assert allocating(Plain(10), Doubling(1)).tolist() == [12, 12]
