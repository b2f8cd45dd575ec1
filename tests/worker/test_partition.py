"""Two workers on machines of their own, made of network namespaces."""

import ctypes
import os
import secrets
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from benchmarks.service.cluster import Cluster
from tests.plugins.conftest import _nothing_stays_registered  # noqa: F401
from tests.worker.holding import HELD, LEASE_SECONDS, HeldExperiment

SERVER = "10.0.0.1"


def ip(command):
    subprocess.run(["ip", *command.split()], check=True)


def inside(namespace):
    return ["ip", "netns", "exec", namespace]


@contextmanager
def namespace():
    name = f"lekbench-{secrets.token_hex(4)}"
    needs = "network namespaces need root, iproute2 and nftables"
    if os.geteuid() != 0 or not (shutil.which("ip") and shutil.which("nft")):
        pytest.skip(needs)
    if subprocess.run(["ip", "netns", "add", name]).returncode:
        pytest.skip(needs)
    try:
        yield name
    finally:
        ip(f"netns delete {name}")


@contextmanager
def entered(name):
    """Put this thread, and all that it starts, into a namespace."""

    def enter(file):
        assert ctypes.CDLL(None).setns(file.fileno(), 0) == 0

    with Path("/proc/thread-self/ns/net").open() as home, Path("/run/netns", name).open() as there:
        enter(there)
        try:
            yield
        finally:
            enter(home)


@pytest.fixture
def machines():
    """The test runs on a server, to which these two are wired. No packet leaves the three."""
    with ExitStack() as stack:
        server, *others = (stack.enter_context(namespace()) for _ in range(3))
        ip(f"-n {server} link set lo up")
        ip(f"-n {server} address add {SERVER}/32 dev lo")
        for number, machine in enumerate(others, start=2):
            wire, address = f"wire{number}", f"10.0.0.{number}"
            ip(f"-n {server} link add {wire} type veth peer name {wire} netns {machine}")
            for end, own, peer in ((server, SERVER, address), (machine, address, SERVER)):
                ip(f"-n {end} address add {own} peer {peer} dev {wire}")
                ip(f"-n {end} link set {wire} up")
        with entered(server):
            yield others


@contextmanager
def cut_off(machine):
    """Packets vanish, and no connection is told."""
    chains = "".join(
        f"chain {hook} {{ type filter hook {hook} priority 0; policy drop; }}\n"
        for hook in ("input", "output")
    )
    rules = f"table inet partition {{\n{chains}}}\n"
    subprocess.run([*inside(machine), "nft", "-f", "-"], input=rules, text=True, check=True)
    yield
    subprocess.run([*inside(machine), "nft", "delete", "table", "inet", "partition"], check=True)


def test_the_late_result_of_a_partitioned_worker_is_rejected(machines, tmp_path):
    with Cluster(tmp_path, [HELD], host=SERVER, lease_seconds=LEASE_SECONDS) as cluster:
        cluster.start_api()
        first = cluster.start_worker(prefix=inside(machines[0]))
        cluster.await_ready(slots=1)
        held = HeldExperiment(cluster, tmp_path)
        with cut_off(machines[0]):
            second = cluster.start_worker(prefix=inside(machines[1]))
            cluster.until(lambda: held.runs()[0]["attempts"] == 2)
            [run] = held.finish()
        cluster.until(lambda: first.said("result rejected"))
        assert held.finish() == [run]
        assert f":{second.pid}:" in run["worker"]

        second.stop()
        back_at_work = cluster.submit("held", seeds=2, budget={"evaluations": 1})
        assert cluster.await_end(back_at_work)["state"] == "succeeded"


def test_beyond_loopback_the_api_demands_a_token(machines, tmp_path):
    with Cluster(tmp_path, []) as cluster:
        cluster.start_api(host="0.0.0.0")
        cluster.await_ready()
        assert cluster.http.get("/v1/workers").status_code == 401
