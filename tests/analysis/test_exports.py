import csv
import io
import json
import re
import zipfile
from itertools import count

import pytest

from lekbench.analysis.exports.iohprofiler import export_iohprofiler
from lekbench.analysis.exports.latex import escape, export_latex
from lekbench.analysis.exports.runs import export_csv, export_json, unguarded
from lekbench.replies import RunDetail, State
from tests.analysis.records import AWKWARD_NAMES, run, runs_of, study, summary_of


def text(pieces):
    return b"".join(pieces).decode()


@pytest.mark.parametrize("name", [*AWKWARD_NAMES, "-x", "+x", "@x", " =x", "'=x", 'a,"b"'])
def test_csv_holds_no_formula_and_gives_the_name_back(name):
    (row,) = csv.DictReader(io.StringIO(text(export_csv([run(name, objective=-5)]))))
    assert row["instance"].lstrip()[0] not in "=+-@"
    assert (unguarded(row["instance"]), row["objective"]) == (name, "-5")


@pytest.mark.parametrize("runs", [[], [run(name) for name in AWKWARD_NAMES] * 30])
def test_json_gives_every_run_back(runs):
    assert list(map(RunDetail.model_validate, json.loads(text(export_json(runs))))) == runs


@pytest.mark.parametrize("export", [export_csv, export_json, export_iohprofiler])
def test_an_export_starts_before_its_runs_end(export):
    one, taken = run(), count()
    assert next(export(one for _ in iter(taken.__next__, 5000)))
    assert next(taken) < 2000


def test_latex_puts_the_best_in_bold():
    summary = summary_of(runs_of({"p": {"a": [1000, 1400], "b": [1100, 1102]}}))
    row = r"p & \textbf{1,000} & 1,200.0 & 282.8 & 1,100 & \textbf{1,101.0} & 1.4 \\"
    assert row in text(export_latex(summary)).splitlines()


def test_latex_marks_a_mean_that_leaves_out_runs_and_does_not_let_it_win():
    summary = summary_of(runs_of({"p": {"a": [100, None], "b": [150, 150], "c": [None, None]}}))
    row = r"p & \textbf{100} & 100.0$^{1/2}$ & -- & 150 & \textbf{150.0} & 0.0 & -- & -- & -- \\"
    assert row in text(export_latex(summary)).splitlines()


def test_latex_spreads_a_large_summary_evenly_over_tables_that_fit_a_page():
    table = text(export_latex(summary_of([run(f"p{i}", a) for i in range(41) for a in "abcde"])))
    bodies = re.findall(r"midrule\n(.*?)\\bottomrule", table, re.DOTALL)
    shapes = [(body.count("\n"), body.splitlines()[0].count("&") // 3) for body in bodies]
    assert shapes == [(21, 3), (20, 3), (21, 2), (20, 2)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("a_b 50% $x$ #&", r"a\_b 50\% \$x\$ \#\&"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("<^~>", r"\textless{}\textasciicircum{}\textasciitilde{}\textgreater{}"),
        ("[a]--b", "{[}a]{-}{-}b"),
        ("Łódź", "Łódź"),
        ("東", r"\ifdefined\Umathcode 東\else(U+6771)\fi{}"),
    ],
)
def test_latex_keeps_names_as_text(name, expected):
    table = text(export_latex(summary_of([run(name, name)])))
    assert escape(name) == expected
    assert table.count(expected) == 2


def test_iohinspector_reads_back_the_names_and_the_best_values(tmp_path):
    import iohinspector

    runs = study({"=1+1": 3, "../up": 9}, instances=AWKWARD_NAMES, seeds=2)
    runs.append(run("late", "=1+1", 0, 120, trace=[(300, 0.1, 130), (1000, 1.0, 120)]))
    left_out = [run("late", "=1+1", 1, None), run("late", "=1+1", 2, state=State.FAILED)]
    archive = zipfile.ZipFile(io.BytesIO(b"".join(export_iohprofiler(runs + left_out))))
    archive.extractall(tmp_path)
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path))

    expected = sorted((each.instance, each.algorithm, each.objective) for each in runs)
    overview = manager.overview.select("function_name", "algorithm_name", "best_y")
    assert sorted(overview.rows()) == expected
    points = manager.load(monotonic=True, include_meta_data=True)
    best = points.group_by("function_name", "algorithm_name", "data_id").min()
    assert sorted(best.select("function_name", "algorithm_name", "raw_y").rows()) == expected
    assert "2 of =1+1 on late" in archive.read("left-out.txt").decode()
