"""A maximised instance shows as its minimised mirror image does."""

import io
import zipfile

import numpy as np
import pytest

from lekbench import analysis
from lekbench.analysis.display import summary_table
from lekbench.analysis.exports.iohprofiler import export_iohprofiler
from lekbench.analysis.report import page
from tests.analysis.records import run, summary_of


def runs_on(instance, sign):
    """Gaps from 0 to 40%, and one infeasible run."""
    runs = []
    for seed, (name, gap) in enumerate(zip("aaaaabb", [0, 1, 3, 5, None, 20, 40], strict=True)):
        end = None if gap is None else 100 + sign * gap
        trace = [] if gap is None else [(5 + seed, 0.1, 100 + sign * 60), (400, 0.4, end)]
        runs.append(run(instance, name, seed, end, trace=trace, maximize=sign < 0))
    return runs


MIXED = runs_on("cost", 1) + runs_on("profit", -1)


@pytest.mark.parametrize("plot", ["plot_gaps", "plot_convergence", "plot_time_to_target"])
def test_figures_draw_the_same_gaps(plot):
    def lines(runs):
        figure = getattr(analysis, plot)(runs)
        return np.concatenate([line.get_xydata() for axes in figure.axes for line in axes.lines])

    np.testing.assert_allclose(lines(MIXED), lines(runs_on("cost", 1) + runs_on("profit", 1)))


def test_bold_marks_the_highest_where_higher_is_better():
    table = summary_table(summary_of([each for each in MIXED if each.feasible]))
    bold = [(row[0], row[1].text) for row in table.rows if row[3].strong or row[4].strong]
    assert bold == [("cost", "a"), ("profit", "a")]
    assert table.note.startswith("Higher is better on profit, and lower on the other instances.")


def test_the_report_shows_the_highest_solution():
    findings = page._Findings()
    list(findings.watch(MIXED))
    assert [best.objective for best in findings.showcase.chosen()] == [100, 100]


def test_iohinspector_reads_the_direction_and_the_best_values(tmp_path):
    import iohinspector

    runs = runs_on("profit", -1)
    zipfile.ZipFile(io.BytesIO(b"".join(export_iohprofiler(runs)))).extractall(tmp_path)
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path))
    best = manager.load(monotonic=True).group_by("data_id").max()["raw_y"]
    assert sorted(best) == [60, 80, 95, 97, 99, 100]
    assert all(dataset.function.maximization for dataset in manager.data_sets)
