"""The vector OX and the portable one breed the same children."""

import os
import subprocess
import sys

import numpy as np
import pytest
from numba.core.registry import cpu_target

from lekbench.jit.compiling import kernel
from lekbench.operators.ox import ox, ox_scratch
from lekbench.operators.vector_ox.choice import path_of, vector_ox
from tests import naive
from tests.kernel_cases import both_generators

FEATURES = cpu_target.target_context.codegen().magic_tuple()[2].split(",")
HAS_AVX2 = "+avx2" in FEATURES
SIZES = [32, 33, 47, 64, 127, 128, 129, 257, 512, 513, 1002, 1023, 1024]
GUARD = 40


@kernel
def cross(first, second, child, start, end):
    return vector_ox(first, second, child, start, end)


def parents(size, kind=np.uint16):
    rng = np.random.default_rng(size)
    return rng.permutation(size).astype(kind), rng.permutation(size).astype(kind)


@pytest.mark.skipif(not HAS_AVX2, reason="this CPU has no AVX2")
@pytest.mark.parametrize("size", SIZES)
def test_every_kind_of_cut_gives_the_right_child_and_nothing_beyond_it(size):
    first, second = parents(size)
    cuts = sorted({*range(min(size, 34)), *range(size - 3, size + 1), *range(0, size, 61)})
    for start, end in ((start, end) for start in cuts for end in cuts if start < end):
        room = np.full(size + 2 * GUARD, 9999, np.uint16)
        assert cross(first, second, room[GUARD:-GUARD], start, end)
        order, kept = np.roll(second, -end), first[start:end]
        child = np.roll([*order[~np.isin(order, kept)], *kept], end)
        assert np.array_equal(room, np.pad(child, GUARD, constant_values=9999))


@pytest.mark.parametrize(("size", "kind"), [(31, np.uint16), (1025, np.uint16), (99, np.uint32)])
def test_other_genomes_are_left_to_the_portable_path(size, kind):
    assert not cross(*parents(size, kind), child := np.zeros(size, kind), 3, 9)
    assert not child.any()


def test_ox_matches_its_twin_on_either_side_of_each_limit():
    for size in (31, 32, 100, 318, 1024, 1025):
        (rng, draws), family, child = (
            both_generators(size),
            parents(size),
            np.zeros(size, np.uint16),
        )
        for _ in range(3):
            ox(*family, child, ox_scratch(child), rng)
            assert child.tolist() == naive.ox(*(parent.tolist() for parent in family), draws)


def as_if_on(cpu, features, *checks):
    lines = ["from tests.operators.test_vector_ox import *", *checks]
    lines.append("test_ox_matches_its_twin_on_either_side_of_each_limit()")
    env = {
        "NUMBA_CPU_NAME": cpu,
        "NUMBA_CPU_FEATURES": features,
        "PYTHONPATH": os.pathsep.join(sys.path),
    }
    subprocess.run([sys.executable, "-c", "\n".join(lines)], env=os.environ | env, check=True)


def path_name():
    return getattr(path_of(cpu_target.target_context), "__name__", None)


def test_this_cpu_takes_its_widest_path():
    widest = "Avx512" if "+avx512vbmi2" in FEATURES else "Avx2" if HAS_AVX2 else None
    assert path_name() == widest


@pytest.mark.skipif(not HAS_AVX2, reason="this CPU has no AVX2")
def test_a_cpu_with_avx2_alone_breeds_the_same():
    as_if_on(
        "x86-64-v3",
        "+avx2",
        "assert path_name() == 'Avx2'",
        "[*map(test_every_kind_of_cut_gives_the_right_child_and_nothing_beyond_it, SIZES)]",
    )


def test_a_cpu_without_avx2_breeds_the_same():
    as_if_on("generic", "", "assert not cross(*parents(99), parents(99)[0], 3, 9)")
