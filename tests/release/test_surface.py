"""A program written against a release keeps working."""

import pytest

from tests.release import command_surface, documents, http_surface, pins, python_surface
from tests.release.compatibility import breaks


@pytest.fixture(scope="module")
def pinned(release):
    return pins.read(release, "surface")


def test_python_names_signatures_fields_and_errors(pinned):
    assert breaks(pinned["python"], python_surface.describe()) == []


def test_commands_arguments_and_flags(pinned):
    assert breaks(pinned["commands"], command_surface.describe_commands()) == []


def test_algorithms_parameters_and_defaults(pinned):
    assert breaks(pinned["algorithms"], command_surface.describe_algorithms()) == []


def test_routes_parameters_and_fields(pinned, service):
    assert breaks(pinned["http"], http_surface.describe(service.announced["url"])) == []


def test_the_documents_that_commands_print(pinned, service, tmp_path):
    assert breaks(pinned["documents"], documents.describe(service, tmp_path)) == []


def test_what_only_a_connected_client_shows(service):
    client = service.client
    experiment = client.experiment(client.experiments(name="own files")[-1].id)
    assert experiment.name == "own files"
    assert experiment.url.startswith(client.url)
    assert "mean" in experiment.summary().to_pandas()
    assert "algorithm" in experiment.comparison().to_pandas()
    for rows in (experiment.runs(), client.experiments(), client.algorithms(), client.instances()):
        assert len(rows.to_pandas()) == len(rows) > 0


@pytest.mark.parametrize(
    ("changed", "fault"),
    [
        (lambda a, b=1, *, c=2: 0, None),
        (lambda a=0, b=1, c=2, *, d=3: 0, None),
        (lambda a, b=1: 0, "c is gone"),
        (lambda a, z=1, *, c=2: 0, "b is gone"),
        (lambda a, b=5, *, c=2: 0, "b was default 1, and is default 5"),
        (lambda a, b, *, c=2: 0, "b was default 1, and is required"),
        (lambda a, c=2, b=1: 0, "2 was b, and is c"),
        (lambda a, *, b=1, c=2: 0, "2 is gone"),
        (lambda a, /, b=1, *, c=2: 0, "a is gone"),
        (lambda a, b=1, *, c=2, d: 0, "d is new and required"),
    ],
)
def test_the_check_tells_a_break_from_an_addition(changed, fault):
    released = {"f": python_surface.parameters(lambda a, b=1, *, c=2: 0)}
    found = breaks(released, {"f": python_surface.parameters(changed), "g": {"x": "required"}})
    assert f"f: {fault}" in found if fault else not found


def test_the_check_notices_a_lost_route_and_a_field_of_another_type():
    released = {"GET /a": {}, "GET /b": {"id": ["string"], "mean": ["null", "number"]}}
    assert breaks(released, {"GET /b": {"id": ["integer"], "mean": ["number"]}}) == [
        "GET /a is gone",
        "GET /b: id was ['string'], and is ['integer']",
    ]
