"""The compiled cost of an assignment against its definition."""

from hypothesis import given
from hypothesis import strategies as st

from lekbench.jit.moves import MOVES
from tests import naive
from tests.kernel_cases import genes, states
from tests.problems.qap.cases import instances, naive_cost
from tests.problems.test_costs import cost, cost_if_moved, shuffled


@given(instances(), st.sampled_from(list(MOVES)), states)
def test_the_cost_and_every_move_match_the_definition(instance, move, state):
    locations, data = shuffled(instance, state), instance.kernel_data()
    assert cost(data, genes(locations)) == naive_cost(instance, locations)
    assert instance.evaluate(instance.decode(locations)).objective == naive_cost(
        instance, locations
    )
    first = state % instance.size
    for second in range(instance.size):
        found = cost_if_moved(data, genes(locations), MOVES[move], first, second)
        assert found == naive_cost(instance, naive.moved(locations, move, first, second))
