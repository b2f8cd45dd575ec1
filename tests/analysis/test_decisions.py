from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from lekbench.analysis import compare, compare_table
from lekbench.analysis.results import Results
from lekbench.analysis.statistics import decisions, one_instance
from lekbench.analysis.statistics.signed_ranks import hodges_lehmann, signed_rank_p
from tests.analysis.records import runs_of, table_of

rows_of_three = st.lists(
    st.lists(st.integers(-4, 4), min_size=3, max_size=3), min_size=2, max_size=9
)


def between(comparison, *names):
    (found,) = (d for d in comparison.decisions if {d.ahead, d.behind} == set(names))
    return found


def alone(decision):
    return decision.model_dump(exclude={"p", "significant"})


@pytest.mark.parametrize("instances", [6, 30, 100, 400])
def test_p_is_scipys_on_the_relative_differences(instances):
    rows = np.random.default_rng(0).lognormal([0, 0.1], 0.3, (instances, 2))
    method = "exact" if instances <= 100 else "asymptotic"
    differences = np.diff(rows)[:, 0] / rows.max(axis=1)
    expected = stats.wilcoxon(differences, method=method, correction=True).pvalue
    assert compare_table(table_of(rows)).decisions[0].p == pytest.approx(expected, rel=1e-6)


@settings(max_examples=30)
@given(st.lists(st.sampled_from([-3, -2, -1, 1, 2, 3]), min_size=1, max_size=9))
def test_p_with_ties_counts_all_the_ways_to_give_signs(differences):
    ranks = stats.rankdata(np.abs(differences))
    signed = np.sign(differences) * ranks
    sums = np.array(list(product([-1, 1], repeat=len(ranks)))) @ ranks
    assert signed_rank_p(signed) == pytest.approx(np.mean(abs(sums) >= abs(signed.sum())))


def test_the_estimate_and_its_interval_are_those_of_hollander_and_wolfe():
    before = np.array([1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30])
    after = np.array([0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29])
    assert hodges_lehmann(before - after, 0.05) == (
        pytest.approx(0.46),
        pytest.approx((0.01, 0.786)),
    )
    assert hodges_lehmann(before[:5], 0.05)[1] is None


def test_the_estimate_from_quantiles_is_close_to_the_whole_one():
    values = np.random.default_rng(0).gamma(2, 1, 1500)
    averages = np.add.outer(values, values)[np.triu_indices(1500)] / 2
    share = 1.96 / np.sqrt(3 * 1500)
    typical, interval = hodges_lehmann(values, 0.05)
    expected = np.quantile(averages, [0.5, 0.5 - share, 0.5 + share])
    assert [typical, *interval] == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("better", "worse", "percent"),
    [(80, 100, 20), (-100, -80, 20), (0, 5, 100), (-5, 0, 100), (-1, 300, 100), (0, 0, 0)],
)
def test_the_difference_is_sound_at_zero_and_below(better, worse, percent):
    (decision,) = compare_table(table_of([(better, worse)] * 2)).decisions
    assert (decision.ahead, decision.difference_percent) == ("a", pytest.approx(percent))


@settings(max_examples=25)
@given(rows_of_three)
def test_a_pair_depends_on_neither_the_pool_nor_the_sizes_of_the_instances(rows):
    pool = table_of(rows)
    del pool["p0"]["c"]
    pair = table_of([np.array(row[:2]) * 0.7**index for index, row in enumerate(rows)])
    found, expected = (alone(between(compare_table(t), "a", "b")) for t in (pool, pair))
    assert found == {key: pytest.approx(value, abs=1e-9) for key, value in expected.items()}


@settings(max_examples=15)
@given(rows_of_three)
def test_maximised_instances_among_minimised_ones_count_as_their_negatives(rows):
    plain = runs_of(table_of([[[x, x + 1] for x in row] for row in rows]), best_known=-9)
    flipped = [
        run.model_copy(update={"objective": -run.objective, "best_known": 9, "maximize": True})
        if run.instance == "p1"
        else run
        for run in plain
    ]
    mixed, words = compare(flipped), {"verdict", "maximized"}
    assert mixed.model_dump(exclude=words) == compare(plain).model_dump(exclude=words)
    assert "Higher is better on p1, and lower on the other instances." in mixed.verdict


