import json
import re

import pytest

from tests.plugins.conftest import _nothing_stays_registered  # noqa: F401
from tests.real_servers import PASSWORD, lab_redis, pgbouncer

pytestmark = pytest.mark.slow


@pytest.fixture
def doctor(command, monkeypatch):
    """Gives the exit code, and the checks that are not ok, whatever the cores and the disk."""
    monkeypatch.setattr("lekbench_cli.doctor.servers.usable_cores", lambda: 2)
    monkeypatch.setattr("lekbench_cli.doctor.machine.LEAST_FREE_BYTES", 0)

    def run(*flags, **settings):
        done = command("doctor", "--json", *flags, **settings)
        assert PASSWORD not in done.output
        checks = json.loads(done.stdout)["checks"]
        assert all(bool(one["remedy"]) == (one["status"] != "ok") for one in checks)
        faults = [one for one in checks if one["status"] != "ok"]
        told = "{status}: {detail}; {remedy}"
        return done.exit_code, {one["check"]: told.format(**one) for one in faults}

    return run


def test_a_new_data_folder_is_sound_and_stays_empty(command, tmp_path):
    done = command("doctor", f"--data-dir={tmp_path}")
    assert (done.exit_code, list(tmp_path.iterdir())) == (0, [])
    assert "PostgreSQL 18" in done.stdout
    assert "Valkey" in done.stdout


def test_a_running_stack_is_sound(doctor, running_stack, stack_folder):
    assert doctor(f"--data-dir={stack_folder}") == (0, {})


def test_each_failure_has_its_remedy(doctor, postgres, tmp_path):
    (tmp_path / "broken.py").write_text("1 / 0")
    with lab_redis("--requirepass", "other") as (port, _):
        code, faults = doctor(
            f"--plugin={tmp_path / 'broken.py'}",
            database_url=postgres.create_database(),
            broker_url=f"redis://:{PASSWORD}@127.0.0.1:{port}",
        )
    assert (code, set(faults)) == (1, {"plug-ins", "schema", "broker"})
    assert "lekbench migrate" in faults["schema"]
    assert "password" in faults["broker"]
    assert "is not a URL like" in doctor(database_url="mysql://localhost")[1]["settings"]


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("a.py", "import os; os.abort()", "failed: the plug-in .*a.py crashed"),
        ("a.yaml", "algorithm: a\nproblems: [tps]\ncommand: [sh]", "warning: .*'tps'"),
    ],
)
def test_a_plug_in_that_cannot_work_is_named(doctor, tmp_path, name, text, fault):
    (tmp_path / name).write_text(text)
    _, faults = doctor(f"--plugin={tmp_path / name}", database_url="mysql://localhost")
    assert re.match(fault, faults["plug-ins"])


def test_what_only_hinders_is_a_warning(doctor, postgres, lab_url, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file"))
    database = lab_url.rpartition("/")[2]
    postgres.admin(f"ALTER DATABASE {database} CONNECTION LIMIT 9")
    postgres.admin(f"ALTER DATABASE {database} SET statement_timeout = '5s'")
    with lab_redis("--maxmemory-policy", "allkeys-lru") as (port, _):
        broker_url = f"redis://127.0.0.1:{port}"
        code, faults = doctor(database_url=lab_url, broker_url=broker_url)
        assert (code, set(faults)) == (0, {"kernel cache", "sessions", "connections", "broker"})
        assert "statement_timeout is 5s" in faults["sessions"]
        with pgbouncer(lab_url) as pooled:
            code, faults = doctor(database_url=pooled, broker_url=broker_url)
    assert (code, "suits only workers" in faults["sessions"]) == (0, True)


def test_a_superuser_is_a_warning(doctor, postgres, lab_url, broker_url):
    url = (
        f"host={postgres.folder} port={postgres.port} user=postgres dbname={lab_url.split('/')[-1]}"
    )
    code, faults = doctor(database_url=url, broker_url=broker_url)
    assert (code, set(faults)) == (0, {"login"})
