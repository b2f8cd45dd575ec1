import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from lekbench import analysis
from lekbench.analysis import compare
from lekbench.analysis.figures.canvas import render
from lekbench.analysis.figures.drawings import FIGURES, drawings
from lekbench.analysis.palette import looks
from lekbench.analysis.results import Results
from lekbench.errors import InputError
from lekbench.problems.bap.generate import generate_bap
from lekbench.problems.qap.generate import generate_qap
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.replies import Run
from tests.analysis.records import AWKWARD_NAMES, run, runs_of, study

RUNS = study({"dbmo": 2, "ga": 4, "rkbmo": 300}, instances=2, seeds=4)


def picture(name, runs, kind="svg", **look):
    results = Results.of(runs)
    return render(drawings(results, compare(results))[name].plot(**look), kind)


def words(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return " ".join("".join(text.itertext()) for text in texts)


@pytest.mark.parametrize("name", FIGURES)
def test_names_stay_text_in_every_figure(name):
    runs = study(dict.fromkeys(AWKWARD_NAMES, 3), instances=["$a$", "<b>"], seeds=2)
    drawn = words(picture(name, runs))
    assert [label for label in AWKWARD_NAMES if label not in drawn] == []


@pytest.mark.parametrize("name", FIGURES[1:])
@pytest.mark.filterwarnings("error")
def test_one_run_at_the_optimum_can_be_drawn(name):
    assert "alone" in words(picture(name, [run(algorithm="alone")], theme="dark"))


@pytest.mark.parametrize(("kind", "mark"), [("svg", b"<svg"), ("pdf", b"%PDF"), ("PNG", b"PNG")])
def test_the_ending_of_the_path_picks_the_format(tmp_path, kind, mark):
    path = tmp_path / "new folder" / f"gaps.{kind}"
    analysis.save_figure(analysis.plot_gaps(RUNS, width=3.4), path)
    assert mark in path.read_bytes()[:300]
    assert b"/Type3" not in path.read_bytes()


def test_threads_and_pickled_results_draw_the_same_bytes():
    results = pickle.loads(pickle.dumps(Results.of(RUNS)))
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(picture, ["gaps"] * 3, [results] * 3)) == {picture("gaps", RUNS)}


def test_a_huge_gap_leaves_room_between_small_ones():
    (axes,) = analysis.plot_gaps(RUNS).axes
    to_share = axes.transScale + axes.transLimits
    low, high = to_share.transform([(0, 2), (0, 4)])[:, 1]
    assert high - low > 0.08


def test_convergence_draws_the_median_of_the_best_so_far():
    traces = [[(1, 0, 150), (10, 0, 110)], [(1, 0, 160), (100, 0, 120)], [(1, 0, 190)]]
    runs = [run("p", "a", seed, t[-1][2], trace=t) for seed, t in enumerate(traces)]
    evaluations, gaps = analysis.plot_convergence(runs).axes[0].lines[0].get_data()
    assert list(gaps) == pytest.approx(list(np.where(evaluations < 100, 60, 20)))
    assert evaluations[-1] == 1000


def test_time_to_target_counts_misses_and_infeasible_runs_as_never():
    runs = runs_of({"p": {"a": [100, 101, 102, None]}})
    evaluations, shares = (
        analysis.plot_time_to_target(runs, targets=[1]).axes[0].lines[0].get_data()
    )
    assert list(shares) == list(np.where(evaluations < 400, 0, 50))


def test_an_algorithm_keeps_its_colour_in_any_company():
    assert looks(["dbmo"])["dbmo"] == looks(["mine", "ga", "dbmo"])["dbmo"]
    assert len({look.colour for look in looks("abcdefghij").values()}) == 10
    only_ga = analysis.plot_convergence(RUNS, algorithms=["ga"])
    assert only_ga.axes[0].lines[0].get_color() == looks(["ga"])["ga"].colour


def test_a_tour_is_drawn_closed_through_its_cities():
    instance, tour = generate_tsp(5, seed=0), [3, 1, 5, 2, 4]
    path = analysis.plot_solution(instance, tour).axes[0].lines[0].get_xydata()
    assert path.tolist() == instance.coordinates[[2, 0, 4, 1, 3, 2]].tolist()


def test_a_berth_plan_has_a_bar_from_each_start_to_its_end():
    instance = generate_bap(3, 1, seed=0)
    plan = [(np.argsort(instance.arrival) + 1).tolist()]
    figure = analysis.plot_solution(instance, plan)
    bars = [path.get_extents() for path in figure.axes[0].collections[-1].get_paths()]
    stays = instance.evaluate(plan).schedule
    assert [(bar.x0, bar.x1) for bar in bars] == [(stay.start, stay.end) for stay in stays]
    assert "3 vessels, 1 berth" in words(render(analysis.plot_instance(instance), "svg"))


@pytest.mark.parametrize(
    ("size", "kind", "width"), [(1, "grid", 7), (60, "structured", 3.4), (200, "structured", 2.5)]
)
def test_no_facility_hides_another(size, kind, width):
    instance = generate_qap(size, seed=0, kind=kind)
    figure = analysis.plot_solution(instance, np.arange(size) + 1, width=width)
    figure.draw_without_rendering()
    marks = figure.axes[0].collections[-1]
    points = figure.axes[0].transData.transform(marks.get_offsets()) * 72 / figure.dpi
    assert len(points) == size
    assert (pdist(points) >= np.sqrt(marks.get_sizes()[0])).all()


def test_a_caption_names_the_instances_that_have_no_gap():
    results = Results.of([run("p"), run("q", objective=None), run("r", best_known=0)])
    for name, drawing in drawings(results, analysis.compare(results)).items():
        assert name == "ranks" or drawing.caption.endswith("best value of 0: q and r.")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: picture("gaps", RUNS, theme="blue"), "unknown theme"),
        (lambda: picture("ranks", [run()]), "two algorithms and two instances"),
        (lambda: picture("gaps", [run(objective=None)]), "no gap to draw"),
        (lambda: picture("convergence", [Run(**dict(run()))]), "without their traces"),
        (lambda: analysis.plot_gaps(RUNS, instances=["map9"]), "unknown instance 'map9'"),
        (lambda: analysis.plot_gaps(RUNS, width=600), "in inches"),
        (lambda: analysis.plot_gaps(RUNS, width=0), "in inches"),
        (lambda: analysis.plot_convergence(RUNS, width=0.6), "in inches"),
        (lambda: analysis.plot_gaps([run(f"p{i}") for i in range(61)]), "choose up to 60"),
        (lambda: analysis.save_figure(None, "gaps.jpg"), "end it in .svg, .pdf or .png"),
        (lambda: analysis.plot_solution(generate_tsp(4, seed=0), [1, 2]), "infeasible solution"),
    ],
)
def test_what_cannot_be_drawn_gets_a_reason(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_importing_the_analysis_loads_nothing_heavy():
    code = (
        "import sys; from lekbench.analysis import Comparison;"
        "print(sorted({'scipy', 'matplotlib', 'numba'} & sys.modules.keys()))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
