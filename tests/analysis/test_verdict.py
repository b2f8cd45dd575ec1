import json

import pytest

from lekbench.analysis import Comparison, compare, compare_table
from lekbench.errors import InputError
from lekbench.replies import Run, State
from lekbench.schemas.budget import Budget
from lekbench.schemas.result import Result
from tests.analysis.records import run, runs_of, study

SOUND = runs_of({f"p{i}": {"a": range(101, 106), "b": range(111, 116)} for i in range(10)})


def said(comparison):
    return " ".join(comparison.verdict)


def as_solved(detail):
    return Result.model_validate(detail.model_dump())


def test_a_sound_experiment_gets_a_plain_verdict_and_no_warning():
    comparison = compare(SOUND)
    assert comparison.verdict == [
        "a ranks first of 2 algorithms on 10 instances, and is the clear winner.",
        "By Wilcoxon's test with Holm's correction at 0.05, a is significantly better than b.",
        "a is ahead of b on 10 of 10 instances, typically by 8.85% "
        "(95% interval 8.85% to 8.85%; p = 0.0020).",
        "Lower is better.",
        "The mean gap to the best known value is 3.00% for a and 13.0% for b.",
    ]
    assert comparison.warnings == []


def test_a_chosen_control_that_loses_is_called_worse():
    assert "b is significantly worse than a" in said(compare(SOUND, control="b"))


def test_a_lead_that_may_be_chance_is_not_claimed():
    table = {f"p{i}": {"a": 1, "b": 2} if i < 6 else {"a": 2, "b": 1} for i in range(10)}
    assert "there is no clear winner" in said(compare_table(table))


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ({}, "nothing to compare"),
        ({"p": {"a": 1}, "q": {"b": 1}}, "no instance has a result from every algorithm"),
        ({"p": {"a": 1}, "q": {"a": 2}}, "Only a ran"),
        ({"p": {"a": 1, "b": 2}}, "takes at least 4 runs of each here, or 6 instances"),
        ({"p": {"a": 1, "b": 2}, "q": {"a": 1, "b": 2}}, "too few instances for"),
        ({i: {"a": 1, "b": 1 + (i < 3)} for i in range(20)}, "no two differ on more than 3"),
        ({name: {"a": [0, 0], "b": [0, 0]} for name in "pqr"}, "All 2 algorithms tie"),
    ],
)
def test_degenerate_results_get_a_reason_and_valid_json(table, reason):
    comparison = compare_table(table)
    assert reason in said(comparison)
    document = json.dumps(comparison.model_dump(), allow_nan=False)
    assert Comparison.model_validate_json(document) == comparison


@pytest.mark.parametrize(
    ("extra", "warning"),
    [
        ([run("p0", "a", 9, state=State.QUEUED)], "Still unfinished: 1 run"),
        ([run("p0", "a", 9, state=State.FAILED)], "the 1 failed run"),
        ([run("p0", "a", 9, state=State.CANCELLED)], "the 1 cancelled run"),
        ([run("p0", "a", 9, None)], "No feasible solution came from 1 run of a"),
        ([run("p0", "a", 9)], "unequal seeds or numbers of runs on p0"),
        ([run("p0", "a", 8), run("p0", "b", 9)], "unequal seeds or numbers of runs on p0"),
        ([run("p0", "a", 0), run("p0", "b", 0)], "same seed more than once on p0"),
        ([run("p0", "a", 9, params={"population": 99})], "Runs of a differ in parameters"),
        ([run("new", "a")], "some algorithm has no result there: new"),
        ([run("new", "a"), run("new", "b")], "With only 1 run"),
        ([run("p0", "b", 9, evaluations=61_000)], "b made 2.0 times as many evaluations as a"),
        ([run("p0", "a", 9, cpu="6502")], "different CPUs and do not compare: 6502 and Z80"),
        ([run("p0", "a", 9, 99)], "Better than the best known value: p0 (99 against 100)"),
        ([run("p0", "a", 9, 99, best_known=99, proven_optimal=True)], "p0 (99 against 100)"),
        ([run("new", name, best_known=None) for name in "ab"], "No best known value for new"),
    ],
)
def test_each_flaw_is_flagged(extra, warning):
    assert warning in " ".join(compare(SOUND + extra).warnings)


