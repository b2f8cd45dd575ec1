import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lekbench.problems.cvrp.kernels import split_cost
from tests.problems.cvrp.routing_cases import naive_split_cost, small_instances


@given(small_instances(), st.data())
def test_the_kernel_and_the_decoder_match_the_naive_split(instance, drawn):
    data = instance.kernel_data()
    for _ in range(2):  # The second finds the scratch dirty.
        genome = drawn.draw(st.permutations(range(instance.size)))
        routes, expected = instance.decode(genome), naive_split_cost(instance, genome)
        assert split_cost(data, np.array(genome, np.uint16)) == expected
        assert instance.evaluate(routes).objective == expected
        assert instance.encode(routes) == genome
