import csv
import json
import re
import shutil
from datetime import UTC, datetime, timedelta

import pytest

from lekbench.analysis import compare_table
from lekbench.analysis.report.blocks import as_markdown
from lekbench.errors import InputError, InputWarning
from lekbench.instances import catalogue
from lekbench.problems.bap.generate import generate_bap
from lekbench.problems.bap.problem import PAPER_BAP
from lekbench.problems.tsp.problem import PAPER_TSP
from lekbench.replies import ExperimentStatus, RunCounts, State
from lekbench.reproduction import paper, sources
from lekbench.reproduction.claims import judge
from lekbench.reproduction.output import write_reproduction
from lekbench.reproduction.study import Part
from tests.analysis.records import run, summary_of

START = datetime(2020, 1, 1, tzinfo=UTC)
CONFIRMED, NOT_CONFIRMED, NOT_TESTABLE = "confirmed", "not confirmed", "not testable"


def part_like_the_papers(problem, instances=None, swap=(), optima=None, failed=0, seeds=(-1, 0, 1)):
    """Runs with the paper's means, deviations and times. `swap` trades two algorithms' figures."""
    sources_of = {name: name for name in paper.ALGORITHMS} | {"dpso": "dbmo"}
    sources_of |= dict(zip(swap, reversed(swap), strict=True))
    runs = []
    for instance in instances or paper.results(problem):
        entry = catalogue.find(instance)
        best_known = (optima or {}).get(instance, entry and entry.best_known)
        for name, source in sources_of.items():
            printed = paper.results(problem)[instance][source]
            fields = {"best_known": best_known, "seconds_to_best": printed.seconds}
            # A spread small enough that the best run keeps the order of the means.
            values = [printed.mean + side * printed.std / 100 for side in seeds]
            runs += [run(instance, name, i, value, **fields) for i, value in enumerate(values)]
    counts = dict.fromkeys(RunCounts.model_fields, 0)
    status = ExperimentStatus(
        id="1",
        name=problem,
        state=State.FAILED if failed else State.SUCCEEDED,
        runs=counts | {"total": len(runs) + failed, "succeeded": len(runs), "failed": failed},
        created_at=START,
        finished_at=START + timedelta(minutes=7),
    )
    return Part(problem, status, summary_of(runs), runs)


def claims_of(part):
    return [claim for claim in judge([part]) if claim.problem == part.problem]


def statuses(part):
    return [claim.status for claim in claims_of(part)]


@pytest.mark.parametrize(("problem", "file"), [("tsp", "table2-tsp"), ("bap", "table5-bap")])
@pytest.mark.unlisted
def test_the_papers_figures_are_carried_as_printed(public_data, problem, file):
    rows = list(csv.DictReader((public_data / "paper" / f"{file}.csv").read_text().splitlines()))
    assert len(rows) == 4 * len(paper.results(problem))
    for row in rows:
        printed = [float(row[key]) for key in ("gap_percent", "mean", "std", "seconds_to_best")]
        assert list(paper.results(problem)[row["instance"]][row["algorithm"]]) == printed


@pytest.mark.parametrize("problem", paper.PROBLEMS)
def test_the_papers_ranks_and_p_values_follow_from_its_means(problem):
    means = {
        instance: {name: figures.mean for name, figures in row.items()}
        for instance, row in paper.results(problem).items()
    }
    found = compare_table(means)
    for name, printed in paper.RANKINGS[problem].items():
        values = [found.friedman.ranks[name], found.quade.ranks[name]]
        values += [test.p, test.holm] if (test := found.post_hoc.get(name)) else []
        for value, text, step in zip(values, printed, [0.01, 0.01, 0.0001, 0.0001], strict=False):
            assert value == pytest.approx(float(text), abs=step)


def test_the_tsp_gaps_marked_as_impossible_are_exactly_those_that_are():
    for instance, row in paper.results("tsp").items():
        for name, figures in row.items():
            best = catalogue.find(instance).best_known * (1 + figures.gap / 100)
            possible = 0 <= figures.mean - best <= figures.std * 29 / 30**0.5
            assert possible == ("§" not in paper.fault_mark("tsp", instance, name, "gap"))


def test_the_papers_own_table_bears_out_its_claims_but_for_the_times():
    claims = claims_of(part_like_the_papers("tsp"))
    assert [claim.status for claim in claims] == [*[CONFIRMED] * 4, NOT_CONFIRMED, CONFIRMED]
    assert "sooner than pso on 18 and than rkbmo on 19" in claims[4].evidence
    assert claims[5].evidence == "Sooner on 13 of 20."


def test_a_beaten_dbmo_confirms_nothing():
    assert set(statuses(part_like_the_papers("tsp", swap=("dbmo", "rkbmo")))) == {NOT_CONFIRMED}


