import tempfile

import pytest

import lekbench
from lekbench.problems.registry import instance_from_document
from tests.programs import LINE, processes_in, write_program


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Every test here also checks that no process and no file is left."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    assert (processes_in(folder), list(folder.iterdir())) == ([], [])


@pytest.fixture
def line():
    return instance_from_document(LINE, "line")


@pytest.fixture
def run(tmp_path, line):
    def run(script, *arguments, instance=line, manifest=None, **options):
        lekbench.load_plugins(write_program(tmp_path, script, *arguments, **manifest or {}))
        limit = {} if options.keys() & {"seconds", "cpu_seconds"} else {"seconds": 600}
        return lekbench.solve(instance, "mine", **options, **limit)

    return run
