"""Sets, patterns and formulas in the form of a new experiment."""

from lekbench.replies import AlgorithmInfo
from lekbench_api.dashboard.draft import Draft

ALGORITHMS = {"ga": AlgorithmInfo.model_construct(name="ga", params={}, defaults={})}


def filled(**text):
    draft = Draft({"a0": "on"} | text, ["ga"])
    draft.tick_matching(["ta001", "ta002", "uniform-50", "uniform-100"])
    return draft, draft.spec(ALGORITHMS)


def test_patterns_and_formulas_reach_the_spec_and_its_clone():
    limits = {"cpu_seconds": "0.03 * n * m", "target": "best_known"}
    _, spec = filled(patterns="taillard:ta00[12] uniform-*", **limits)
    assert spec.instances == ["ta001", "ta002", "uniform-50", "uniform-100"]
    assert spec.limits() == limits
    assert Draft.of_spec(spec).spec(ALGORITHMS) == spec


def test_a_set_that_the_service_lacks_is_one_fault():
    draft, spec = filled(patterns="taillard")
    assert (spec, list(draft.errors)) == (None, ["patterns"])
    assert "lekbench instances fetch taillard" in draft.errors["patterns"]
