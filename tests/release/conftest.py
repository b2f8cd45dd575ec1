import os
from pathlib import Path

import pytest

from tests.release import pins, stored

# From `make check-release`: a data folder that the release itself has just filled.
FILLED = os.environ.get("FILLED_BY_RELEASE")


@pytest.fixture(
    scope="package",
    params=[Path(FILLED)] if FILLED else pins.RELEASES,
    ids=lambda release: release.name,
)
def release(request):
    return request.param


@pytest.fixture(scope="package")
def then(release):
    return pins.read(release, "stored")


@pytest.fixture(scope="package")
def opened(release, then, tmp_path_factory):
    """A stack on what the release stored, and what it held before any test added to it."""
    data_dir = release / "data" if FILLED else tmp_path_factory.mktemp("restored")
    if not FILLED:
        stored.restore(release, data_dir)
    with stored.serve(data_dir, then["secrets"]["writer"]) as service:
        yield service, stored.read_service(service)


@pytest.fixture
def service(opened):
    return opened[0]