def test_a_real_sum_in_another_order_does_not_beat_the_best_known_value():
    warnings = compare([*SOUND, run("p0", "a", 9, 100 - 3e-14)]).warnings
    assert "Better than the best known" not in " ".join(warnings)


def test_ties_that_no_result_could_have_broken_are_flagged_and_left_out_of_the_verdict():
    rows = {name: range(10 * i, 10 * i + 5) for i, name in enumerate("abcdefgh")}
    comparison = compare_table({"p": rows, "q": rows})
    assert "Mann-Whitney" not in said(comparison)
    assert "its ties mean nothing" in " ".join(comparison.warnings)


@pytest.mark.parametrize(
    ("fields", "advice"),
    [
        ({"generations": 99}, "They had equal time"),
        ({"seconds": 3.0}, "Equal generations are not equal work"),
        ({"generations": 99, "seconds": 3.0}, "a run also ends at a target"),
    ],
)
def test_advice_on_unequal_work_fits_the_budget(fields, advice):
    runs = [run(algorithm="a"), run(algorithm="b", evaluations=3000, **fields)]
    (warning,) = (text for text in compare(runs).warnings if "3.0 times" in text)
    assert advice in warning
    assert ("in seconds" in warning) == ("generations" not in fields)


def test_the_answers_of_a_program_are_not_held_against_true_evaluations():
    timed = {"budget": Budget(cpu_seconds=1), "cpu_seconds": 1.0}
    for generations in (0, 1):
        runs = [run(**timed), run(algorithm="b", evaluations=5, generations=generations, **timed)]
        assert ("200.0 times" in " ".join(compare(runs).warnings)) == bool(generations)


def test_few_instances_are_flagged():
    assert compare(SOUND[:30]).warnings[0].startswith("Only 3 instances")


def test_the_services_runs_and_solves_results_give_one_comparison():
    details = study({"a": 2, "b": 3}, instances=3)
    plain = (Run.model_validate(detail.model_dump()) for detail in details)
    assert compare(plain) == compare(map(as_solved, details)) == compare(details)


def test_a_mapping_labels_settings_of_one_algorithm():
    comparison = compare({"big": [as_solved(run(objective=120))], "small": [as_solved(run())]})
    assert [standing.algorithm for standing in comparison.standings] == ["small", "big"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: compare(SOUND, control="A"), "did you mean 'a'"),
        (lambda: compare(SOUND, alpha=5), "alpha is 5"),
        (lambda: compare(SOUND, alpha=float("nan")), "alpha is nan"),
        (lambda: compare(SOUND, scale="gaps"), "did you mean 'gap'"),
        (lambda: compare(SOUND[0]), "this RunDetail is not a list of runs"),
        (lambda: compare({"p": {"a": 1}}), "give plain numbers to compare_table"),
        (lambda: compare_table({"p": {"a": "7"}}), "'a' on 'p' has the result '7'"),
        (lambda: compare_table({"p": {"a": 1e308}}), "give a number below"),
        (lambda: compare_table({"p": [1, 2]}), "maps each algorithm"),
        (lambda: compare_table({i: {i: 1} for i in range(999)}), "too many to compare"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_verdict_says_where_a_gap_is_not_to_a_best_known_value():
    runs = runs_of({"known": {"a": [110], "b": [120]}})
    runs += runs_of({"own": {"a": [50], "b": [60]}}, best_known=None)
    assert compare(runs).verdict[-1] == (
        "The mean gap to the best known value (on 1 without one, to the best result here) "
        "is 5.00% for a and 20.0% for b."
    )
