"""Every command and code block of the README and the tutorial, as a reader would use them."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from tests.servers import stack_up

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"(?:[Ss]ave this as `(\S+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)
# .ci/run does both: the first is this very suite, and `make check-install` installs the wheel.
DONE_BY_CI = ("make test", "pip install .")

pytestmark = pytest.mark.slow


def blocks(page):
    return BLOCK.findall((ROOT / page).read_text())


def commands(script):
    lines = (line.partition("  #")[0].strip() for line in script.splitlines())
    return [line for line in lines if line not in DONE_BY_CI]


def shell(lines, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", "\n".join(lines)],
        cwd=folder,
        env=os.environ | {"PATH": path, "UV_NO_SYNC": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def test_the_readme(tmp_path):
    demo, up, curl, worker = (commands(text) for _, _, text in blocks("README.md"))
    assert "is the clear winner" in " ".join(shell(demo, ROOT).split())
    shutil.move(ROOT / "demo-report.html", tmp_path)

    assert up == ["lekbench up"]
    with stack_up(tmp_path / "data") as stack:
        address = urlsplit(stack.url).netloc
        printed = shell([line.replace("127.0.0.1:8000", address) for line in curl], tmp_path)
        summary = json.loads(printed.splitlines()[-1])
        assert [(row["algorithm"], row["runs"]) for row in summary["rows"]] == [
            ("dbmo", 10),
            ("ga", 10),
        ]
        shutil.copy(tmp_path / "data" / "connection.env", tmp_path)
        assert "worker started" in shell([line.replace("600", "1") for line in worker], tmp_path)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex, with booktabs")
def test_the_tutorial(tmp_path):
    printed = ""
    for name, language, text in blocks("docs/tutorial.md"):
        if language == "sh":
            printed += shell(commands(text), tmp_path)
        elif language == "latex":
            (tmp_path / "paper.tex").write_text(text)
            shell(["pdflatex -interaction=nonstopmode -halt-on-error paper.tex"], tmp_path)
        else:
            (tmp_path / name).write_text(text)
    assert "- {name: anneal, params: {heat: 0.0" in printed
    assert "anneal ranks first of 3 algorithms on 8 instances" in " ".join(printed.split())
    for made in ("tour.svg", "first.html", "tuning.html", "paper.html", "paper.pdf"):
        assert (tmp_path / made).stat().st_size > 5_000
