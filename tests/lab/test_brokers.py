"""Debian's Redis: its URLs, TLS, and the ways to set it up wrongly."""

from contextlib import closing
from urllib.parse import quote

import pytest
import redis

from benchmarks.service.cluster import Cluster, sleeper
from lekbench_store.errors import WrongSetup
from lekbench_store.queue import Message
from lekbench_worker.broker import Broker, queue_name
from lekbench_worker.checks import BrokerAway, check_broker
from tests.real_servers import lab_redis

pytestmark = pytest.mark.slow
PASSWORD = "first;sec@ond+th:ird"


def tls_flags(certificate):
    files = ("--tls-cert-file", certificate[0], "--tls-key-file", certificate[1])
    return (*files, "--tls-ca-cert-file", certificate[0], "--requirepass", PASSWORD)


@pytest.fixture(scope="module")
def plain():
    ada = ("--user", "ada", "on", ">other", "~lekbench.*", "~_kombu.*", "+@all")
    with lab_redis("--requirepass", PASSWORD, *ada) as place:
        yield place


@pytest.fixture(scope="module")
def tls_port(certificate):
    with lab_redis(*tls_flags(certificate), "--tls-auth-clients", "no", tls=True) as (port, _):
        yield port


@pytest.mark.parametrize(
    ("form", "database"),
    [
        ("redis://:{raw}@127.0.0.1:{port}", 0),
        ("REDIS://:{encoded}@127.0.0.1:{port}/", 0),
        ("redis://default:{encoded}@127.0.0.1:{port}/2", 2),
        ("redis://:{raw}@127.0.0.1:{port}/1?db=3", 3),
        ("redis://127.0.0.1:{port}?password={encoded}&db=4&socket_timeout=5&client_name=a", 4),
        ("redis://ada:other@127.0.0.1:{port}/5?health_check_interval=3", 5),
        ("unix://:{raw}@{socket}?db=6", 6),
        ("unix://ada@{socket}?db=7&password=other", 7),
        ("redis+socket://:{encoded}@{socket}?db=8", 8),
        ("redis+socket://:{encoded}@{socket}?virtual_host=9", 9),
    ],
)
def test_each_form_of_url_reaches_the_database_that_it_names(plain, form, database):
    port, socket = plain
    url = form.format(raw=PASSWORD, encoded=quote(PASSWORD, safe=""), port=port, socket=socket)
    check_broker(url)
    with closing(Broker(url)) as broker:
        broker.send("pool", [Message(1, "ticket")])
    with redis.Redis("127.0.0.1", port, database, PASSWORD) as server:
        assert server.delete(queue_name("pool")) == 1


@pytest.mark.parametrize(
    ("place", "refusal"),
    [
        ("localhost:{port}", "self.signed"),
        ("localhost:{port}?ssl_cert_reqs=optional", "self.signed"),
        ("127.0.0.1:{port}?ssl_ca_certs={authority}", "mismatch"),
        ("localhost:{port}?ssl_ca_certs={authority}", None),
        ("127.0.0.1:{port}?ssl_ca_certs={authority}&ssl_check_hostname=false", None),
        ("127.0.0.1:{port}?ssl_cert_reqs=none", None),
        ("127.0.0.1:{port}?ssl_cert_reqs=CERT_NONE", None),
    ],
)
def test_tls_checks_certificate_and_host_name_unless_the_url_opts_out(
    tls_port, certificate, place, refusal
):
    url = f"rediss://:{PASSWORD}@{place.format(port=tls_port, authority=certificate[0])}"
    if refusal:
        with pytest.raises(WrongSetup, match=f"{refusal}.*ssl_ca_certs"):
            check_broker(url)
    else:
        check_broker(url)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("ssl_ca_certs={authority}.absent", r"cannot read .*\.absent"),
        ("ssl_ca_certs={key}", "PEM format"),
        ("ssl_certfile={authority}", "PEM format"),
        ("ssl_keyfile={key}", "certfile"),
        ("ssl_min_version=5", "TLS/SSL version"),
        ("credential_provider=absent.Provider", "absent"),
    ],
)
def test_an_option_that_cannot_work_is_not_waited_out(tls_port, certificate, query, words):
    query = query.format(authority=certificate[0], key=certificate[1])
    with pytest.raises(WrongSetup, match=words):
        check_broker(f"rediss://:{PASSWORD}@localhost:{tls_port}?{query}")


def test_a_hosts_name_is_not_taken_for_the_cause(monkeypatch):
    def probe(_):
        raise redis.TimeoutError("Timeout reading from cluster-head:6379")

    monkeypatch.setattr(Broker, "probe", probe)
    with pytest.raises(BrokerAway):
        check_broker("redis://localhost")


def test_an_experiment_runs_over_mutual_tls_and_no_log_has_a_part_of_the_password(
    certificate, lab_url, tmp_path
):
    files = "ssl_ca_certs={0}&ssl_certfile={0}&ssl_keyfile={1}".format(*certificate)
    with lab_redis(*tls_flags(certificate), tls=True) as (port, _):
        url = f"rediss://:{PASSWORD}@localhost:{port}?db=3&{files}"
        with Cluster(tmp_path, database_url=lab_url, broker_url=url, log_level="debug") as cluster:
            roles = cluster.start_api(), cluster.start_worker()
            cluster.await_ready(1)
            experiment = cluster.submit(sleeper(0), seeds=5, budget={"evaluations": 1})
            assert cluster.await_end(experiment)["state"] == "succeeded"
    assert not any(role.said(part) for role in roles for part in ("first;", "ond+th", "ond%2B"))


@pytest.mark.parametrize("role", [("api", "--port=0"), ("worker",), ("worker", "--check")])
def test_a_wrong_password_stops_each_role_and_fails_its_check(command, plain, lab_url, role):
    url = f"redis://:hunter;two@127.0.0.1:{plain[0]}"
    refusal = command(*role, database_url=lab_url, broker_url=url).refusal
    assert "password in LEKBENCH_BROKER_URL" in refusal
    assert "hunter" not in refusal


@pytest.mark.parametrize(
    ("flags", "kind", "words"),
    [
        # Redis quotes the arguments of a command that it lacks.
        (("--rename-command", "HELLO", "", "--rename-command", "AUTH", ""), WrongSetup, "unknown"),
        (("--databases", "1"), WrongSetup, "database number"),
        (("--user", "default", "on", ">hunter2", "~theirs", "+@all"), WrongSetup, "the keys"),
        (("--maxmemory", "1"), BrokerAway, "maxmemory"),
    ],
)
def test_a_broker_that_cannot_serve_is_told_by_its_cause(flags, kind, words):
    password = () if "--user" in flags else ("--requirepass", "hunter2")
    with lab_redis(*password, *flags) as (port, _), pytest.raises(kind, match=words) as refusal:
        check_broker(f"redis://:hunter2@127.0.0.1:{port}/1")
    assert "hunter2" not in str(refusal.value)
