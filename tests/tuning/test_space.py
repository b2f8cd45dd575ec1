import numpy as np
import pytest

from lekbench import InputError
from lekbench.schemas.spec_file import read_spec
from lekbench.schemas.tuning import TuningSpec, read_tuning_spec
from tests.tuning.landscapes import SPEC, space_of

RANGE = {"min": 0, "max": 1}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"space": {"rat": RANGE}}, "unknown parameter 'rat'; did you mean 'rate'"),
        ({"space": {"rate": {"min": 0, "max": 2}}}, "from 0 up to 1, not 2"),
        ({"space": {"idle": [-1, 0]}}, "a number above -1, not -1"),
        ({"space": {"size": {"min": 1.5, "max": 9}}}, "a whole number .* not 1.5"),
        ({"space": {"move": ["near", "fra"]}}, "near, far, none, not 'fra'"),
        ({"space": {"move": RANGE}}, "near, far, none, not 0"),
        ({"space": {"eager": [0, 1]}}, "true or false, not 0"),
        ({"space": {"rate": RANGE | {"log": True}}}, "log needs a min above 0"),
        ({"space": {"rate": {"min": 1, "max": 0}}}, "not below max"),
        ({"space": {"rate": {"min": "0,5", "max": 1}}}, "such as 0.5, not '0,5'"),
        ({"space": {"rate": {"max": 1}}}, "both min and max"),
        ({"space": {"rate": 0.5}}, "a fixed value belongs in params"),
        ({"space": {"rate": RANGE | {"when": {"move": "far"}}}}, "never holds, since move stays"),
        ({"space": {"move": ["near"], "rate": RANGE | {"when": {"move": "far"}}}}, "never 'far'"),
        ({"space": {"idle": RANGE, "rate": RANGE | {"when": {"idle": 1}}}}, "a real number"),
        ({"space": {"rate": RANGE | {"when": {"rate": 1}}}}, "in a circle"),
        ({"params": {"rate": 0.5}}, "both params and space"),
        ({"runs": 39}, "give at least 40"),
        ({"runs": 10**6}, "runs: input should be less than or equal to 100000"),
        ({"parallel": 51}, "at most 50, or at least 153 runs"),
        ({"test_instances": ["z", "a"]}, "'a' appears 2 times.*never saw"),
        ({"budget": {"seconds": "2 * k"}}, "budget.seconds"),
    ],
)
def test_a_faulty_spec_is_refused_with_its_cause(changes, message):
    with pytest.raises(InputError, match=message):
        space_of(**changes)


def drawn(space, count=4000):
    rows = space.snap(np.random.default_rng(0).random((count, len(space.names))))
    return [space.point(row) for row in rows]


def test_the_schema_decides_between_whole_and_real_and_each_magnitude_gets_its_share():
    points = drawn(space_of())
    assert {point["reach"] for point in points if "reach" in point} == set(range(1, 10))
    assert len({point["rate"] for point in points}) > 1000
    magnitudes = np.histogram([point["size"] for point in points], [10, 100, 1000])[0]
    assert magnitudes[0] == pytest.approx(magnitudes[1], rel=0.15)


def test_conditions_chain_and_may_rest_on_a_fixed_parameter():
    space = {
        "rate": RANGE | {"when": {"reach": [2, None], "eager": True}},
        "reach": {"values": [1, 2, None], "when": {"move": ["far"]}},
        "move": ["near", "far"],
    }
    points = drawn(space_of(space=space, params={"eager": True}), 200)
    assert {(point["move"], point.get("reach", "-"), "rate" in point) for point in points} == {
        *(("near", "-", False), ("far", 1, False), ("far", 2, True), ("far", None, True))
    }


def test_a_file_keeps_its_parameters_case_and_each_kind_of_spec_names_its_command(tmp_path):
    file = tmp_path / "spec.yaml"
    file.write_text(
        "Algorithm: sa\nSpace:\n  T0: {min: 1e-3, max: 1e3, log: true}\n  name: [1, 2]\n"
        "instances: [007]\ntest_instances: [1e3]\nruns: 100\nbudget: {seconds: n / 100}\n"
    )
    spec = read_tuning_spec(file)
    assert (spec.space["T0"].max, spec.space["name"].values) == (1000, [1, 2])
    assert (spec.instances, spec.test_instances) == (["007"], ["1e3"])
    assert spec.test({}).budget_on([50], None).seconds == 0.5
    assert TuningSpec.parse(spec.as_written()) == TuningSpec.parse(spec.model_dump()) == spec
    with pytest.raises(InputError, match="`lekbench tune`"):
        read_spec(file)
    file.write_text("algorithms: [ga]\ninstances: [a]")
    with pytest.raises(InputError, match="`lekbench run`"):
        read_tuning_spec(file)


def test_the_conditions_of_a_tuning_reach_its_experiments():
    test = TuningSpec.parse(
        SPEC | {"test_instances": ["z"], "reuse": "all", "workers": "Xeon", "memory_mb": 99}
    ).test({})
    assert (test.reuse_timed, test.workers, test.memory_mb) == (True, "xeon", 99)
