"""The installed `lekbench` command."""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from importlib.metadata import entry_points
from typing import NamedTuple
from unittest.mock import patch

[ENTRY_POINT] = entry_points(group="console_scripts", name="lekbench")


class Outcome(NamedTuple):
    exit_code: int
    stdout: str
    stderr: str


def call(*arguments):
    """Run it in this process, which is quick. A plug-in would stay loaded, so pass none."""
    stdout, stderr = io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True), io.StringIO()
    exit_code = 0
    with (
        patch.object(sys, "argv", ["lekbench", *map(str, arguments)]),
        redirect_stdout(stdout),
        redirect_stderr(stderr),
    ):
        try:
            ENTRY_POINT.load()()
        except SystemExit as stop:
            exit_code = stop.code or 0
    return Outcome(exit_code, stdout.buffer.getvalue().decode(), stderr.getvalue())


def document(*arguments):
    """What a command that succeeds prints with `--json`."""
    outcome = call(*arguments, "--json")
    assert outcome.exit_code == 0, outcome
    return json.loads(outcome.stdout)
