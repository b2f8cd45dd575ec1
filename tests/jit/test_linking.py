from typing import NamedTuple

import numba
import numpy as np

from lekbench.jit.compiling import inline, kernel
from lekbench.jit.dispatch import generic, implement
from lekbench.jit.linking import entry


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


def test_an_entry_has_no_symbol_that_a_later_program_could_take_for_its_own():
    @kernel
    def callee(values, unused, depth):
        return values[0] if depth == 0 else 3 * callee(values, unused, depth - 1) % 1001

    first = entry(lambda values: callee(values, values, values[1]))
    second = numba.njit(lambda values: callee(values, values, values[1]))
    values = np.array([2, 3])
    assert [first(values), second(values)] == [54, 54]
    assert "define internal" not in first.inspect_llvm(first.signatures[0])
