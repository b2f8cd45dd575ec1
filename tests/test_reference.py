"""The reference pages are generated from the code, and cover all that is public."""

import re
import subprocess
import sys
from pathlib import Path

from tests.release import python_surface

ROOT = Path(__file__).parents[1]


def page(name, folder=ROOT / "docs" / "reference"):
    return (folder / name).read_text("utf-8")


def test_the_pages_are_current(tmp_path):
    # In a process of its own, since other tests register plug-ins.
    subprocess.run([sys.executable, ROOT / ".ci/docs/write_reference.py", tmp_path], check=True)
    stale = [name for name in ("cli.md", "python.md") if page(name) != page(name, tmp_path)]
    assert stale == [], "run `make reference`"


def test_the_python_page_shows_all_that_a_release_pins():
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", page("python.md")))))
    pinned = {path.split()[0].rpartition(".")[2] for path in python_surface.describe()}
    assert pinned - shown == {"__enter__", "__exit__"}


def test_the_command_page_shows_every_variable_that_the_source_names():
    folders = ("core", "store", "worker", "api", "cli")
    source = " ".join(
        it.read_text("utf-8") for name in folders for it in (ROOT / name).rglob("*.py")
    )
    variable = re.compile(r"\bLEKBENCH_[A-Z_]+")
    assert set(variable.findall(source)) - set(variable.findall(page("cli.md"))) == set()
