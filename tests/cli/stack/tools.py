"""Running the command line, and watching its processes."""

import json
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest

from lekbench.client.stack_folder import own_command
from lekbench_cli.main import main
from tests.servers import wait_until

PLUGIN = Path(__file__).with_name("plugin.py")
TINY = {"algorithms": ["dbmo"], "instances": ["uniform-50"], "budget": {"generations": 2}}


def call(capsys, *arguments):
    """Run a command in this process. Gives its exit code, stdout and stderr."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["lekbench", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
    return (ended.value.code, *capsys.readouterr())


def call_json(capsys, *arguments):
    code, out, err = call(capsys, *arguments, "--json")
    assert code == 0, err
    return json.loads(out)


def write_spec(path, **fields):
    path.write_text(json.dumps(TINY | {"seeds": 2} | fields))
    return path


def gated(gate):
    return {"name": "gated", "params": {"gate": str(gate)}}


@contextmanager
def started(*arguments, before=(), **options):
    """A command in a process group of its own, as a shell would start it."""
    command = [*before, *own_command(*map(str, arguments))]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, process_group=0, **pipes | options) as process:
        try:
            yield process
        finally:
            process.kill()


def family(pid):
    head = psutil.Process(pid)
    return [head, *head.children(recursive=True)]


def alive(processes):
    found = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                found.append(process)
    return found


def child_of(pid, word):
    """The direct child whose command line holds `word`, once there is one."""

    def find():
        for child in alive(psutil.Process(pid).children()):
            with suppress(psutil.NoSuchProcess):
                if word in [child.name(), *child.cmdline()]:
                    return child
        return None

    return wait_until(find)
