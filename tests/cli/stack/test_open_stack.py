"""`up --host 0.0.0.0`, between two network namespaces that reach nothing else."""

import json
import os
import shutil
import signal
import subprocess
from contextlib import ExitStack
from uuid import uuid4

import pytest

from lekbench.client.stack_folder import StackFolder
from tests.cli.stack.tools import started, write_spec
from tests.servers import wait_until

HEAD_ADDRESS = "10.77.0.1"


def ip(command):
    subprocess.run(["ip", *command.split()], check=True, capture_output=True)


@pytest.fixture
def two_machines():
    """For each, the words to put before a command that runs there."""
    if os.geteuid() != 0 or not shutil.which("ip"):
        pytest.skip("network namespaces need root and iproute2")
    head, other = (f"lek-{uuid4().hex[:8]}" for _ in range(2))
    with ExitStack() as cleanup:
        for name in (head, other):
            try:
                ip(f"netns add {name}")
            except subprocess.CalledProcessError:
                pytest.skip("this machine allows no network namespaces")
            cleanup.callback(ip, f"netns delete {name}")
        ip(f"-n {head} link add lab type veth peer name lab netns {other}")
        for name, address in ((head, HEAD_ADDRESS), (other, "10.77.0.2")):
            ip(f"-n {name} address add {address}/24 dev lab")
            ip(f"-n {name} link set lab up")
            ip(f"-n {name} link set lo up")
        yield [["ip", "netns", "exec", name] for name in (head, other)]


def test_another_machine_works_with_the_two_urls_and_asks_with_a_token(two_machines, tmp_path):
    head, other = two_machines
    data, log = tmp_path / "data", tmp_path / "up.log"
    spec = write_spec(tmp_path / "s.json")
    plain = {key: value for key, value in os.environ.items() if "proxy" not in key.lower()}
    flags = ["--host=0.0.0.0", "--workers=0", "--data-dir", data]

    def run(machine, *arguments, **settings):
        with started(*arguments, "--json", before=machine, env=plain | settings) as command:
            out, err = command.communicate()
        return json.loads(out) if command.returncode == 0 else err

    with log.open("w") as file, started("up", *flags, before=head, stdout=file, stderr=file) as up:
        wait_until(StackFolder(data).running)
        urls = dict(line.split("=", 1) for line in (data / "connection.env").read_text().split())
        assert all(f"@{HEAD_ADDRESS}:" in url for url in urls.values())
        there = ["--url", f"http://{HEAD_ADDRESS}:8000"]
        token = (data / "token").read_text().strip()
        with started("worker", "--concurrency=1", before=other, env=plain | urls) as worker:
            assert "needs a token" in run(other, "status", *there)
            assert run(other, "run", spec, *there, LEKBENCH_TOKEN=token)["state"] == "succeeded"
            worker.terminate()
            assert worker.wait() == 0
        # The folder's owner needs no token of their own.
        assert len(run(head, "status", "--data-dir", data)["items"]) == 1
        up.send_signal(signal.SIGINT)
        assert up.wait() == 0

    said = log.read_text()
    assert f"Dashboard: http://{HEAD_ADDRESS}:8000/" in said
    assert "lekbench worker" in said
    passwords = [url.split(":")[2].partition("@")[0] for url in urls.values()]
    assert not any(secret in said for secret in [token, *passwords])
