"""The metrics of a whole run, and the warnings on unequal CPU time."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lekbench import InputError
from lekbench.analysis import compare
from lekbench.analysis.metrics import primal_integral, time_to_target
from lekbench.engine.trace import add_point
from lekbench.schemas.budget import Budget
from lekbench.schemas.result import TracePoint
from tests.analysis.records import run

TEN_SECONDS = Budget(seconds=10)


def traced(algorithm, points, budget=TEN_SECONDS, **fields):
    """`points` are seconds and objectives. An evaluation takes 0.01 s."""
    trace = [(round(100 * seconds), seconds, objective) for seconds, objective in points]
    fields = {"seconds": 10, "cpu_seconds": 10, "trace": trace, "budget": budget} | fields
    return run(algorithm=algorithm, objective=points[-1][1] if points else None, **fields)


def means(runs, metric):
    return [measurement.mean for measurement in compare(runs, metric=metric).measurements]


@pytest.mark.parametrize(
    "budget", [TEN_SECONDS, Budget(cpu_seconds=10), Budget(evaluations=1000), Budget(generations=5)]
)
def test_the_primal_integral_by_hand(budget):
    runs = [traced("a", [(1, 200), (3, 125), (8, 100)], budget), traced("b", [], budget)]
    assert means(runs, "primal_integral") == pytest.approx([(1 + 2 * 0.5 + 5 * 0.2) / 10, 1])


def test_a_run_that_stops_early_keeps_its_gap_and_a_late_answer_gains_nothing():
    runs = [traced("a", [(1, 125)], seconds=1), traced("b", [(10.1, 100)], seconds=10.1)]
    assert means(runs, "primal_integral") == pytest.approx([(1 + 9 * 0.2) / 10, 1])


def test_a_result_that_beats_the_best_known_value_becomes_the_reference():
    runs = [traced("a", [(0, 100)]), traced("b", [(0, 80)])]
    assert means(runs, "primal_integral") == pytest.approx([0.2, 0])


def test_both_metrics_follow_a_maximised_objective():
    runs = [traced("a", [(2, 50), (6, 100)], maximize=True)]
    assert means(runs, "primal_integral") == pytest.approx([(2 + 4 * 0.5) / 10])
    assert means(runs, "time_to_target") == [6]


@given(st.dictionaries(st.integers(0, 12), st.integers(0, 50)), st.integers(-50, 50))
def test_the_primal_integral_matches_a_sum_over_seconds(found, best):
    moments = sorted(found)
    values = sorted((best + extra for extra in found.values()), reverse=True)

    def gap(second):
        so_far = [value for at, value in zip(moments, values, strict=True) if at <= second]
        if not so_far or so_far[-1] * best < 0:
            return 1
        return abs(so_far[-1] - best) / (max(abs(so_far[-1]), abs(best)) or 1)

    expected = sum(map(gap, range(10))) / 10
    integral = primal_integral(np.array(moments, float), np.array(values, float), best, 10)
    assert integral == pytest.approx(expected)


def test_the_metric_decides_the_verdict():
    courses = {"early": [(0.1, 101)], "late": [(9, 100)]}
    runs = [traced(name, courses[name], instance=f"p{i}") for i in range(8) for name in courses]
    metrics = ("objective", "primal_integral", "time_to_target")
    assert [compare(runs, metric=metric).winner for metric in metrics] == ["late", "early", "late"]


def test_runs_that_miss_the_target_rank_last_however_fast_the_others_were():
    courses = {"slow": [[(9, 110)], [(9, 105)]], "fickle": [[(1, 100)], [(1, 111)]]}
    runs = [
        traced(name, points, Budget(seconds=10, target=110), instance=f"p{i}", seed=seed)
        for i in range(8)
        for name in courses
        for seed, points in enumerate(courses[name])
    ]
    comparison = compare(runs, metric="time_to_target")
    assert comparison.winner == "slow"
    assert [(one.mean, one.misses) for one in comparison.measurements[:2]] == [(9, 0), (1, 1)]
    assert any("missed by 8 runs of fickle" in warning for warning in comparison.warnings)


def test_what_a_metric_cannot_be_computed_from_is_refused():
    with pytest.raises(InputError, match="needs one kind of budget"):
        means([traced("a", []), traced("b", [], Budget(evaluations=5))], "primal_integral")
    with pytest.raises(InputError, match="different targets"):
        means(
            [traced(n, [], Budget(seconds=1, target=len(n))) for n in ("a", "bb")], "time_to_target"
        )
    with pytest.raises(InputError, match="did you mean 'primal_integral'"):
        means([traced("a", [])], "primal-integral")


def test_a_thinned_trace_keeps_times_to_two_percent_even_where_evaluations_are_few():
    # A fast start, and then each evaluation takes long.
    moments, values = np.geomspace(0.001, 10, 20_000), np.linspace(200, 100, 20_000)
    trace = []
    for count, (seconds, value) in enumerate(zip(moments, values, strict=True)):
        add_point(trace, TracePoint(10**6 + count, seconds, value), timed=True)
    _, kept_moments, kept_values = np.array(trace).T
    assert len(trace) < 500
    for target in range(100, 200):
        exact = time_to_target(moments, values, target)
        assert exact <= time_to_target(kept_moments, kept_values, target) <= 1.021 * exact
    exact = primal_integral(moments, values, 100, 10)
    assert primal_integral(kept_moments, kept_values, 100, 10) == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize(
    ("budget", "cpu_seconds", "words"),
    [
        (TEN_SECONDS, 2.8, "odd got 28% of a core in 1 of 1 runs"),
        (TEN_SECONDS, 19, "odd used 1.9 cores in 1 of 1 runs"),
        (Budget(seconds=10, cpu_seconds=5), 2.8, "odd got 28%"),
        (TEN_SECONDS, 9.5, None),
        (TEN_SECONDS, None, None),
        (Budget(cpu_seconds=2.8), 2.8, None),
        (Budget(seconds=60, cpu_seconds=2.8), 2.8, None),
        (Budget(evaluations=1000), 2.8, None),
    ],
)
def test_unequal_cpu_time_is_flagged_where_the_wall_clock_decided(budget, cpu_seconds, words):
    runs = [traced("even", [(1, 100)], budget), traced("odd", [], budget, cpu_seconds=cpu_seconds)]
    flagged = [warning for warning in compare(runs).warnings if " core" in warning]
    assert [words in warning for warning in flagged] == [True] * bool(words)
    assert "even" not in "".join(flagged)