def test_the_evidence_tells_where_dbmo_trails_and_where_the_cited_swarm_is_ahead():
    first = claims_of(part_like_the_papers("tsp", ["eil51"], swap=("dbmo", "ga")))[0]
    assert first.evidence == "It has both on 0 of 1; not on eil51. But dpso has a better mean on 1."


def test_a_stronger_ga_upsets_only_the_order_and_the_times():
    found = statuses(part_like_the_papers("bap", swap=("ga", "pso")))
    assert found == [*[CONFIRMED] * 3, NOT_CONFIRMED, NOT_TESTABLE, NOT_CONFIRMED]


def test_five_berth_instances_cannot_test_significance_or_the_seven_optima():
    found = statuses(part_like_the_papers("bap", PAPER_BAP))
    assert found == [CONFIRMED, CONFIRMED, NOT_TESTABLE, CONFIRMED, NOT_TESTABLE, CONFIRMED]


@pytest.mark.parametrize(("optimum", "status"), [(1139, CONFIRMED), (1129, NOT_CONFIRMED)])
def test_a_supplied_optimum_makes_the_claim_on_optima_testable(optimum, status):
    part = part_like_the_papers("bap", ["i03"], optima={"i03": optimum}, seeds=[0])
    assert statuses(part) == [CONFIRMED, *[NOT_TESTABLE] * 3, status, CONFIRMED]


def test_no_claim_is_judged_on_an_experiment_with_a_failed_run():
    assert {claim.status for claim in judge([part_like_the_papers("tsp", failed=1)])} == {
        NOT_TESTABLE
    }


def test_the_page_sets_ours_beside_the_papers_and_marks_its_faults(tmp_path):
    part = part_like_the_papers("tsp", ["eil51", "eil76"], swap=("ga", "pso"))
    reproduction = write_reproduction([part], tmp_path)
    page = (tmp_path / "reproduction.md").read_text("utf-8")
    assert "| eil76 | 538 | 675.7 (675.7†) | 1,021.6 (698.1) | 698.1 (1,021.6‡) |" in page
    assert "| TSP | ga | −15.2% | −15.2% | −15.2% | 0 of 1 |" in page
    assert "2 of its 20 travelling salesman instances, with 3 seeds where it has 30" in page
    assert "the wall time was 7 min" in page
    pictures = re.findall(r"!\[.*\]\((.*)\)", page)
    assert [(tmp_path / path).is_file() for path in pictures] == [True] * 3
    assert (tmp_path / "reproduction.html").read_text("utf-8").count('<img src="data:') == 3
    saved = json.loads((tmp_path / "reproduction.json").read_text("utf-8"))
    assert saved == reproduction.model_dump(mode="json")


def test_markdown_keeps_text_as_text():
    assert as_markdown("t", ["<b>|*x*"], "") == "# t\n\n\\<b>\\|\\*x\\*\n"


def test_a_folder_of_public_files_gives_the_whole_study_without_fetching(public_data):
    found = sources.gather(public_data, [], {}, None)
    assert [tuple(each.name for each in part) for part in found.values()] == [PAPER_TSP, PAPER_BAP]
    assert all(sources.is_verified(each) for part in found.values() for each in part)


def test_a_public_file_under_another_number_counts_by_its_content(public_data, tmp_path):
    shutil.copy(public_data / "berth/cordeau/i11.txt", tmp_path / "i02.txt")
    with pytest.warns(InputWarning, match="holds the numbers of i11"):
        (instance,) = sources.gather(tmp_path, ["i11"], {}, None)["bap"]
    assert (instance.name, instance.best_known) == ("i11", 1368)


def test_a_users_own_file_gets_an_optimum_only_if_they_give_one(tmp_path):
    (tmp_path / "I03.json").write_text(json.dumps(generate_bap(60, 13, seed=0).to_document()))
    (plain,) = sources.gather(tmp_path, ["i03"], {}, None)["bap"]
    (valued,) = sources.gather(tmp_path, ["i03"], {"i03": 1129}, None)["bap"]
    assert (plain.name, plain.best_known, valued.best_known) == ("i03", None, 1129)
    assert not sources.is_verified(plain)


@pytest.mark.parametrize(
    ("folder", "only", "message"),
    [
        ("missing", [], "is not a folder"),
        ("empty", [], "holds none of the paper's instances"),
        (".", ["kroa100"], "did you mean 'kroA100'"),
        (".", ["i04"], "i04 is not public"),
        (".", ["i03"], "your i03 is a bap instance of size 9"),
    ],
)
def test_instances_that_cannot_be_had_get_a_reason(tmp_path, folder, only, message):
    (tmp_path / "empty").mkdir()
    (tmp_path / "i03.json").write_text(json.dumps(generate_bap(9, 2, seed=0).to_document()))
    with pytest.raises(InputError, match=message):
        sources.gather(tmp_path / folder, only, {}, None)
