from collections import Counter
from math import inf

import pytest
from threadpoolctl import threadpool_info

from lekbench import InputError
from lekbench.tuning.outcome import outcome_of
from lekbench.tuning.pairs import pairs_for, set_aside
from lekbench.tuning.race import Race
from tests.tuning.landscapes import Interrupted, drive, excess, new_race, noisy


@pytest.fixture(scope="module")
def finished():
    race = new_race()
    assert drive(race)
    return race


def test_the_winner_is_near_the_optimum_and_the_idle_parameters_do_not_matter(finished):
    outcome = outcome_of(finished)
    assert excess(outcome.params) < 0.05 < 0.9 < excess({})
    assert next(iter(outcome.importance)) == "size"
    assert outcome.importance["idle"] + outcome.importance["reach"] < 0.05
    assert outcome.leaders[-1] == (150, outcome.winner)


def test_the_workers_wait_for_one_model_between_the_race_and_its_test(finished, monkeypatch):
    def model(known):
        threads.append({pool["num_threads"] for pool in threadpool_info()})
        return Race.model(finished, known)

    threads = []
    monkeypatch.setattr(finished, "model", model)
    *earlier, _ = outcome_of(finished).leaders
    assert threads == [{1}]
    assert len(earlier) == 15
    assert earlier == [(runs, finished.winner(model(runs))) for runs, _ in earlier]


def test_the_defaults_enter_and_no_run_is_repeated_or_outside_the_space(finished):
    assert finished.candidates[0] == {}
    assert finished.entries[0].candidate == 0
    assert len(set(finished.entries)) == len(finished.entries) == 150
    for point in finished.candidates[1:]:
        assert type(point["size"]) is int
        assert 1 <= point["size"] <= 1000
        assert ("reach" in point) == (point["move"] == "far")


def test_finalists_meet_on_common_pairs(finished):
    most = Counter(entry.candidate for entry in finished.entries).most_common(2)
    first, second = ({p for c, p in finished.entries if c == it} for it, _ in most)
    assert len(second) >= 5
    assert second <= first


@pytest.mark.parametrize("workers", [7, 1000])
def test_the_number_of_workers_changes_nothing(finished, workers):
    race = new_race()
    drive(race, batch=workers)
    assert (race.candidates, race.entries) == (finished.candidates, finished.entries)


@pytest.mark.parametrize("position", [1, 80, 140])
def test_a_race_goes_on_from_its_stored_runs_as_if_it_had_never_stopped(finished, position):
    stopped, resumed = new_race(), new_race()
    with pytest.raises(Interrupted):
        drive(stopped, stop_after=position)
    resumed.add(stopped.candidates, stopped.entries)
    drive(resumed, batch=1000)
    assert outcome_of(resumed) == outcome_of(finished)


def test_another_seed_gives_another_race(finished):
    assert new_race(seed=1).plan()[0] != new_race().plan()[0]


@pytest.mark.parametrize(("runs", "parallel"), [(40, None), (41, 1), (67, 22), (103, 5)])
def test_runs_are_spent_and_never_exceeded(runs, parallel):
    race = new_race(runs=runs, parallel=parallel)
    drive(race)
    assert len(race.costs) == len(race.entries) == runs


def test_a_candidate_that_is_invalid_or_sometimes_fails_loses():
    def cost(point, pair):
        is_fragile = point.get("rate", 1) < 0.5
        return inf if is_fragile and pair.seed % 2 else noisy(point, pair)

    race = new_race(lambda point: "too small" if point["size"] < 30 else None)
    assert drive(race, cost)
    assert min(point["size"] for point in race.candidates[1:]) >= 30
    assert inf in race.costs
    assert outcome_of(race).params["rate"] >= 0.5


def test_an_instance_on_which_all_fail_harms_nobody():
    race = new_race()
    assert drive(race, lambda point, pair: inf if pair.instance == "c" else noisy(point, pair))
    assert excess(outcome_of(race).params) < 0.1


def test_if_all_fail_the_race_stops_early():
    race = new_race(runs=1000)
    assert not drive(race, lambda point, pair: inf)
    assert len(race.entries) <= 250


def test_a_space_without_a_valid_candidate_is_refused_with_the_cause():
    with pytest.raises(InputError, match="no candidate to try: never"):
        new_race(lambda point: "never").plan()


@pytest.mark.parametrize("shift", [0, -1, -5], ids=["positive", "across zero", "negative"])
def test_the_sign_of_the_costs_does_not_matter(shift):
    race = new_race()
    drive(race, lambda point, pair: noisy(point, pair._replace(instance="a")) + shift)
    assert excess(outcome_of(race).params) < 0.1


def test_where_all_tie_the_defaults_win():
    race = new_race()
    assert drive(race, lambda point, pair: 7.0)
    outcome = outcome_of(race)
    assert outcome.winner == 0
    assert outcome.params == {"size": 200, "rate": 0.9, "move": "none", "idle": 0.5}
    assert set(outcome.importance.values()) == {0}


def test_a_space_of_two_settings_races_both():
    race = new_race(space={"eager": [False, True]}, runs=30)
    drive(race, lambda point, pair: 10 - point.get("eager", False) + pair.seed % 3)
    assert race.candidates == [{}, {"eager": True}]
    assert outcome_of(race).winner == 1


def test_a_third_is_set_aside_by_the_seed_and_the_tests_seeds_are_never_raced():
    names = list("abcdefghi")
    raced, unseen = set_aside(names, 0)
    assert (len(unseen), sorted(raced + unseen)) == (3, names)
    assert len({tuple(set_aside(names, seed)[1]) for seed in range(5)}) > 1
    pairs = pairs_for(raced, 0)
    assert sorted(pair.instance for pair in pairs[:6]) == raced
    assert 1000 < min(pair.seed for pair in pairs) < max(pair.seed for pair in pairs) < 2**31
    with pytest.raises(InputError, match="at least two"):
        set_aside(["a"], 0)
