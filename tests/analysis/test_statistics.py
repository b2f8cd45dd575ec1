from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013
from scipy import stats

from lekbench.analysis import compare, compare_table
from lekbench.analysis.statistics.corrections import hochberg, holm
from tests.analysis.records import runs_of, table_of


def random_rows(instances, algorithms, values):
    generator = np.random.default_rng([instances, algorithms, values])
    return generator.integers(1, values, (instances, algorithms)).astype(float)


small_tables = st.lists(
    st.lists(st.integers(1, 12), min_size=3, max_size=3), min_size=2, max_size=8
)


@pytest.mark.parametrize(("instances", "values"), list(product([3, 12, 60], [4, 10**6])))
def test_friedman_matches_scipy_with_and_without_ties(instances, values):
    rows = random_rows(instances, 4, values)
    found, expected = compare_table(table_of(rows)).friedman, stats.friedmanchisquare(*rows.T)
    assert (found.statistic, found.p) == approx((expected.statistic, expected.pvalue), rel=1e-9)


@pytest.mark.parametrize(("instances", "values"), list(product([5, 8, 14, 50, 51], [6, 10**6])))
def test_wilcoxon_matches_scipy_on_each_side_of_its_exact_range(instances, values):
    rows = random_rows(instances, 3, values)
    pairs = compare_table(table_of(rows)).wilcoxon
    assert [(pair.first, pair.second) for pair in pairs] == [("a", "b"), ("a", "c"), ("b", "c")]
    for pair in pairs:
        samples = rows[:, "abc".index(pair.first)], rows[:, "abc".index(pair.second)]
        expected = stats.wilcoxon(*samples)
        assert (pair.statistic, pair.p) == approx((expected.statistic, expected.pvalue), rel=1e-9)
    assert [pair.holm for pair in pairs] == holm([pair.p for pair in pairs])


@pytest.mark.parametrize(("seeds", "values"), list(product([2, 8, 9, 30], [5, 10**6])))
def test_mann_whitney_matches_scipy_and_a12_counts_the_pairs_won(seeds, values):
    ours, theirs = random_rows(seeds, 2, values).T
    (duel,) = compare_table({"p": {"a": ours, "b": theirs}}, control="a").mann_whitney
    assert duel.p == approx(stats.mannwhitneyu(ours, theirs).pvalue, rel=1e-9)
    assert duel.a12 == approx(np.mean([(x < y) + (x == y) / 2 for x in ours for y in theirs]))


def test_wins_ties_and_losses_are_the_controls():
    low, high = range(10), range(20, 30)
    rows = [(low, high), (low, high), (low, high), (low, low), (low, low), (high, low)]
    tally = compare_table(table_of(rows)).win_tie_loss["b"]
    assert (tally.wins, tally.ties, tally.losses) == (3, 2, 1)


def test_holm_keeps_the_maximum_and_hochberg_the_minimum():
    assert holm([0.04, 0.01, 0.03, 0.9]) == approx([0.09, 0.04, 0.09, 0.9])
    assert hochberg([0.04, 0.01, 0.03, 0.9]) == approx([0.08, 0.04, 0.08, 0.9])


def test_critical_difference_is_the_one_in_demsars_example():
    comparison = compare_table(table_of(random_rows(14, 4, 100)))
    assert comparison.critical_difference == approx(1.25, abs=0.005)


def test_bootstrap_interval_agrees_with_scipy_and_ignores_the_order_of_runs():
    objectives = 100 + np.random.default_rng(1).gamma(2, 2, 30)

    def interval(values):
        comparison = compare_table({"p": {"a": values}}, best_known={"p": 100})
        return comparison.standings[0].gap_interval

    expected = stats.bootstrap([objectives - 100], np.mean, method="percentile", rng=0)
    assert interval(objectives) == approx(tuple(expected.confidence_interval), abs=0.08)
    assert interval(objectives) == interval(objectives[::-1])


@settings(max_examples=40)
@given(small_tables, st.sampled_from([Fraction(1, 10), Fraction(7, 1000)]), st.integers(0, 5000))
def test_decimal_results_tie_where_whole_ones_do(rows, unit, offset):
    whole = compare_table(table_of(rows))
    decimal = compare_table(table_of([[float(offset + unit * x) for x in row] for row in rows]))
    assert (decimal.quade, decimal.wilcoxon) == (whole.quade, whole.wilcoxon)


@settings(max_examples=25)
@given(small_tables)
def test_maximizing_is_minimizing_the_negative(rows):
    tests = {"friedman", "quade", "post_hoc", "wilcoxon", "control"}
    negative = compare_table(table_of(-np.array(rows)), maximize=True)
    expected = compare_table(table_of(rows))
    assert negative.model_dump(include=tests) == expected.model_dump(include=tests)


def test_on_the_gap_scale_a_large_instance_no_longer_outweighs_the_others():
    table = table_of([(10, 12), (10, 13), (1010, 1000)])
    assert compare_table(table).wilcoxon[0].statistic == 3
    on_gaps = compare_table(table, scale="gap")
    assert (on_gaps.scale, on_gaps.wilcoxon[0].statistic) == ("gap", 1)


def test_a_best_value_of_zero_falls_back_to_objectives_and_says_so():
    comparison = compare_table(table_of([(0, 1), (2, 3)]), scale="gap")
    assert comparison.scale == "objective"
    assert any("The best value of p0 is 0" in text for text in comparison.warnings)


def test_one_lucky_feasible_run_does_not_rank_first():
    table = {name: {"lucky": [100, None, None], "steady": [150, 150, 150]} for name in "pq"}
    comparison = compare(runs_of(table))
    assert comparison.friedman.ranks == {"lucky": 2, "steady": 1}
    assert comparison.wilcoxon[0].better == "steady"
    assert comparison.mann_whitney[0].a12 == approx(2 / 3)


def test_standings_weigh_instances_equally_and_show_the_work():
    runs = runs_of({"p": {"a": [110]}, "q": {"a": [120, 130, 140]}}, evaluations=70, seconds=2.5)
    (standing,) = compare(runs).standings
    assert standing.mean_gap_percent == approx(20)
    assert (standing.mean_evaluations, standing.mean_seconds) == (70, 2.5)
