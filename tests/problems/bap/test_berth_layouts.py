import pytest

from lekbench import InputError, evaluate, load_instance
from tests.instances.samples import CORDEAU, KRAMER, read


def test_both_layouts_give_the_same_port():
    port = read(CORDEAU)
    assert port.handling.tolist() == [[10, 14], [0, 22], [30, 18]]
    assert port.fingerprint == read(KRAMER).fingerprint


def test_a_plan_gives_each_vessels_berth_start_and_end():
    evaluation = evaluate(read(CORDEAU), [[1], [2, 3]])
    stays = [(stay.berth, stay.start, stay.end) for stay in evaluation.schedule]
    assert stays == [(1, 1, 11), (2, 7, 29), (2, 29, 47)]
    assert evaluation.objective == 10 + 22 + 27


@pytest.mark.parametrize("gap", [" ", "\n"])
def test_kramers_weights_count(gap):
    port = read(KRAMER.rstrip() + gap + "2 1 3\n")
    assert evaluate(port, [[1], [2, 3]]).objective == 2 * 10 + 22 + 3 * 27


@pytest.mark.parametrize(
    ("text", "plan", "reason"),
    [
        (CORDEAU, [[1, 2], [3]], "vessel 2 may not use berth 1"),
        (CORDEAU.replace("320", "46"), [[1], [2, 3]], "after its latest departure at 46"),
        (CORDEAU.replace("500", "46"), [[1], [2, 3]], "after the closing of berth 2 at 46"),
        (CORDEAU, [[1], [2]], "vessel 3 is missing"),
        (CORDEAU, [1, 2, 3], "a plan is 2 lists"),
    ],
)
def test_an_infeasible_plan_has_a_reason_and_no_objective(text, plan, reason):
    evaluation = evaluate(read(text), plan)
    assert (evaluation.feasible, evaluation.objective) == (False, None)
    assert reason in evaluation.reasons[0]


@pytest.mark.parametrize("text", ["1 1\n4\n0 99\n3\n50\n", "1\n1\n3\n0\n4\n99\n50\n"])
def test_one_vessel_at_one_berth(text):
    assert evaluate(read(text), [[1]]).objective == 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CORDEAU.replace("14 22", "14 0"), "every berth is forbidden to vessel 2"),
        (CORDEAU.replace("310", "28"), "no berth can serve vessel 2 in time: it ends at 29"),
        (CORDEAU.replace("3 2", "3\n2", 1), "line 4: Kramer's layout has the openings here"),
        (KRAMER.replace("3\n2", "3 2", 1), "line 3: Cordeau's layout has the handling times"),
        (" ".join(CORDEAU.split()), "line 1"),
        (CORDEAU.replace("300 310 320\n", ""), "line 6: the file ends before the latest"),
        (CORDEAU + "1 1 1\n", "line 8: Cordeau's layout ends before this line"),
        (CORDEAU.replace("22", "NaN"), "line 3: column 2 is 'NaN'"),
        (CORDEAU.replace("22", "2.5"), "line 3: 2.5 is not a whole number"),
        (KRAMER.replace("99999", "0"), "line 6: .* forbids a berth with 99999"),
        (CORDEAU.replace("3 2", "2000000000 2", 1), "line 1: .* from 1 to 10,000"),
        (KRAMER.replace("320", "2000000000 2000000000 1 1").replace("18", "2000000000"), "exactly"),
    ],
)
def test_a_fault_gets_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_the_public_ports_load(public_data):
    optima = {"i01": 1409, "i11": 1368, "i25": 1376, "i28": 1359, "i30": 1344}
    for name, optimum in optima.items():
        port = load_instance(public_data / "berth" / "cordeau" / f"{name}.txt")
        assert (port.vessels, port.berths, port.best_known) == (60, 13, optimum)
    kramer = [load_instance(path) for path in (public_data / "berth" / "kramer").iterdir()]
    assert len(kramer) == 10
    assert all(port.name.startswith(f"f{port.vessels}x{port.berths}-") for port in kramer)
