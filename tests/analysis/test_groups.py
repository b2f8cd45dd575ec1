"""Instances grouped by their size and by their problem."""

import pytest

from lekbench.analysis import compare
from lekbench.analysis.display import problems_table, sizes_table
from lekbench.analysis.exports.latex import export_latex
from lekbench.analysis.exports.runs import export_csv
from lekbench.analysis.report.page import html_report
from lekbench.analysis.showcase import Showcase
from tests.analysis.records import resolved_spec_of, runs_of, study, summary_of
from tests.cli.stack.tools import call_json

SIZES = {"p": [100, 5], "q": [20, 5], "r": [20, 5]}


def latex(summary):
    return b"".join(export_latex(summary)).decode()


def test_gaps_are_averaged_by_size_and_over_all_instances():
    table = {
        "p": {"a": [110, 110], "b": [101, None]},
        "q": {"a": [101, 103], "b": [100, 102]},
        "r": {"a": [104, 104], "b": [102, 102]},
    }
    summary = summary_of(runs_of(table), SIZES)
    assert sizes_table(summary).text_rows() == [
        ["20 × 5", "2", "3.00", "1.50"],
        ["100 × 5", "1", "10.00", "–"],
        ["All", "3", "5.33", "–"],
    ]
    assert r"20 $\times$ 5 & 2 & 3.00 & \textbf{1.50} \\" in latex(summary)


def test_without_a_known_value_the_best_result_stands_in():
    runs = runs_of(
        {name: {"a": [200], "b": [150]} for name in SIZES}, best_known=None, maximize=True
    )
    assert sizes_table(summary_of(runs, SIZES)).text_rows()[-1] == ["All", "3", "0.00", "25.00"]


def test_no_table_where_grouping_says_nothing_new():
    runs = runs_of({name: {"a": [100]} for name in "pq"})
    assert not sizes_table(summary_of(runs, SIZES)).rows
    assert not sizes_table(summary_of(runs, {"p": [5], "q": [5]})).rows


def rivals(problem, instances, ahead, behind):
    table = {f"{problem}{i}": {ahead: [100], behind: [110 + i]} for i in range(instances)}
    return runs_of(table, problem=problem)


def test_each_problem_is_judged_alone_wherever_a_verdict_shows(tmp_path, capsys):
    runs = rivals("tsp", 7, "a", "b") + rivals("qap", 7, "b", "a") + rivals("bap", 2, "a", "b")
    comparison = compare(runs)
    assert comparison.winner is None
    for problem, part in comparison.by_problem.items():
        alone = compare([run for run in runs if run.problem == problem])
        assert (part.verdict, part.winner, alone.by_problem) == (alone.verdict, alone.winner, {})
    said = (
        "a is the clear winner on tsp; b is the clear winner on qap; "
        "there are too few instances for a verdict on bap"
    )
    assert said in " ".join(comparison.verdict)
    assert problems_table(comparison).text_rows() == [
        ["tsp", "a", "7", "1.00", "2.00"],
        ["qap", "b", "7", "2.00", "1.00"],
        ["bap", "too few instances", "2", "1.00", "2.00"],
    ]
    summary = summary_of(runs)
    assert "The verdict on qap alone" in html_report(runs, summary, resolved_spec_of(runs))
    assert r"\textbf{b} & a" in latex(summary).partition("Pair by pair on qap alone")[2]
    (tmp_path / "runs.csv").write_bytes(b"".join(export_csv(runs)))
    assert call_json(capsys, "compare", tmp_path / "runs.csv")["verdict"] == comparison.verdict


def test_a_win_on_a_single_instance_is_no_claim_about_its_problem():
    single = runs_of({"nug12": {"a": range(100, 106), "b": range(110, 116)}}, problem="qap")
    comparison = compare(rivals("tsp", 7, "a", "b") + single)
    assert "a is the clear winner on tsp and the one qap instance." in " ".join(comparison.verdict)
    assert problems_table(comparison).text_rows()[1][1] == "a (on its one instance)"


@pytest.mark.parametrize("metric", ["objective", "primal_integral"])
def test_a_problem_among_others_gets_the_figures_that_it_gets_alone(metric):
    runs = study({"a": 3, "b": 4}, list("pqr"))
    for problem, gaps, names in ("qap", {"a": 9, "b": 8}, "stu"), ("bap", {"a": 1, "b": 2}, "vw"):
        runs += [run.model_copy(update={"problem": problem}) for run in study(gaps, list(names))]
    parts = compare(runs, metric=metric).by_problem
    assert {part.control for part in parts.values()} == {"a", "b"}
    for problem, part in parts.items():
        alone = compare([run for run in runs if run.problem == problem], metric=metric)
        for ours, theirs in zip(part.standings, alone.standings, strict=True):
            assert ours.gap_interval == pytest.approx(theirs.gap_interval, rel=0.02)
            ours.gap_interval = theirs.gap_interval
        assert part.model_dump() == alone.model_dump(exclude={"by_problem"}) | {"warnings": []}


def test_every_problem_gets_a_picture_before_any_gets_a_second():
    showcase = Showcase()
    for problem, instances in {"tsp": 1, "qap": 9, "bap": 1, "cvrp": 1, "unknown": 3}.items():
        for run in rivals(problem, instances, "a", "b"):
            showcase.offer(run)
    shown = [(run.instance, run.algorithm) for run in showcase.chosen()]
    assert shown == [(name, "a") for name in ("tsp0", "qap0", "qap4", "qap8", "bap0", "cvrp0")]
