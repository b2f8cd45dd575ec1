import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lekbench.operators import real
from tests import naive
from tests.kernel_cases import both_generators, genes, sizes, states


def vectors(count, size, state):
    return np.random.default_rng(state).uniform(-2, 3, (count, size))


@given(sizes, states)
def test_blend_matches_its_twin(size, state):
    (rng, draws), (brood, bird, mate) = both_generators(state), vectors(3, size, state)
    expected = brood + 1.5 * np.array(draws.uniforms(size)) * (mate - bird)
    real.blend(brood, bird, mate, 1.5, rng)
    assert brood.tolist() == expected.tolist()


@given(sizes, states, st.sampled_from([0.3, 0.0, 0.75, 1.0]))
def test_a_chaotic_blend_follows_the_logistic_map_and_leaves_its_fixed_points(size, state, start):
    (rng, draws), (brood, bird, mate) = both_generators(state), vectors(3, size, state)
    value, expected = start if start == 0.3 else draws.uniform(), []
    for gene in range(size):
        value = 4 * value * (1 - value)
        expected.append(brood[gene] + 2.0 * value * (mate[gene] - bird[gene]))
    chaos = np.array([start])
    real.blend_chaotically(brood, bird, mate, 2.0, chaos, rng)
    assert (brood.tolist(), chaos[0]) == (expected, value)


@given(sizes, states)
def test_perturbation_matches_its_twin(size, state):
    (rng, draws), (vector,) = both_generators(state), vectors(1, size, state)
    chosen, up, down = (np.array(draws.uniforms(size)) for _ in range(3))
    expected = np.where(chosen < 0.5, vector + 0.01 * (up - down) * vector, vector)
    real.perturb(vector, 0.01, 0.5, rng)
    assert vector.tolist() == expected.tolist()


@given(sizes, states)
def test_a_stray_gene_returns_near_the_side_it_left_by(size, state):
    (rng, draws), (vector,) = both_generators(state), vectors(1, size, state)
    inward = 0.25 * np.array(draws.uniforms(size))
    expected = np.select([vector < 0, vector > 1], [inward, 1 - inward], vector)
    real.confine(vector, real.Box(np.zeros(size), np.ones(size), np.full(size, 0.25)), rng)
    assert vector.tolist() == expected.tolist()


def test_the_vector_stream_is_uniform_and_uncorrelated():
    rng, rows = both_generators(0)[0], np.zeros((2000, 50))
    for row in rows:
        real.blend(row, np.zeros(50), np.ones(50), 1.0, rng)
    assert np.histogram(rows, 10, (0, 1))[0] == pytest.approx(10_000, rel=0.04)
    assert np.abs(np.corrcoef(rows.T) - np.eye(50)).max() < 0.1


@given(
    sizes | st.sampled_from([256, 700]), st.integers(1, 5), st.sampled_from([1, 1e-7, 0]), states
)
def test_keys_read_as_their_twin_even_when_crowded_or_tied(size, berths, spread, state):
    random = np.random.default_rng(state)
    shares = random.choice([0, 0.5, 1], size) + spread * random.uniform(-0.5, 0.5, size)
    keys = np.clip(shares, 0, 1) * berths + (berths > 1)
    reader = real.key_reader(genes(range(size + berths - 1)), berths)
    real.read_keys(keys, reader)
    expected = naive.queues_of_keys(keys, berths)
    if berths == 1:
        expected = [sorted(range(size), key=keys.__getitem__)]
    assert naive.queues_of_genome(reader.genome.tolist(), size) == expected
    assert sorted(reader.genome) == list(range(size + berths - 1))
