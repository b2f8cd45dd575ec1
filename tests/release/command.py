"""The installed `lekbench` command."""

import io
import json
import os
import subprocess
import sys
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from importlib.metadata import entry_points
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

[ENTRY_POINT] = entry_points(group="console_scripts", name="lekbench")
PROGRAM = Path(sys.executable).with_name("lekbench")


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


def document_with(plugin, *arguments):
    """The same in a process of its own, with a plug-in."""
    command = [PROGRAM, *arguments, "--plugin", plugin, "--json"]
    return json.loads(subprocess.check_output(command))


@contextmanager
def up(data_dir, plugins=(), workers=1):
    """Run a stack that demands tokens. Gives what `up --json` prints."""
    flags = [f"--data-dir={data_dir}", f"--workers={workers}", *(f"--plugin={p}" for p in plugins)]
    environment = os.environ | {"LEKBENCH_REQUIRE_TOKENS": "true", "LEKBENCH_LOG_LEVEL": "warning"}
    command = [PROGRAM, "up", "--port=0", "--json", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        try:
            yield json.loads(process.stdout.readline())
        finally:
            process.terminate()
