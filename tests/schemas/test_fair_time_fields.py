import pytest

from lekbench.errors import InputError
from lekbench.schemas.spec import ExperimentSpec

SPEC = {"algorithms": ["ga"], "instances": ["a"]}


def test_unset_fields_leave_the_document_that_is_digested_as_it_was():
    document = ExperimentSpec.parse(SPEC).model_dump(mode="json")
    assert set(document) == {"name", "algorithms", "instances", "seeds", "budget", "reuse"}
    assert list(document["budget"]) == ["generations", "evaluations", "seconds", "target"]


def test_set_fields_survive_storing():
    spec = ExperimentSpec.parse(SPEC | {"reuse": "all", "workers": "Xeon", "memory_mb": 2e3})
    assert (spec.reuse, spec.reuse_timed, spec.workers, spec.memory_mb) == (1, 1, "xeon", 2000)
    assert ExperimentSpec.parse(spec.model_dump(mode="json")) == spec


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"reuse": "timed"}, "reuse: give true, false or all"),
        ({"workers": "a b"}, "not a tag"),
        ({"workers": 4}, "tag, not a count"),
        ({"workers": ["a", "b"]}, "not a tag"),
        ({"memory_mb": "2 GB"}, "memory_mb: input should be a valid integer"),
        ({"memory_mb": True}, "expected a number"),
    ],
)
def test_a_fault_is_named(change, words):
    with pytest.raises(InputError, match=words):
        ExperimentSpec.parse(SPEC | change)
