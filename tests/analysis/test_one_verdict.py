"""Text, diagram, report and LaTeX show the same decisions."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

from lekbench.analysis import compare, compare_table, plot_ranks
from lekbench.analysis.display import verdict_table
from lekbench.analysis.exports.latex import export_latex
from lekbench.analysis.figures.ranks import joins
from lekbench_cli.main import app
from tests.analysis.records import runs_of, study, summary_of, table_of

# a mostly ranks first, by a hair. Where it does not, it is far behind.
UPSET = [(100, 100.1, 100.2, 100.3, 100.05)] * 24 + [(150, 100, 160, 170, 180)] * 22


def printed(case, *flags):
    table = Path(__file__).with_name("cases") / f"table-{case}.csv"
    result = CliRunner().invoke(app, ["compare", str(table), *map(str, flags)])
    assert result.exit_code == 0, result.output
    return " ".join(result.stdout.split())


def test_weak_rivals_do_not_hide_a_win_on_every_instance():
    text = printed("weak-rivals")
    assert "A is significantly better than B, C, D and E." in text
    assert "told apart" not in text


def test_21_algorithms_get_their_statistics_and_a_figure_of_the_best(tmp_path):
    text = printed("21-algorithms", "--plot", tmp_path / "ranks.svg")
    figure = (tmp_path / "ranks.svg").read_text()
    assert "a0 ranks first of 21 algorithms on 6 instances" in text
    assert "Friedman 120.00" in text
    assert "The best 10 of 21" in figure
    assert "Too few instances" in figure
    assert [index for index in range(21) if f"a{index} " in figure or f" a{index}<" in figure] == [
        *range(10)
    ]


def test_gaps_in_a_table_are_named():
    assert "exact lacks large; GA and SA lack small" in printed("gaps")


def test_a_table_says_which_way_it_was_ranked():
    assert "Lower is better here; if higher is better, pass --maximize" in printed("accuracy")
    text = printed("accuracy", "--maximize")
    assert "strong is significantly better than weak" in text
    assert "Higher is better." in text


def test_pairs_are_decided_where_no_instance_has_every_algorithm():
    table = table_of([(1, 2)] * 9) | {"small": {"exact": 1}}
    text = " ".join(compare_table(table).verdict)
    assert "a is significantly better than b; it shares too few instances with exact" in text


def test_the_decisions_name_the_winner_even_against_the_ranks():
    comparison = compare_table(table_of(UPSET))
    assert (comparison.standings[0].algorithm, comparison.winner) == ("a", "b")
    assert comparison.verdict[0].startswith("b is the clear winner")
    notes = " ".join(plot_ranks(comparison).get_supxlabel().split())
    assert "Despite its rank, b is significantly better than a." in notes


def test_the_diagram_joins_exactly_the_pairs_that_do_not_differ():
    generator, dotted = np.random.default_rng(0), 0
    for _ in range(25):
        rows = generator.normal(100 + np.arange(5), [0.3, 0.3, 4, 0.3, 2], (12, 5)).round()
        comparison = compare_table(table_of(rows))
        names, (bars, others) = [s.algorithm for s in comparison.standings], joins(comparison)
        drawn = [pair for first, last in bars for pair in combinations(range(first, last + 1), 2)]
        drawn += [(first, last) for first in others for last in others[first]]
        assert {frozenset(names[place] for place in pair) for pair in drawn} == {
            frozenset((d.ahead, d.behind)) for d in comparison.decisions if not d.significant
        }
        dotted += bool(others)
    assert dotted


@pytest.mark.parametrize("maximize", [False, True])
def test_latex_holds_the_decisions_of_the_comparison(maximize):
    runs = [
        run.model_copy(update={"maximize": maximize})
        for run in study({"c": 9, "a": 2, "b": 2.1}, instances=9, seeds=3)
    ]
    latex = b"".join(export_latex(summary_of(runs))).decode()
    plain = latex.replace("\\textbf{", "").replace("}", "").replace("$-$", "-")
    rows = verdict_table(compare(runs)).text_rows()
    assert {row[-1] for row in rows} == {"yes", "no"}
    assert "".join(" & ".join(row) + " \\\\\n" for row in rows) in plain
    assert ("Higher" if maximize else "Lower") + " is better." in latex


def test_a_diagram_without_bars_speaks_of_none():
    figure = plot_ranks(compare_table(table_of([(1, 2)] * 6)))
    assert figure.get_supxlabel() == "Every pair differs significantly at 0.05."


def test_latex_says_when_instances_are_too_few():
    runs = runs_of(table_of([([1], [2])] * 3))
    assert b"too few instances" in b"".join(export_latex(summary_of(runs)))
