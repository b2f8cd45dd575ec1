import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lekbench.jit.moves import MOVES, apply_move, undo_move
from lekbench.jit.rng import shuffle
from lekbench.operators.climb import climb, guided_climb, joining_move
from lekbench.operators.mppmx import mppmx, mppmx_scratch
from lekbench.operators.ox import linear_ox, ox, ox_scratch
from lekbench.operators.swaps import apply_swaps, swap_toward
from tests import naive
from tests.kernel_cases import both_generators, dirtied, families, genes, matrices, states, tsp

moves = st.sampled_from(list(MOVES))


def inverses(genomes):
    return genes(np.argsort(genomes, axis=-1))


@given(families(st.just(1)), states)
def test_shuffle_matches_its_twin(family, state):
    (rng, draws), genome = both_generators(state), genes(family[0])
    shuffle(genome, rng)
    assert genome.tolist() == draws.shuffled(family[0])
    assert rng[0] == draws.state


def test_shuffle_makes_every_order_equally_often():
    rng, counts = both_generators(1)[0], {}
    for _ in range(24_000):
        genome = genes(range(4))
        shuffle(genome, rng)
        counts[genome.tobytes()] = counts.get(genome.tobytes(), 0) + 1
    assert len(counts) == 24
    assert all(880 < count < 1120 for count in counts.values())


@given(families(st.just(1)), moves, st.data())
def test_a_move_matches_its_twin_and_can_be_undone(family, move, data):
    genome = genes(family[0])
    first, second = (data.draw(st.integers(0, len(genome) - 1)) for _ in range(2))
    apply_move(genome, MOVES[move], first, second)
    assert genome.tolist() == naive.moved(family[0], move, first, second)
    undo_move(genome, MOVES[move], first, second)
    assert genome.tolist() == family[0]


@pytest.mark.parametrize("crossover", [ox, linear_ox])
@given(families(st.just(2)), states)
def test_order_crossover_matches_its_twin(crossover, family, state):
    (rng, draws), child = both_generators(state), genes(family[0]) * 0
    crossover(*map(genes, family), child, dirtied(ox_scratch(child)), rng)
    assert child.tolist() == naive.ox(*family, draws, linear=crossover is linear_ox)
    assert sorted(child) == sorted(family[0])


@given(families(st.integers(2, 6)), states)
def test_mppmx_matches_its_twin(family, state):
    (rng, draws), child = both_generators(state), genes(family[0]) * 0
    rows, scratch = np.arange(len(family), dtype=np.uint32), mppmx_scratch(child, len(family))
    changed = mppmx(genes(family), inverses(family), rows, child, dirtied(scratch), rng)
    assert child.tolist() == naive.mppmx(family, draws)
    assert sorted(child) == sorted(family[0])
    assert changed or child.tolist() == family[0]


@given(families(st.just(2)), st.sampled_from([0.0, 0.4, 1.0]), states)
def test_swaps_toward_a_goal_match_their_twin_and_replay(family, chance, state):
    (rng, draws), (genome, goal) = both_generators(state), map(genes, family)
    places, made = inverses(genome), genes(np.zeros((len(genome), 2)))
    count = swap_toward(genome, places, goal, chance, made, rng)
    assert (genome.tolist(), made[:count].tolist()) == naive.swap_toward(*family, chance, draws)
    assert places.tolist() == inverses(genome).tolist()
    replayed = genes(family[0])
    apply_swaps(replayed, made[:count])
    assert replayed.tolist() == genome.tolist()


@given(matrices(), moves, st.integers(0, 9), states)
def test_climb_matches_its_twin(matrix, move, most_tries, state):
    (rng, draws), start = both_generators(state), list(range(len(matrix)))
    genome, data = genes(start), tsp(matrix=matrix).kernel_data()
    found = climb(data, genome, naive.tour_length(matrix, start), MOVES[move], most_tries, rng)
    tour, tries = naive.climb(
        lambda t: naive.tour_length(matrix, t), start, move, most_tries, draws
    )
    assert (genome.tolist(), found) == (tour, (naive.tour_length(matrix, tour), tries))


@given(moves, st.integers(0, 8), st.integers(0, 8), st.sampled_from([-1, 1]))
def test_a_joining_move_makes_two_genes_neighbours(move, place, other, side):
    if abs(place - other) > 1:
        genome = naive.moved(range(9), move, *joining_move(MOVES[move], place, other, side, 9))
        distance = (genome.index(other) - genome.index(place)) % 9
        assert distance in ((1, 8) if move == "reverse" else (side % 9,))


@given(matrices(), moves, states)
def test_a_guided_climb_ends_at_a_better_neighbour_or_where_it_began(matrix, move, state):
    (rng, draws), start = both_generators(state), list(range(len(matrix)))
    others, genome = genes([draws.shuffled(start) for _ in range(3)]), genes(start)
    before, data = naive.tour_length(matrix, start), tsp(matrix=matrix).kernel_data()
    guides = (others, inverses(others), genes(start))
    cost, tries = guided_climb(data, genome, before, MOVES[move], 5, guides, rng)
    assert cost == naive.tour_length(matrix, genome.tolist())
    if cost < before:
        assert genome.tolist() in [naive.moved(start, move, a, b) for a in start for b in start]
    else:
        assert (genome.tolist(), tries) == (start, 5)
