from collections import Counter

from lekbench_api.window import Window
from lekbench_store.queue import waiting_lanes
from lekbench_store.workers import Pool
from tests.service import POOL


def fill(store, window, room):
    """The experiments of the messages that go out next."""
    lanes = waiting_lanes(store.conn)
    pool = Pool(POOL, [lane.solver_id for lane in lanes], room)
    messages = window.fill(store.conn, pool, lanes, room)
    return [(message, store.claim(message)) for message in messages]


def test_a_newcomer_catches_up_and_then_shares_equally(store):
    window, sweep = Window(), store.submit(seeds=1000, algorithms=["ga", "pso"])
    fill(store, window, 4)
    newcomer = store.submit(seeds=1000, reuse=False)
    assert Counter(claim.experiment_id for _, claim in fill(store, window, 4)) == {newcomer: 4}
    shares = Counter(claim.experiment_id for _, claim in fill(store, window, 10))
    assert abs(shares[sweep] - shares[newcomer]) <= 2


def test_experiments_take_turns_at_a_single_slot(store):
    window, experiments = Window(), [store.submit(reuse=False) for _ in range(3)]
    turns = []
    for _ in range(6):
        [(message, claim)] = fill(store, window, 1)
        store.finish(message, claim)
        turns.append(claim.experiment_id)
    assert turns == experiments * 2


def test_room_that_a_small_experiment_leaves_goes_to_the_others(store):
    store.submit(seeds=1, reuse=False)
    store.submit(seeds=4, algorithms=["ga", "pso", "dbmo"], reuse=False)
    assert len(fill(store, Window(), 12)) == 12


def test_algorithms_alternate_and_no_place_in_the_order_is_anyones_own(store):
    store.submit(seeds=20, algorithms=["dbmo", "ga", "pso"], instances=["uniform-50", "port-25x5"])
    window = Window()
    claims = [claim for room in (1, 7, 2, 110) for _, claim in fill(store, window, room)]
    blocks = [claims[start : start + 3] for start in range(0, 120, 3)]
    for block in blocks:
        assert len({claim.setup_id for claim in block}) == 3
        assert len({(claim.content_id, claim.seed) for claim in block}) == 1
    assert [claim.seed for claim in claims] == sorted(list(range(20)) * 6)
    openers = Counter(block[0].algorithm for block in blocks)
    assert len(openers) == 3
    assert min(openers.values()) >= 7


def test_variants_alternate_once_each_kernel_has_been_sent_to_a_slot_of_its_own(store):
    algorithms = [{"name": "ga", "grid": {"elites": [1, 2, 3]}}, "dbmo"]
    store.submit(algorithms=algorithms, instances=["uniform-50", "uniform-100", "port-25x5"])
    claims = [claim for _, claim in fill(store, Window(), 36)]
    assert len({(claim.algorithm, claim.version, claim.content_id) for claim in claims[:4]}) == 4
    assert len({claim.content_id for claim in claims[:4]}) == 2
    assert sorted(claim.algorithm for claim in claims[:4]) == ["dbmo", "dbmo", "ga", "ga"]
    assert [claim.seed for claim in claims] == sorted([0, 1, 2] * 12)
    assert all(len({c.setup_id for c in claims[at : at + 4]}) == 4 for at in range(12, 36, 4))
