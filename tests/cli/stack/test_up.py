"""`lekbench up`, and the commands that look after its data folder."""

import json
import os
import socket
import stat
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import psycopg
import pytest
import redis

from lekbench import Client
from lekbench.client.stack_folder import StackFolder
from lekbench_cli.embedded import runtime
from lekbench_cli.embedded.ownership import embedded_database
from tests.cli.stack.tools import PLUGIN, TINY, alive, call, call_json, child_of, family, started
from tests.servers import stack_up, wait_until

pytestmark = pytest.mark.slow


def connection_settings(folder):
    return dict(line.split("=", 1) for line in (folder / "connection.env").read_text().split())


def test_every_child_is_restarted_and_data_survives_sigkill(tmp_path):
    spec = TINY | {"algorithms": ["gated"], "seeds": 3}
    flags = ["--data-dir", tmp_path, "--port=0", "--workers=1", "--plugin", PLUGIN, "--json"]
    with (tmp_path / "log").open("w") as log, started("up", *flags, stderr=log) as up:
        url = json.loads(up.stdout.readline())["url"]
        names = ("postgres", "valkey-server", "api", "worker")
        first = [child_of(up.pid, name) for name in names]
        processes = family(up.pid)
        for child in first:
            child.kill()
        with Client(url) as client:
            wait_until(lambda: not alive(first))
            summary = client.submit(spec).wait(200, progress=False).summary()
        assert summary.state == "succeeded"
        settings = connection_settings(tmp_path)
        processes += family(up.pid)
        up.kill()
        wait_until(lambda: not alive(processes))

    with stack_up(tmp_path, "--workers=0") as record, Client(record.url) as client:
        assert client.experiment(summary.experiment).summary() == summary
        assert connection_settings(tmp_path) == settings
        processes = family(record.pid)
    wait_until(lambda: not alive(processes), seconds=5)
    assert not Path(urlsplit(settings["LEKBENCH_BROKER_URL"]).path).exists()


def test_the_servers_admit_no_other_local_user(running_stack, stack_folder):
    settings = connection_settings(stack_folder)
    assert list(settings) == ["LEKBENCH_DATABASE_URL", "LEKBENCH_BROKER_URL"]
    database, broker = map(urlsplit, settings.values())

    for user in ("lekbench", "postgres"):
        with pytest.raises(psycopg.OperationalError, match=r"authentication failed|pg_hba"):
            psycopg.connect(database.geturl(), user=user, password="a guess")
    with pytest.raises(redis.AuthenticationError):
        redis.Redis(unix_socket_path=broker.path, retry=None).ping()

    secrets = (database.password, broker.password)
    for name in ("postgres", "valkey-server"):
        assert child_of(running_stack.pid, name).net_connections("tcp") == []
    for process in psutil.Process(running_stack.pid).children():
        assert not any(secret in " ".join(process.cmdline()) for secret in secrets)
    holders = [
        path
        for path in stack_folder.glob("*")
        if path.is_file() and any(secret in path.read_text() for secret in secrets)
    ]
    assert {path.name for path in holders} == {"connection.env", "stack.json"}
    for path in (*holders, stack_folder / "postgres", stack_folder / "valkey"):
        assert stat.S_IMODE(path.stat().st_mode) & 0o077 == 0


def test_a_second_up_names_the_first(running_stack, stack_folder, capsys):
    code, _, err = call(capsys, "up", "--data-dir", stack_folder)
    assert code == 2
    assert running_stack.url in err


def test_a_taken_port_is_refused(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with started("up", "--data-dir", tmp_path, "--port", port) as up:
            _, err = up.communicate()
    assert up.returncode == 2
    assert f"cannot listen on 127.0.0.1:{port}" in err


def test_tokens_are_made_listed_and_revoked(running_stack, stack_folder, capsys):
    there = ["--data-dir", stack_folder]
    made = call_json(capsys, "tokens", "create", "ada", "--read-only", *there)
    listed = call_json(capsys, "tokens", "list", *there)["items"]
    assert [(token["name"], token["read_only"]) for token in listed] == [("ada", True)]
    assert made["token"] not in json.dumps(listed)
    assert call(capsys, "tokens", "create", "ada", *there)[0] == 2
    assert call(capsys, "tokens", "revoke", "ada", *there)[0] == 0
    assert call_json(capsys, "tokens", "list", *there)["items"] == []


def test_a_backup_of_a_live_stack_restores_into_a_new_folder(
    stack_client, stack_folder, tmp_path, capsys
):
    experiment = stack_client.submit(TINY, seeds=3).wait(progress=False)
    backup, new = tmp_path / "friday night.dump", tmp_path / "new"
    assert call(capsys, "backup", backup, "--data-dir", stack_folder)[0] == 0

    cut = tmp_path / "cut.dump"
    cut.write_bytes(backup.read_bytes()[:-200])
    assert call(capsys, "restore", cut, "--data-dir", new)[0] == 1
    assert call(capsys, "restore", backup, "--data-dir", new)[0] == 0
    code, _, err = call(capsys, "restore", backup, "--data-dir", new)
    assert code == 2
    assert "already holds experiments" in err

    with Client(data_dir=new, workers=0) as restored:
        assert restored.experiment(experiment.id).runs(details=True) == experiment.runs(
            details=True
        )
        assert restored.submit(TINY, seeds=3).status().runs.reused == 3
    with embedded_database(new) as url, psycopg.connect(url) as conn:
        assert StackFolder(new).running() is None
        assert conn.execute("SELECT count(*) FROM experiments").fetchone()[0] > 1


def test_backup_and_restore_refuse_what_is_not_theirs(tmp_path, capsys):
    code, _, err = call(capsys, "backup", tmp_path / "out", "--data-dir", tmp_path / "typo")
    assert (code, "holds no database" in err) == (2, True)
    code, _, err = call(capsys, "restore", PLUGIN, "--data-dir", tmp_path / "typo")
    assert (code, "is not a backup" in err) == (2, True)
    assert list(tmp_path.iterdir()) == []


def test_only_abandoned_temp_folders_are_swept(tmp_path, monkeypatch):
    monkeypatch.setattr(runtime, "_shared_temp_folder", lambda: tmp_path)
    in_use = runtime.RuntimeFolder(b"in use", None)
    abandoned, fresh, other = (
        tmp_path / name for name in ("lekbench-server-old", "lekbench-server-new", "lekbench-notes")
    )
    for folder in (abandoned, fresh, other):
        folder.mkdir()
    for folder in (in_use.path, abandoned, other):
        os.utime(folder, (0, 0))
    runtime.sweep(tmp_path)
    assert set(tmp_path.iterdir()) == {in_use.path, fresh, other}
    in_use.remove()
