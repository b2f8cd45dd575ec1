"""A user's function comes from the disk only if nothing that it depends on has changed."""

import sys
from types import ModuleType

import numba
import numpy as np
import pytest

from lekbench.jit.compiling import compiled_for_user
from lekbench.jit.frozen import frozen_digest

SOURCE = """
import numba, numpy as np
from numpy import sqrt
from lekbench.operators import random_swap

@numba.njit
def helper(number, extra=0):
    return number * TABLE[1] + extra + settings.OFFSET

def make(factor):
    def function(number):
        return factor * helper(number) + int(sqrt(np.abs(number)))
    return function

function = make(1)
"""


@pytest.fixture
def load(monkeypatch):
    def load(source=SOURCE, table=(0, 2), offset=0):
        module, settings = ModuleType("users_module"), ModuleType("settings")
        monkeypatch.setitem(sys.modules, module.__name__, module)
        module.TABLE, module.settings, settings.OFFSET = np.array(table), settings, offset
        exec(source, vars(module))
        return module

    return load


def test_each_version_compiles_once_and_runs_as_itself(load, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))

    def run(**changes):
        compiled = compiled_for_user(load(**changes).function, {"nopython": True}, (numba.int64,))
        return compiled(9), "compiled" if compiled.stats.cache_misses else "loaded"

    runs = [run(), run(table=(0, 3)), run(), run(table=(0, 3))]
    assert runs == [(21, "compiled"), (30, "compiled"), (21, "loaded"), (30, "loaded")]


def test_whatever_numba_would_freeze_changes_the_digest(load):
    edits = [
        ("make(1)", "make(2)"),
        ("make(1)", "make(1.0)"),
        ("extra=0", "extra=1"),
        ("+ extra", "- extra"),
        ("TABLE[1]", "TABLE[0]"),
        ("import sqrt", "import exp as sqrt"),
        ("np.abs", "np.sign"),
        ("@numba.njit", "@numba.njit(fastmath=True)"),
    ]
    modules = [load(), load(offset=1), load(table=(0, 3)), load(table=(0.0, 2.0))]
    modules += [load(SOURCE.replace(*edit)) for edit in edits]
    digests = {frozen_digest(module.function, {}) for module in modules}
    assert len(digests - {None}) == len(modules)
    assert frozen_digest(load().function, {}) in digests
    assert frozen_digest(load().function, {"boundscheck": False}) not in digests


def test_what_cannot_be_described_is_not_kept(load):
    plain_helper = SOURCE.replace("@numba.njit", "")
    assert frozen_digest(load(plain_helper).function, {}) is None
    assert frozen_digest(load(offset=object()).function, {}) is None


def test_a_helper_that_was_compiled_with_older_constants_is_not_kept(load):
    module = load()
    digest = frozen_digest(module.function, {})
    assert module.helper(1) == 2
    assert frozen_digest(module.function, {}) == digest is not None
    module.settings.OFFSET = 5
    assert frozen_digest(module.function, {}) is None
