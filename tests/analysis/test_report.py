from html.parser import HTMLParser

import pytest
import yaml

from lekbench.analysis import compare
from lekbench.analysis.report import page
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.replies import State
from lekbench.schemas.spec import ExperimentSpec
from tests.analysis.records import AWKWARD_NAMES, resolved_spec_of, run, study, summary_of

HOSTILE = '</title><script>x</script>"><img src=x onerror=x>'


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.texts = set(), [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.texts.append(data.strip())

    def values(self, *names):
        return [value for name, value in self.attributes if name in names]


def report_of(runs, name="birds", **options):
    return Page(page.html_report(runs, summary_of(runs), resolved_spec_of(runs, name), **options))


@pytest.fixture(scope="module")
def hostile_runs():
    runs = study(dict.fromkeys([HOSTILE, *AWKWARD_NAMES], 3), instances=[HOSTILE, "q"], seeds=2)
    return [*runs, run("q", HOSTILE, 2, state=State.FAILED, error=HOSTILE, best_known=2000)]


@pytest.fixture(scope="module")
def report(hostile_runs):
    return report_of(hostile_runs, HOSTILE, find_instance=lambda _: generate_tsp(3, seed=0))


def test_names_and_errors_stay_text(report):
    assert "script" not in report.tags
    assert report.values("onerror", "style") == []
    assert {HOSTILE, *AWKWARD_NAMES} <= set(report.texts)


def test_the_report_holds_all_its_figures_and_loads_nothing(report):
    titles = ["Average ranks", "Gaps", "Convergence", "Evaluations to target", "Seconds to target"]
    assert report.values("alt") == [*titles, HOSTILE, "q"]
    assert all(url.startswith("data:") for url in report.values("src", "srcset", "href"))


def test_the_verdict_and_its_warnings_come_before_the_tables(report, hostile_runs):
    comparison = compare(hostile_runs)
    order = [comparison.verdict[0], *comparison.warnings, "Standings", "Failures", "numba"]
    places = [report.texts.index(text) for text in order]
    assert places == sorted(places)


def test_the_spec_in_the_report_repeats_the_experiment(report, hostile_runs):
    (text,) = (text for text in report.texts if text.startswith("name:"))
    assert (
        ExperimentSpec.parse(yaml.safe_load(text)) == resolved_spec_of(hostile_runs, HOSTILE).spec
    )


@pytest.mark.parametrize(
    ("only", "headline"),
    [
        (run(), "Only a ran"),
        (run(objective=None), "Only a ran"),
        (run(state=State.QUEUED), "There is nothing to compare"),
    ],
)
def test_one_run_in_any_state_has_a_report(only, headline):
    assert any(text.startswith(headline) for text in report_of([only]).texts)


def test_a_huge_experiment_says_what_its_report_leaves_out(monkeypatch):
    monkeypatch.setattr(page, "MAX_DETAILED_RUNS", 1)
    report = report_of([run(), run(seed=1)])
    assert report.values("alt") == ["Gaps"]
    assert any("leaves out traces" in text for text in report.texts)


def test_a_notebook_shows_the_verdict_as_text(hostile_runs):
    comparison = compare(hostile_runs)
    shown = Page(comparison._repr_html_())
    assert comparison.verdict[0] in shown.texts
    assert "script" not in shown.tags
