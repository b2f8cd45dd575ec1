import sys

import pytest

from lekbench.algorithms import registry as algorithms
from lekbench.problems import registry as problems


@pytest.fixture(autouse=True)
def _nothing_stays_registered(monkeypatch):
    monkeypatch.setattr(algorithms, "_registered", {})
    monkeypatch.setattr(algorithms, "_modules", {})
    monkeypatch.setattr(problems, "_registered", {})
    yield
    for name in [name for name in sys.modules if name.startswith("_lekbench_plugin_")]:
        del sys.modules[name]