def test_feasibility_outranks_any_objective_and_two_failures_tie():
    table = {f"p{i}": {"lucky": [1, None], "steady": [9, 9]} for i in range(7)}
    table["other"] = {"lucky": [0, 0], "steady": [9, 9]}
    table["none"] = {"lucky": [None, None], "steady": [None, None]}
    (found,) = compare(runs_of(table)).decisions
    assert (found.ahead, found.p) == ("steady", 4 / 2**8)
    assert (found.wins, found.ties, found.losses, found.by_feasibility) == (7, 1, 1, 7)


@pytest.mark.parametrize(("algorithms", "needed"), [(2, 6), (3, 7), (4, 8), (5, 9), (21, 14)])
def test_the_instances_needed_are_just_enough(algorithms, needed):
    row = {f"a{index}": index + 1 for index in range(algorithms)}
    short, enough = (compare_table(dict.fromkeys(range(n), row)) for n in (needed - 1, needed))
    assert (short.winner, enough.winner) == (None, "a0")
    assert f"takes at least {needed} instances" in short.verdict[1]
    assert "told apart" not in " ".join(short.verdict)


def test_on_one_instance_the_runs_decide_every_pair():
    samples = {"a": range(100, 110), "b": range(200, 210), "c": range(201, 211)}
    comparison = compare_table({"p": samples})
    expected = stats.mannwhitneyu(samples["a"], samples["b"]).pvalue
    assert (comparison.decided_across, comparison.winner) == ("runs", "a")
    assert between(comparison, "a", "b").p == pytest.approx(3 * expected)
    assert between(comparison, "a", "b").difference_percent == pytest.approx(48.9, abs=0.1)
    assert not between(comparison, "b", "c").significant


@pytest.mark.parametrize("control", [None, "v3", "v500"])
def test_of_a_thousand_variants_the_best_are_decided_and_all_pairs_are_counted(control):
    ranked = [f"v{index}" for index in range(1000)]
    results = Results.of_table({i: {v: int(v[1:]) for v in ranked} for i in range(30)}, {}, False)
    found = decisions.across_instances(results, ranked, 0.05, control)
    expected = {*combinations(ranked[:10], 2), *product({"v0", control or "v0"}, ranked)}
    pairs = [frozenset((d.ahead, d.behind)) for d in found]
    assert sorted(pairs, key=sorted) == sorted(
        {frozenset(pair) for pair in expected if pair[0] != pair[1]}, key=sorted
    )
    assert found[0].p == pytest.approx(499_500 * 2 / 2**30)


def studies(number, instances, shifts, seeds=3, kind="smooth"):
    """Decisions on skewed results, with instances of very different sizes."""
    generator, names = np.random.default_rng(0), list("abcde"[: len(shifts)])
    for _ in range(number):
        values = generator.lognormal(np.c_[shifts], 0.2, (instances, len(shifts), seeds))
        if kind == "rough":  # Ties, zeros, both signs and infeasible runs.
            values = np.where(values > 1.5, np.nan, np.round(4 * values) - 4)
        values *= 10 ** generator.uniform(0, 6, (instances, 1, 1))
        results = Results.of_table(table_of(values), {}, False)
        for cell in results.cells.values():
            cell.infeasible = seeds - len(cell.objectives)
        if instances == 1:
            yield one_instance.across_runs(results, "p0", names, 0.05, None)
        else:
            yield decisions.across_instances(results, names, 0.05)


@pytest.mark.parametrize(
    ("instances", "algorithms", "seeds", "kind"),
    [(7, 2, 3, "smooth"), (10, 4, 3, "smooth"), (10, 3, 2, "rough"), (1, 3, 10, "smooth")],
)
def test_equal_algorithms_give_a_false_winner_in_at_most_5_percent(
    instances, algorithms, seeds, kind
):
    found = studies(1000, instances, [0] * algorithms, seeds, kind)
    assert 0 < np.mean([any(d.significant for d in study) for study in found]) <= 0.05


def test_a_real_difference_is_found_and_its_interval_covers_it():
    found = [study[0] for study in studies(300, 20, [0, 0.2, 0.2], seeds=3)]
    assert np.mean([d.significant and d.ahead == "a" for d in found]) > 0.95
    truth = 100 * (1 - np.exp(-0.2))
    assert (
        np.mean([low < truth < high for low, high in (d.difference_interval for d in found)]) > 0.92
    )
