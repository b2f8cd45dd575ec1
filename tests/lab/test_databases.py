"""The oldest PostgreSQL that is supported: its URLs, and the ways to set it up wrongly."""

import shutil
from urllib.parse import quote

import pytest
from sqlalchemy import text

from lekbench.errors import LekbenchError
from lekbench_store.database import OLDEST_POSTGRESQL, transaction
from lekbench_store.setups import Solver
from lekbench_store.workers import join_pool, report_alive
from tests.real_servers import OLDEST_POSTGRES, PASSWORD, lab_postgres, pgbouncer
from tests.service import closed_port  # noqa: F401

pytestmark = pytest.mark.slow
ROLES = [("api", "--port=0"), ("worker",), ("worker", "--check"), ("migrate",)]
ODD_PASSWORD = "a;b@c?d#e:f+[g]%"


@pytest.fixture(scope="module")
def odd_role(postgres):
    postgres.admin(f"CREATE ROLE odd LOGIN PASSWORD '{ODD_PASSWORD}'")


@pytest.mark.usefixtures("odd_role")
@pytest.mark.parametrize(
    "form",
    [
        "postgres://odd:{encoded}@127.0.0.1:{port}/postgres",
        "postgresql://odd:{raw}@127.0.0.1:{port}/postgres",
        "postgresql://odd:{encoded}@127.0.0.1:{closed},127.0.0.1:{port}/postgres",
        "postgresql://odd@{encoded_folder}:{port}/postgres",
        "postgresql:///postgres?host={folder}&port={port}&user=odd",
        "postgresql://127.0.0.1:{port}/postgres?user=odd&password={encoded}&options=-c%20jit%3Doff",
        "host=127.0.0.1 port={port} dbname=postgres user=odd password='{raw}'",
        "postgresql://?service=lab",
        # SQLAlchemy's own forms.
        "postgresql+psycopg://odd:{encoded}@127.0.0.1:{port}/postgres",
        "postgresql://odd:{encoded}@/postgres?host=127.0.0.1:{closed}&host=127.0.0.1:{port}",
        "postgresql://odd:{encoded}@127.0.0.1:{port}/postgres?options=-c+jit=off",
    ],
)
def test_each_form_of_url_connects(postgres, closed_port, form, tmp_path, monkeypatch):  # noqa: F811
    service = f"[lab]\nhost={postgres.folder}\nport={postgres.port}\nuser=odd\ndbname=postgres\n"
    (tmp_path / "services").write_text(service)
    monkeypatch.setenv("PGSERVICEFILE", str(tmp_path / "services"))
    url = form.format(
        **{"raw": ODD_PASSWORD, "encoded": quote(ODD_PASSWORD, safe="")},
        **{"folder": postgres.folder, "encoded_folder": quote(str(postgres.folder), safe="")},
        **{"port": postgres.port, "closed": closed_port},
    )
    with transaction(url) as conn:
        assert conn.scalar(text("SELECT current_user")) == "odd"


def test_postgresql_13_is_refused_with_the_version_needed(command, broker_url):
    assert OLDEST_POSTGRES == OLDEST_POSTGRESQL
    with lab_postgres(13) as old:
        url = old.create_database()
        for role in ROLES:
            refusal = command(*role, database_url=url, broker_url=broker_url).refusal
            assert "is PostgreSQL 13, and lekbench needs 14 or later" in refusal


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        (PASSWORD, "hunter2", "password authentication failed"),
        ("/lab_", "/absent_", "does not exist"),
        ("/lab_", "/?sslmode=verify-full&dbname=lab_", "does not support SSL"),
        ("/lab_", "/?sslmode=yes&dbname=lab_", "invalid sslmode"),
        ("/lab_", "/?channel_binding=require&dbname=lab_", "channel binding"),
        ("/lab_", "/?options=-cjti%3Doff&dbname=lab_", "jti"),
    ],
)
def test_a_wrong_login_stops_each_role_by_name(command, lab_url, broker_url, right, wrong, words):
    for role in ROLES:
        url = lab_url.replace(right, wrong)
        refusal = command(*role, database_url=url, broker_url=broker_url).refusal
        assert words in refusal
        assert "out of reach" not in refusal
        assert "hunter2" not in refusal


def test_a_host_that_is_down_does_not_hide_the_refusal_of_another(lab_url, closed_port):  # noqa: F811
    url = lab_url.replace(PASSWORD, "wrong").replace("/lab_", f",127.0.0.1:{closed_port}/lab_")
    with pytest.raises(LekbenchError, match=r"this login.*authentication failed"), transaction(url):
        pass


def test_a_sockets_name_is_not_taken_for_the_cause(tmp_path):
    url = f"postgresql:///lekbench?host={tmp_path}/certificate"
    with pytest.raises(LekbenchError, match="out of reach"), transaction(url):
        pass


def test_times_are_read_whatever_the_servers_date_style(postgres, lab_url):
    postgres.admin(f"ALTER DATABASE {lab_url.rpartition('/')[2]} SET DateStyle = German")
    with pgbouncer(lab_url) as pooled:
        for url in (lab_url, pooled):
            with transaction(url) as conn:
                assert conn.scalar(text("SELECT timestamptz '2020-02-03 12:00Z'")).month == 2


def test_a_workers_check_needs_a_live_one_on_its_host(command, lab_url, broker_url, monkeypatch):
    monkeypatch.setattr("socket.gethostname", lambda: "node1")
    urls = {"database_url": lab_url, "broker_url": broker_url}
    with transaction(lab_url) as conn:
        pool = join_pool(conn, [Solver("tsp", "ga", "1")])
        report_alive(conn, "node10:1:a", pool, 1, lease=600)
        report_alive(conn, "node1:2:a", pool, 1, lease=-1)
    assert "no worker on this machine" in command("worker", "--check", **urls).refusal
    with transaction(lab_url) as conn:
        report_alive(conn, "node1:9:a", pool, 1, lease=600)
    assert command("worker", "--check", **urls).exit_code == 0


def test_another_programs_database_is_named_as_such(command, lab_url):
    with transaction(lab_url) as conn:
        conn.execute(text("UPDATE alembic_version SET version_num = 'ae1027a6acf'"))
    assert "another program's tables" in command("migrate", database_url=lab_url).refusal


def test_a_role_that_may_only_read_is_refused(command, postgres, lab_url, broker_url):
    postgres.admin("CREATE ROLE reader LOGIN PASSWORD 'reader' IN ROLE pg_read_all_data")
    url = lab_url.replace(f"lekbench:{PASSWORD}", "reader:reader")
    for role in ROLES[:3]:
        refusal = command(*role, database_url=url, broker_url=broker_url).refusal
        assert "permission denied for table workers" in refusal


def test_verify_full_checks_certificate_and_host_name(certificate):
    with lab_postgres() as server:
        owner = server.folder.stat().st_uid
        for source, name in zip(certificate, ("server.crt", "server.key"), strict=True):
            shutil.chown(shutil.copy(source, server.folder / "data" / name), owner)
        server.admin("ALTER SYSTEM SET ssl = on")
        server.admin("SELECT pg_reload_conf()")
        url = f"{server.create_database()}?sslmode=verify-full&sslrootcert={certificate[0]}"
        with transaction(url.replace("127.0.0.1", "localhost")) as conn:
            assert conn.scalar(text("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"))
        with pytest.raises(LekbenchError, match="does not match host name"), transaction(url):
            pass
