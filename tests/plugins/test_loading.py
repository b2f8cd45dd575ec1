import json
import os
import subprocess
import sys

import pytest

import lekbench
from lekbench.algorithms.registry import find_algorithm

PLUGIN = """
import lekbench

@lekbench.algorithm("mine")
def mine(problem, params, rng, evaluator):
    from plugin_helper import STEP
    print("chatter")
    return range(problem.genes)[::STEP]
"""


def write_plugin(folder, source=PLUGIN, helper="STEP = 1"):
    folder.mkdir(exist_ok=True)
    (folder / "plugin_helper.py").write_text(helper)
    (folder / "mine.py").write_bytes(source.encode())
    return folder / "mine.py"


def test_the_version_follows_the_source_and_not_its_place(tmp_path, monkeypatch):
    def version(folder, **changes):
        monkeypatch.setattr("lekbench.algorithms.registry._modules", {})
        lekbench.load_plugins(write_plugin(tmp_path / folder, **changes))
        return find_algorithm("mine").version

    monkeypatch.setattr(sys, "path", sys.path[:])
    first = version("first")
    assert version("elsewhere", source=PLUGIN.replace("\n", "\r\n")) == first
    assert version("edited", source=PLUGIN.replace("chatter", "other")) != first
    assert version("helper edited", helper="STEP = -1") != first


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def broken(:", "SyntaxError.*line 1"),
        ("\nimport not_installed", "ModuleNotFoundError.*line 2"),
        (PLUGIN.replace('"mine"', '"DBMO"'), "exists already"),
        (PLUGIN.replace('("mine")', ""), "cannot name the algorithm"),
        (PLUGIN.replace("rng, ", ""), "must take"),
    ],
)
def test_a_broken_file_is_refused_with_the_cause(tmp_path, monkeypatch, source, message):
    monkeypatch.setattr(sys, "path", sys.path[:])
    with pytest.raises(lekbench.InputError, match=message):
        lekbench.load_plugins([write_plugin(tmp_path, source)])


def test_an_entry_point_needs_no_flag_and_a_broken_one_harms_nothing(tmp_path):
    write_plugin(tmp_path)
    (package := tmp_path / "mine-1.dist-info").mkdir()
    (package / "METADATA").write_text("Name: mine\nVersion: 1\n")
    (package / "entry_points.txt").write_text("[lekbench.algorithms]\na = absent\nb = mine\n")
    command = ["-m", "lekbench_cli", "solve", "uniform-50", "--algorithm=mine", "--json"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, *command], env=environment, capture_output=True, text=True
    )
    assert json.loads(done.stdout)["solution"] == list(range(1, 51))
    assert "the plug-in absent is left out" in done.stderr
    assert "chatter" in done.stderr
