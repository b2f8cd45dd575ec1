"""Sample and public tables through `lekbench compare`."""

import json
from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

from lekbench.errors import InputError
from lekbench_cli.main import app

TABLES = Path(__file__).with_name("tables")


def compare(*arguments):
    return CliRunner().invoke(app, ["compare", *map(str, arguments)], catch_exceptions=False).stdout


def document(*arguments):
    return json.loads(compare(*arguments, "--json"))


def ranks(found):
    return {standing["algorithm"]: standing["rank"] for standing in found["standings"]}


@pytest.mark.parametrize(
    ("name", "layout", "left_out"),
    [
        ("serial", "wide", ["No."]),
        ("optimum", "wide", []),
        ("footer", "wide", ["Avg. rank"]),
        ("long", "long", []),
        ("transposed", "transposed", []),
        ("mean-sd", "wide", []),
    ],
)
def test_every_sample_gives_the_same_ranks(name, layout, left_out):
    found = document(TABLES / f"table-{name}.csv")
    assert len(found["instances"]) == 6
    assert ranks(found) == pytest.approx({"GA": 3, "SA": 11 / 6, "TS": 7 / 6})
    assert found["friedman"]["statistic"] == pytest.approx(10.3333, rel=1e-5)
    assert found["friedman"]["p"] == pytest.approx(0.00570355)
    assert found["reading"]["layout"] == layout
    assert [part["name"] for part in found["reading"]["left_out"]] == left_out


def test_metrics_are_not_averaged_together():
    arguments = (TABLES / "table-metrics.csv", "--value", "IndicatorValue")
    with pytest.raises(InputError, match="--where IndicatorName=IGD"):
        compare(*arguments)
    found = document(*arguments, "--where", "IndicatorName=IGD")
    assert (ranks(found), len(found["instances"])) == ({"good": 1, "poor": 2}, 6)


def test_the_text_and_the_report_say_how_the_table_was_read(tmp_path):
    report = tmp_path / "report.html"
    printed = compare(TABLES / "table-serial.csv", "--ignore", "SA", "--report", report)
    for text in (printed, report.read_text()):
        assert "one row per instance and one column per algorithm" in text
        assert "2 algorithms: GA and TS." in text
        assert "(row numbers)" in text


def test_the_flags_overrule_the_headings():
    turned = document(TABLES / "table-mean-sd.csv", "--transpose")
    flags = ("--instance-column", "classifier_name", "--algorithm-column", "dataset_name")
    assert ranks(turned) == ranks(document(TABLES / "table-long.csv", *flags))
    assert turned["instances"] == ["GA", "SA", "TS"]


def means(instance, algorithm, value, query=None):
    def pivot(frame):
        return (frame.query(query) if query else frame).pivot_table(value, instance, algorithm)

    return pivot


def wide(*dropped):
    return lambda frame: frame.set_index(frame.columns[0]).drop(columns=list(dropped))


def printed_means(frame):
    return wide()(frame).iloc[:-2].map(lambda text: float(text.partition("(")[0]))


# Each file with what its refusal says, the flags that settle it, and its table as pandas reads it.
PUBLIC = {
    "2d_example.csv": (
        "--where diagram=diagram1",
        "--where diagram=diagram1",
        means("dataset", "method", "loss", "diagram == 'diagram1'"),
    ),
    "swarmIntelligence.csv": (
        "--where MetricName=EP",
        "--where MetricName=IGD+",
        means("Instance", "Algorithm", "MetricValue", "MetricName == 'IGD+'"),
    ),
    "results-mts.csv": (
        "--value.*'accuracy'",
        "--value accuracy",
        means("dataset_name", "classifier_name", "accuracy"),
    ),
    "baseline-solvers.tsv": (
        "--value.*'tour_cost'",
        "--value tour_cost --ignore branch_bound",
        means("dataset", "solver", "tour_cost", "solver != 'branch_bound'"),
    ),
    "flowtime_taillard_reference.csv": (
        "--ignore reference_objective",
        "--ignore reference_objective",
        wide("reference_objective"),
    ),
    "results-uea-avg-std.csv": (None, "", printed_means),
    "vfr_large_ARPD.csv": (None, "", wide("time")),
}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_table_is_ranked_as_pandas_ranks_it(public_data, name):
    path, (refusal, flags, reshape) = public_data.parent / "cases/real" / name, PUBLIC[name]
    if refusal:
        with pytest.raises(InputError, match=refusal):
            compare(path)
    expected = reshape(pd.read_csv(path, sep="\t" if name.endswith("tsv") else ",")).dropna()
    found = document(path, *flags.split())
    assert sorted(found["instances"]) == sorted(expected.index)
    assert ranks(found) == pytest.approx(expected.round(12).rank(axis=1).mean().to_dict())
