"""What a seed finds changes only with a version."""

import json

import pytest

from tests.release import pins, seeds
from tests.release.versions import check_run

PINNED = {release.name: pins.read(release, "seeds") for release in pins.RELEASES}


@pytest.fixture(scope="module")
def instances(tmp_path_factory):
    return seeds.load_instances(tmp_path_factory.mktemp("instances"))


@pytest.mark.parametrize(
    ("version", "algorithm"),
    [(version, algorithm) for version in PINNED for algorithm in PINNED[version]["runs"]],
)
def test_an_algorithm_finds_the_same(version, algorithm, instances):
    for then in PINNED[version]["runs"][algorithm]:
        call = json.loads(then["call"])
        print(call)
        now = seeds.solve(algorithm, call, instances)
        check_run(version, algorithm, call.get("params", {}), then, now)


def test_examples_and_generated_instances_are_the_same(release, instances):
    assert seeds.fingerprints(instances).items() >= PINNED[release.name]["fingerprints"].items()


def test_the_operators_breed_the_same(release):
    assert seeds.children().items() >= PINNED[release.name]["operators"].items()


def test_minimize_finds_the_same(release):
    assert seeds.minima().items() >= PINNED[release.name]["minimize"].items()


@pytest.mark.parametrize(
    ("algorithm", "params", "version", "found"),
    [
        ("ga", {}, "1/1", "other"),
        ("ga", {}, "2/1", "same"),
        ("dbmo-memetic", {}, "1/1", "other"),
        ("dbmo-memetic", {"mates": 1}, "2/1", "other"),
    ],
)
def test_another_result_needs_a_listed_version(algorithm, params, version, found):
    then = {"version": "1/1", "found": "same"}
    check_run("0.1.0", "dbmo-memetic", {}, then, {"version": "2/1", "found": "other"})
    with pytest.raises(AssertionError, match=algorithm):
        check_run("0.1.0", algorithm, params, then, {"version": version, "found": found})
