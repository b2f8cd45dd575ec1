"""Our shortcuts in compiling, against numba's own way."""

import numba
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lekbench.jit.compiling import kernel


def _indexing(cube, flags, strided, first, second, third):
    row = cube[first, second]
    cube[first, second, third] += len(cube) - len(row) * strided[first]
    row[np.uint8(abs(third) % 4)] = -1.5
    flags[np.int8(second)] = not flags[-1]
    return row[third] >> 1


def _arithmetic(whole, narrow, unsigned, real, other):
    extremes = min(whole, narrow), max(narrow, 7), min(unsigned, narrow), max(unsigned, whole)
    of_reals = min(real, other), max(real, other), max(whole, real), min(real, other, 0.0)
    return (
        *extremes,
        *of_reals,
        narrow - whole,
        unsigned * narrow,
        whole < unsigned,
        real >= whole,
    )


BOTH_WAYS = {plain: (kernel(plain), numba.njit(plain)) for plain in (_indexing, _arithmetic)}


@given(st.integers(-2, 1), st.integers(-3, 2), st.integers(-4, 3))
def test_indexing_from_either_end(first, second, third):
    outcomes = []
    for function in BOTH_WAYS[_indexing]:
        cube, flags = np.arange(24, dtype=np.int16).reshape(2, 3, 4), np.zeros(3, np.bool_)
        answer = function(cube, flags, np.arange(4)[::-2], first, second, third)
        outcomes.append((answer, cube.tolist(), flags.tolist()))
    assert outcomes[0] == outcomes[1]


@given(
    st.integers(-(2**63), 2**63 - 1),
    st.integers(0, 2**16 - 1).map(np.uint16),
    st.integers(0, 2**64 - 1).map(np.uint64),
    st.floats(),
    st.floats(),
)
def test_mixed_numbers_keep_their_types_and_values(whole, narrow, unsigned, real, other):
    ours, numbas = (way(whole, narrow, unsigned, real, other) for way in BOTH_WAYS[_arithmetic])
    assert repr(ours) == repr(numbas)
