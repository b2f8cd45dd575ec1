import pytest

import lekbench
from lekbench import Budget, ExperimentSpec, InputError
from lekbench.schemas.budget_formulas import parse_budget


def on_20_by_5(best_known=1278, **limits):
    return parse_budget(limits).budget_on((20, 5), best_known)


@pytest.mark.parametrize(
    ("formula", "seconds"),
    [
        ("0.03 * n * m", 3),
        ("N × M/2 · 60/1e3", 3),
        ("max(1, min(n ** 2 / 100, 60)) - -1", 5),
        ("2 ** 3 ** 0 * (n + m)", 50),
        ("1_000 / n", 50),
    ],
)
def test_a_formula_gives_the_budget_that_its_number_would(formula, seconds):
    assert on_20_by_5(seconds=formula, evaluations=10) == Budget(seconds=seconds, evaluations=10)


def test_counts_round_up_and_a_best_known_value_stays_exact():
    assert on_20_by_5(evaluations="n / 3", generations="0.07 * 5 * n") == Budget(
        evaluations=7, generations=7
    )
    for value in (0, -5, 2**53 - 1, 209.0453):
        assert on_20_by_5(value, target="best_known").target == value


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("__import__('os').system('true')", "neither a number nor a formula"),
        ("n.real", "neither"),
        ("n ^ 2", "neither"),
        ("n // 2", "neither"),
        ("0,03 * n", "neither"),
        ("min(0,5 * n, 9)", "neither"),
        ("30n", "neither"),
        ("n m", "neither"),
        ("n if m else 1", "neither"),
        ("abs(n)", "neither"),
        ("(" * 150 + "n", "neither"),
        ("-" * 1000 + "n", "neither"),
        ("bestknown", "did you mean 'best_known'"),
        ("9 ** 9 ** 9 ** n", "no finite value"),
        ("1 / (n - 20)", "no finite value"),
        ("(-n) ** 0.5", "no finite value"),
        ("n - 20", "out of range: seconds"),
    ],
)
def test_a_faulty_formula_is_refused(formula, message):
    with pytest.raises(InputError, match=message):
        on_20_by_5(seconds=formula)


def test_what_an_instance_lacks_is_named():
    with pytest.raises(InputError, match="no best known value"):
        lekbench.solve("uniform-50", target="best_known")
    with pytest.raises(InputError, match="only one size"):
        lekbench.solve("uniform-50", seconds="n * m")
    assert lekbench.solve("port-25x5", "random", evaluations="2 * n * m").evaluations == 250


def test_a_spec_keeps_its_formulas_and_a_plain_budget_stays_a_budget():
    given = {"algorithms": ["ga"], "instances": ["a"]}
    spec = ExperimentSpec.parse(given | {"budget": {"cpu_seconds": "0.03 * n * m", "target": 9}})
    assert ExperimentSpec.model_validate_json(spec.model_dump_json()) == spec
    assert spec.budget_text() == "0.03 * n * m s of CPU or target 9"
    assert ExperimentSpec.parse(given | {"budget": {"seconds": "2"}}).budget == Budget(seconds=2)
    with pytest.raises(InputError, match=r"budget\.evaluations: input should be greater"):
        ExperimentSpec.parse(given | {"budget": {"seconds": "n", "evaluations": 0}})
