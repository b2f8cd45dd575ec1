import numba
import numpy as np
import pytest
from scipy.optimize import Bounds

import lekbench

BOX = [(-5, 5)] * 4


def bowl(x, centre):
    return ((x - centre) ** 2).sum() - 7


def test_it_finds_a_negative_minimum_and_a_jitted_function_gives_the_same():
    plain = lekbench.minimize(bowl, BOX, (1.5,), seed=1, maxiter=80)
    assert plain.x == pytest.approx(1.5, abs=1e-3)
    assert (plain.success, plain.nit, plain.nfev) == (True, 80, 16_200)
    assert plain.fun == bowl(plain.x, 1.5)
    jitted = lekbench.minimize(
        numba.njit(bowl), Bounds([-5] * 4, [5] * 4), (1.5,), seed=1, maxiter=80
    )
    assert jitted.x.tolist() == plain.x.tolist()


@pytest.mark.parametrize("maxfev", [1, 31, 1000])
def test_it_keeps_to_its_bounds_and_its_evaluations(maxfev):
    seen = []

    def slope(x):
        seen.append(x.copy())
        x += 100  # Harmless: it is a copy.
        return seen[-1].sum()

    result = lekbench.minimize(
        slope, [(0, 1), (2, 2)], seed=0, maxfev=maxfev, options={"population": 30}
    )
    assert len(seen) == result.nfev == maxfev
    assert all(0 <= x <= 1 and y == 2 for x, y in seen)
    assert result.fun == min(map(sum, seen)) == result.x.sum()


def test_nan_ranks_last():
    result = lekbench.minimize(lambda x: np.nan if x[0] < 1 else x[0], [(0, 2)], seed=0, maxiter=30)
    assert result.fun == pytest.approx(1, abs=1e-3)
    assert not lekbench.minimize(lambda x: np.nan, [(0, 2)], maxiter=2).success


def test_a_callback_can_stop_it():
    result = lekbench.minimize(bowl, BOX, (0,), callback=lambda so_far: so_far.nit == 3)
    assert (result.nit, result.success) == (3, False)


@pytest.mark.parametrize("bounds", [[], [(1, 0)], [(0, np.inf)], [(0, None)], [(0, 1, 2)], "ab"])
def test_bad_bounds_are_refused(bounds):
    with pytest.raises(lekbench.InputError, match="one finite pair"):
        lekbench.minimize(bowl, bounds)
