import numpy as np
import pytest
from scipy.optimize import approx_fprime

from lekbench.tuning.model import Model, Shape
from lekbench.tuning.scores import Scores

FEATURES = np.random.default_rng(0).random((12, 3))
OWNERS = [0, 1, 1]


def model_of(candidates, pairs, scores):
    runs = Scores(candidates, pairs, scores, np.zeros(len(scores), bool), 1.0)
    return Model(FEATURES, OWNERS, runs, Shape.usual(2))


def test_the_gradient_of_the_fit_is_that_of_its_value():
    rng = np.random.default_rng(1)
    model = model_of(np.arange(40) % 12, np.arange(40) // 9, rng.normal(size=40))
    usual = Shape.usual(2).logs()
    logs = usual + rng.normal(0, 0.5, len(usual))
    by_differences = approx_fprime(logs, lambda it: model._misfit(it, usual)[0], 1e-6)
    assert model._misfit(logs, usual)[1] == pytest.approx(by_differences, rel=1e-3, abs=1e-3)


def test_a_candidate_is_not_blamed_for_meeting_hard_pairs():
    # All meet pair 0. Candidates 0 to 2, which are the best, also meet the hard pairs 1 to 4.
    candidates = np.array([*range(12), *np.repeat([0, 1, 2], 4)])
    pairs = np.array([0] * 12 + [1, 2, 3, 4] * 3)
    model = model_of(candidates, pairs, 1.0 * (candidates > 2) + 2.0 * (pairs > 0))
    assert model.estimates[:3].max() < model.estimates[3:].min()
    assert model.errors[:3].max() < model.errors[3:].min()
