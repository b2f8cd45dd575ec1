"""Instances grouped by their size and by their problem."""

from lekbench.analysis import compare
from lekbench.analysis.display import problems_table, sizes_table
from lekbench.analysis.exports.latex import export_latex
from lekbench.analysis.exports.runs import export_csv
from lekbench.analysis.report.page import html_report
from tests.analysis.records import resolved_spec_of, runs_of, summary_of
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
        "a is the clear winner on tsp; b is the clear winner on qap; no clear winner shows on bap"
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
