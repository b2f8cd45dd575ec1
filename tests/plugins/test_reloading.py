"""Edits of plug-ins, loaded into one process."""

import os
import sys
from unittest.mock import Mock

import pytest

import lekbench
from lekbench.algorithms.registry import algorithm_names, find_algorithm
from lekbench.engine.processes import children_of
from lekbench.plugins import reloading, snapshots
from lekbench.plugins.files import plugin_files
from lekbench.plugins.reloading import LivePlugins
from lekbench.plugins.trial import Trial
from lekbench.problems.registry import find_problem, problem_names
from tests.plugins.test_examples import EXAMPLES


def source(name, imports="", step="1"):
    return f"""
import lekbench
{imports}

@lekbench.algorithm("{name}")
def search(problem, params, rng, evaluator):
    import live_helper
    second = 19 + live_helper.STEP * {step}
    return sorted(range(problem.genes), key=lambda gene: gene not in (0, second))
"""


@pytest.fixture
def live(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path[:])
    monkeypatch.setattr(sys, "meta_path", sys.meta_path[:])
    # A true trial takes a second, so only the tests about it have one.
    monkeypatch.setattr(reloading, "Trial", lambda _: Mock(is_over=True, crash=lambda: None))
    (tmp_path / "live_helper.py").write_text("STEP = +1")
    (tmp_path / "mine.py").write_text(source("mine"))
    live = LivePlugins([tmp_path])
    live.load()
    yield live
    for name in snapshots.pinned_modules():
        del sys.modules[name]


def step_taken(name="mine"):
    return lekbench.solve("uniform-50", name).solution[1] - 20


def test_code_and_version_change_together_and_only_on_a_refresh(live, tmp_path):
    version = find_algorithm("mine").version
    (tmp_path / "live_helper.py").write_text("STEP = -1")
    assert (step_taken(), find_algorithm("mine").version) == (1, version)
    assert live.refresh() == []
    assert step_taken() == -1
    assert find_algorithm("mine").version != version
    # Of the same size and within a second, which would fool cached bytecode.
    (tmp_path / "live_helper.py").write_text("STEP = +1")
    live.refresh()
    assert (step_taken(), find_algorithm("mine").version) == (1, version)


def test_saving_without_a_change_loads_nothing(live, tmp_path):
    before = find_algorithm("mine")
    (tmp_path / "mine.py").write_text(source("mine"))
    live.refresh()
    assert find_algorithm("mine") is before


def test_files_come_move_and_go(live, tmp_path):
    (tmp_path / "mine.py").rename(tmp_path / "moved.py")
    (tmp_path / "other.py").write_text(source("other"))
    assert live.refresh() == []
    assert {"mine", "other"} <= set(algorithm_names())
    (tmp_path / "moved.py").unlink()
    live.refresh()
    assert "mine" not in algorithm_names()


@pytest.mark.parametrize(
    ("file", "text", "fault"),
    [
        ("mine.py", source("mine", "def broken(:"), "SyntaxError"),
        ("live_helper.py", "STEP = (", "live_helper.py"),
        ("z.py", source("z") + "raise SystemExit(2)", "SystemExit"),
        ("z.py", source("mine"), "exists already"),
    ],
)
def test_a_faulty_edit_is_reported_and_changes_nothing(live, tmp_path, file, text, fault):
    names, before = algorithm_names(), find_algorithm("mine")
    (tmp_path / "a.py").write_text(source("a"))
    (tmp_path / "live_helper.py").write_text("STEP = -1")
    (tmp_path / file).write_text(text)
    [warning] = live.refresh()
    assert fault in warning
    assert live.refresh() == [warning]
    assert (algorithm_names(), find_algorithm("mine"), step_taken()) == (names, before, 1)

    (tmp_path / "z.py").unlink(missing_ok=True)
    (tmp_path / "live_helper.py").write_text("STEP = -1")
    (tmp_path / "mine.py").write_text(source("mine"))
    assert (live.refresh(), step_taken(), step_taken("a")) == ([], -1, -1)


def test_a_plug_in_that_crashes_or_hangs_on_import_harms_nothing(live, tmp_path, monkeypatch):
    monkeypatch.setattr(reloading, "Trial", Trial)
    children = children_of(os.getpid())
    (tmp_path / "mine.py").write_text(source("mine", "import os; os.kill(os.getpid(), 11)"))
    [warning] = live.refresh()
    assert "mine.py crashed while it was being loaded: it was ended by signal 11" in warning

    (tmp_path / "mine.py").write_text(source("mine", "while True: pass"))
    with monkeypatch.context() as impatient:
        impatient.setattr(reloading, "_PATIENCE_SECONDS", 0.1)
        [warning] = live.refresh()
    assert ("still loading" in warning, step_taken()) == (True, 1)

    (tmp_path / "mine.py").write_text(source("mine", step="-1"))
    assert (live.refresh(), step_taken()) == ([], -1)
    assert children_of(os.getpid()) <= children


def test_an_edit_during_loading_does_not_give_old_code_the_new_version(live, tmp_path):
    edit = f"open(__file__, 'w').write({source('mine', step='-1')!r})"
    (tmp_path / "mine.py").write_text(source("mine", edit))
    assert (live.refresh(), step_taken()) == ([], -1)


def test_plug_ins_may_import_each_other(live, tmp_path):
    (tmp_path / "z.py").write_text(source("z", "import mine"))
    assert live.refresh() == []
    (tmp_path / "mine.py").write_text(source("mine", step="-1"))
    assert (live.refresh(), step_taken(), step_taken("z")) == ([], -1, 1)


def test_a_problem_is_replaced_and_withdrawn(live, tmp_path):
    before, text = problem_names(), (EXAMPLES / "linear_ordering.py").read_text()
    (tmp_path / "ordering.py").write_text(text)
    live.refresh()
    [name] = set(problem_names()) - set(before)
    version = find_problem(name).instance_class.version
    (tmp_path / "ordering.py").write_text(text + "# edited")
    assert live.refresh() == []
    assert find_problem(name).instance_class.version != version
    (tmp_path / "ordering.py").unlink()
    live.refresh()
    assert problem_names() == before


def test_a_folder_gives_its_plug_ins_and_not_its_scripts_specs_or_drafts(tmp_path):
    manifest = "algorithm: tabu\ncommand: [./tabu]\n"
    wanted = {
        "a.py": source("a").encode(),
        "b.py": b"from lekbench import problem\n@problem('b')\nclass B: ...",
        "c.yaml": manifest.encode(),
        "d.yml": b"command: [./tabu]\n".decode().encode("utf-16"),
    }
    others = {
        "study.py": b"import lekbench\n# lekbench.algorithm('x')\nlekbench.solve('kroA100')",
        "spec.yaml": b"algorithms: [tabu]\ninstances: [kroA100]\n",
        **dict.fromkeys(["_draft.py", ".#a.py", "a.py~"], wanted["a.py"]),
    }
    for name, content in (wanted | others).items():
        (tmp_path / name).write_bytes(content)
    assert [file.name for file in plugin_files([tmp_path, tmp_path / "a.py"])] == list(wanted)
