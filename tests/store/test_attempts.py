from concurrent.futures import ThreadPoolExecutor

import pytest

from lekbench_store import attempts, queue
from lekbench_store.control import cancel_experiment, retry_experiment
from lekbench_store.experiments import fold_tallies
from lekbench_store.runs import get_run


@pytest.fixture
def one_run(store):
    return store.submit(seeds=1)


def test_a_duplicated_message_is_claimed_once(store, one_run):
    [message] = store.issue(one_run)

    def claim(worker):
        with store.engine.begin() as conn:
            return attempts.claim(conn, message, worker, 60)

    with ThreadPoolExecutor() as threads:
        claims = list(threads.map(claim, "abcd"))
    assert [claim.attempt for claim in claims if claim] == [1]


def test_a_message_that_was_sent_again_is_void(store, one_run):
    [lost] = store.issue(one_run)
    queue.void_tickets(store.conn, [lost.ticket])
    [again] = store.issue(one_run)
    assert store.claim(lost) is None
    assert store.claim(again).attempt == 1


def test_a_superseded_attempt_can_neither_renew_nor_finish_nor_fail(store, one_run):
    late, late_claim = store.start(one_run, lease=-1)
    assert attempts.expire_leases(store.conn, 5) == {late.run_id: "queued"}
    current = store.start(one_run)
    assert attempts.renew(store.conn, {late: 0.5, current[0]: 0.1}, 60) == {late}
    assert not store.finish(late, late_claim, 1)
    attempts.fail(store.conn, late, "too late")
    assert store.finish(*current, 2)
    run = get_run(store.conn, late.run_id)
    assert (run.objective, run.attempts, run.error) == (2, 2, None)


def test_a_finished_run_never_changes(store, one_run):
    message, claim = store.start(one_run, lease=-1)
    assert store.finish(message, claim, 7)
    before = get_run(store.conn, message.run_id)
    assert not store.finish(message, claim, 1)
    attempts.lose(store.conn, message, "a crash", 5)
    attempts.expire_leases(store.conn, 5)
    store.control(cancel_experiment, one_run)
    store.control(retry_experiment, one_run)
    assert get_run(store.conn, message.run_id) == before
    assert store.value("SELECT count(*) FROM results") == 1


def test_a_heartbeat_keeps_the_lease_and_carries_progress(store, one_run):
    message, _ = store.start(one_run, lease=-1)
    assert attempts.renew(store.conn, {message: 0.25}, 60) == set()
    assert attempts.expire_leases(store.conn, 5) == {}
    assert store.status(one_run).progress == 0.25


def test_time_left_waits_for_work_to_judge_by(store):
    experiment = store.submit(seeds=3)
    message, _ = store.start(experiment)
    store.value("UPDATE runs SET started_at = now() - interval '1 hour' RETURNING 1")
    attempts.renew(store.conn, {message: 1e-6}, 60)
    assert store.status(experiment).seconds_left is None
    attempts.renew(store.conn, {message: 0.5}, 60)
    assert store.status(experiment).seconds_left == pytest.approx(5 * 3600, rel=0.05)


def test_the_last_attempt_fails_the_run_with_the_reason(store, one_run):
    for state in ("queued", "failed"):
        message, _ = store.start(one_run, lease=-1)
        assert attempts.expire_leases(store.conn, 2) == {message.run_id: state}
    assert "attempt 2 of 2 on by-hand ended: its lease" in get_run(store.conn, message.run_id).error
    assert store.status(one_run).state == "failed"


def test_any_text_can_be_stored_as_an_error(store, one_run):
    message, _ = store.start(one_run)
    attempts.fail(store.conn, message, "a\0b\udc80" + "c" * 10**6, "d" * 10**6)
    run = get_run(store.conn, message.run_id)
    assert run.error.startswith(r"a\0b\udc80c")
    assert len(run.error + run.traceback) < 30_000


def test_nothing_is_written_once_the_schema_has_moved_on(store):
    experiment = store.submit()
    running, [sent] = store.start(experiment), store.issue(experiment)
    store.value("UPDATE alembic_version SET version_num = '9999' RETURNING 1")
    assert not store.finish(*running)
    assert store.claim(sent) is None


def test_cancel_keeps_finished_runs_and_retry_queues_only_the_rest(store):
    experiment = store.submit(seeds=5)
    store.complete(experiment, [10])
    attempts.fail(store.conn, store.start(experiment)[0], "a fault")
    running, [sent] = store.start(experiment), store.issue(experiment)
    store.control(cancel_experiment, experiment)
    assert not store.finish(*running)
    assert store.claim(sent) is None
    assert store.counts(experiment) == {"succeeded": 1, "failed": 1, "cancelled": 3}
    assert store.status(experiment).state == "failed"
    store.control(retry_experiment, experiment)
    fold_tallies(store.conn)
    assert store.counts(experiment) == {"succeeded": 1, "queued": 4}
    assert store.status(experiment).finished_at is None
    store.complete(experiment, [11, 12, 13, 14])
    assert store.status(experiment).state == "succeeded"
