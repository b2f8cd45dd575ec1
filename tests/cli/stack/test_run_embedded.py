"""`lekbench run` with no service: the stack starts with its first user, and ends after its last."""

import json
import os
import signal
import stat

import pytest

from lekbench import Client, InputError
from lekbench.client import ServiceError
from lekbench.client.stack_folder import StackFolder
from tests.cli.stack.tools import (
    PLUGIN,
    TINY,
    alive,
    call,
    child_of,
    family,
    gated,
    started,
    write_spec,
)
from tests.servers import wait_until

pytestmark = pytest.mark.slow


def running_runs(url):
    with Client(url) as client:
        return sum(status.runs.running for status in client.experiments())


def test_ctrl_c_leaves_nothing_and_the_same_command_goes_on(tmp_path):
    home = tmp_path / "a private home"
    home.mkdir(mode=0o700)
    folder, gate = StackFolder(home / "my données"), tmp_path / "gate"
    algorithms = [{"name": "gated", "label": "quick"}, gated(gate)]
    # Under a time budget nothing is reused, so only a true resumption keeps the first runs.
    spec = write_spec(tmp_path / "s.json", algorithms=algorithms, budget={"seconds": 600})
    # Algorithms alternate, so it takes a third slot to get past the two runs at the gate.
    command = ["run", spec, "--data-dir", folder.path, "--workers=3", "--plugin", PLUGIN, "--json"]

    with started(*command) as first, Client(wait_until(folder.running).url) as client:
        wait_until(client.experiments)
        experiment = client.experiment(1)
        wait_until(lambda: (runs := experiment.status().runs).succeeded == 2 and runs.running)
        before = experiment.summary().rows[0]
        processes = family(first.pid)
        assert child_of(folder.running().pid, "postgres") in processes
        os.killpg(first.pid, signal.SIGINT)
        out, err = first.communicate()
    assert (first.returncode, out) == (130, "")
    assert "the same command resumes" in err
    assert "Traceback" not in err
    wait_until(lambda: not alive(processes), seconds=5)

    gate.touch()
    with started(*command) as second:
        out, err = second.communicate()
    assert second.returncode == 0, err
    summary = json.loads(out)
    assert (summary["experiment"], summary["state"]) == ("1", "succeeded")
    assert summary["rows"][0]["mean_seconds"] == before.mean_seconds
    assert "Dashboard: http://127.0.0.1:" in err
    assert stat.S_IMODE(home.stat().st_mode) == 0o700
    assert folder.running() is None


def test_a_second_run_joins_and_outlives_the_first_and_sigkill_leaves_nothing(tmp_path):
    folder, gate = StackFolder(tmp_path / "data"), tmp_path / "gate"
    never = write_spec(tmp_path / "a.json", algorithms=[gated(tmp_path / "never")], seeds=1)
    later = write_spec(tmp_path / "b.json", algorithms=[gated(gate)], seeds=1)
    flags = ["--data-dir", folder.path, "--plugin", PLUGIN, "--json"]

    with started("run", never, "--workers=1", *flags) as first:
        record = wait_until(folder.running)
        with started("run", later, "--workers=2", *flags) as second:
            wait_until(lambda: running_runs(record.url) == 2)
            os.killpg(first.pid, signal.SIGKILL)
            with started("run", never, "--workers=1", *flags) as third:
                assert third.stderr.readline().startswith("Experiment ")
                gate.touch()
                out, err = second.communicate()
                assert second.returncode == 0, err
                assert json.loads(out)["complete"]
                assert folder.running().pid == record.pid
                processes = family(record.pid)
                third.kill()
                wait_until(lambda: not alive(processes))


def test_a_client_learns_at_once_that_its_stack_is_gone(tmp_path):
    with Client(data_dir=tmp_path, workers=0) as client:
        with pytest.raises(InputError, match="has not loaded"):
            Client(data_dir=tmp_path, plugins=PLUGIN)
        processes = family(StackFolder(tmp_path).running().pid)
        processes[0].kill()
        wait_until(lambda: not alive(processes))
        with pytest.raises(ServiceError, match="the embedded stack has stopped"):
            client.experiments()


def test_a_worker_that_cannot_start_ends_the_wait_with_its_reason(tmp_path):
    plugin = tmp_path / "picky.py"
    picky = "import sys\nif 'worker' in sys.argv:\n    raise RuntimeError('no licence here')\n"
    plugin.write_text(PLUGIN.read_text() + picky)
    with (
        Client(data_dir=tmp_path, workers=1, plugins=plugin) as client,
        pytest.raises(ServiceError, match="no licence here"),
    ):
        client.submit(TINY).wait(200)


def test_a_folder_of_another_postgresql_is_refused_untouched(tmp_path):
    cluster = tmp_path / "postgres" / "data"
    cluster.mkdir(parents=True)
    (cluster / "PG_VERSION").write_text("17\n")
    with pytest.raises(InputError, match=r"written by PostgreSQL 17.*runs PostgreSQL 18"):
        Client(data_dir=tmp_path)
    assert [path.name for path in cluster.iterdir()] == ["PG_VERSION"]


@pytest.mark.parametrize(
    ("fields", "flags", "message"),
    [
        ({"seed": 3}, [], "did you mean 'seeds'"),
        ({}, ["--report", "."], "it is a folder"),
        ({}, ["--plugin", "missing.py"], "missing.py"),
        ({}, ["--url", "postgresql://me:secret@127.0.0.1/db"], "URL is malformed"),
    ],
)
def test_bad_input_is_refused_before_a_stack_starts(tmp_path, capsys, fields, flags, message):
    spec = write_spec(tmp_path / "s.json", **fields)
    code, out, err = call(capsys, "run", spec, "--data-dir", tmp_path / "data", *flags)
    assert (code, out) == (2, "")
    assert message in err
    assert "secret" not in err
    assert not (tmp_path / "data").exists()


def test_a_file_is_no_data_folder(tmp_path, capsys):
    spec = write_spec(tmp_path / "s.json")
    code, _, err = call(capsys, "run", spec, "--data-dir", spec)
    assert code == 2
    assert "as the data folder" in err


def test_retry_refuses_what_its_own_workers_could_never_compute(tmp_path, capsys):
    edited = tmp_path / "edited.py"
    edited.write_text(PLUGIN.read_text() + "# An edit.\n")
    with Client(data_dir=tmp_path, workers=0, plugins=PLUGIN) as client:
        client.submit(TINY, algorithms=["gated"]).cancel()
    for flags, remedy in ([], "add --plugin FILE"), (["--plugin", edited], "its spec again"):
        code, _, err = call(capsys, "retry", 1, "--data-dir", tmp_path, "--workers=0", *flags)
        assert (code, remedy in err) == (2, True), err
