"""Checks of the database and the broker: those of start-up, and some that only advise."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from functools import partial
from typing import Any

from sqlalchemy import Connection, text

from lekbench import __version__
from lekbench.client.stack_folder import usable_cores
from lekbench_cli.doctor.findings import Concern, Finding, examine
from lekbench_cli.embedded.addresses import is_loopback
from lekbench_store.checks import check_database, check_own_session
from lekbench_store.database import SCHEMA_REVISION, is_pooled, transaction
from lekbench_store.errors import WrongSetup
from lekbench_store.urls import broker_options
from lekbench_store.workers import list_workers
from lekbench_worker.broker import BROKER_OUTAGE, Broker
from lekbench_worker.checks import check_broker

# The pool for requests, the dispatcher, and two side processes.
API_CONNECTIONS = 20
_FREE_CONNECTIONS = text("""
    SELECT least(
        current_setting('max_connections')::int
            - current_setting('superuser_reserved_connections')::int - count(datid),
        (SELECT nullif(rolconnlimit, -1) FROM pg_roles WHERE rolname = session_user)
            - count(*) FILTER (WHERE usename = session_user),
        (SELECT nullif(datconnlimit, -1) FROM pg_database WHERE datname = current_database())
            - count(*) FILTER (WHERE datname = current_database())
    ) + 1 FROM pg_stat_activity
""")


def _is_local(host: str) -> bool:
    return host.startswith(("/", "@")) or host == "localhost" or is_loopback(host)


def _server(conn: Connection) -> str:
    return f"PostgreSQL {conn.scalar(text('SHOW server_version'))}"


def _login(conn: Connection) -> str:
    role = conn.scalar(text("SELECT current_user"))
    if conn.scalar(text("SHOW is_superuser")) == "on":
        raise Concern(
            f"{role} is a superuser, so whoever has a worker's URL can run programs on the server; "
            "use an ordinary role that owns the database"
        )
    return f"{role}, an ordinary role"


def _schema(conn: Connection) -> str:
    check_database(conn)
    return f"revision {SCHEMA_REVISION}, and it takes writes"


def _database_tls(conn: Connection) -> str:
    driver: Any = conn.connection.driver_connection
    remedy = "add ?sslmode=verify-full&sslrootcert=FILE to LEKBENCH_DATABASE_URL"
    if driver.pgconn.ssl_in_use and driver.info.get_parameters().get("sslmode") == "verify-full":
        return "certificate and host name are verified"
    if _is_local(driver.info.host):
        return "not needed on this machine"
    lack = "the server is not verified" if driver.pgconn.ssl_in_use else "nothing is encrypted"
    raise Concern(f"{lack}; {remedy}")


def _sessions(conn: Connection) -> str:
    try:
        with conn.engine.connect() as outside_transaction:
            check_own_session(outside_transaction)
    except WrongSetup as error:
        raise Concern(str(error)) from None
    for name in ("statement_timeout", "lock_timeout"):
        if (limit := conn.scalar(text(f"SHOW {name}"))) != "0":
            raise Concern(
                f"{name} is {limit}, which may cancel work on a large experiment; "
                f"run ALTER ROLE CURRENT_USER SET {name} = 0"
            )
    return "fit for the API and for workers"


def _headroom(conn: Connection) -> str:
    free, needed = conn.scalar(_FREE_CONNECTIONS), API_CONNECTIONS + usable_cores() + 1
    if free < needed and not is_pooled(conn):
        raise Concern(
            f"{free} are free, and an API with a worker on this machine takes {needed}; raise "
            "max_connections or the CONNECTION LIMIT, or put PgBouncer before the workers"
        )
    return f"{free} are free"


def _workers(conn: Connection) -> str:
    workers = list_workers(conn, "", 10_000)
    for worker in workers:
        if (theirs := worker.provenance.versions["lekbench"]) != __version__:
            raise Concern(
                f"{worker.name} has lekbench {theirs}, and this is {__version__}; "
                "install the same release on every machine"
            )
    return f"{len(workers)} connected, with {sum(worker.slots for worker in workers)} slots"


def examine_database(url: str) -> Iterator[Finding]:
    def ask(check: Callable[[Connection], str]) -> str:
        with transaction(url) as conn:
            return check(conn)

    yield (server := examine("database", partial(ask, _server)))
    if server.status == "ok":
        yield examine("database TLS", partial(ask, _database_tls))
        yield examine("login", partial(ask, _login))
        yield examine("sessions", partial(ask, _sessions))
        yield examine("connections", partial(ask, _headroom))
        yield (schema := examine("schema", partial(ask, _schema)))
        if schema.status == "ok":
            yield examine("workers", partial(ask, _workers))


def _broker(url: str) -> str:
    check_broker(url)
    facts: dict[str, Any] = {}
    with suppress(*BROKER_OUTAGE), closing(Broker(url)) as broker:  # A user may be denied INFO.
        facts = broker.describe()
    if (policy := facts.get("maxmemory_policy", "noeviction")) != "noeviction":
        raise Concern(f"it drops messages by {policy} when full; set maxmemory-policy noeviction")
    if "valkey_version" in facts:
        return f"Valkey {facts['valkey_version']}"
    return f"Redis {facts.get('redis_version', 'of unknown version')}"


def _broker_tls(url: str) -> str:
    options = broker_options(url)
    if "ssl_cert_reqs" not in options:
        if _is_local(options.get("path") or options.get("host", "localhost")):
            return "not needed on this machine"
        raise Concern("nothing is encrypted; use rediss:// in LEKBENCH_BROKER_URL")
    if options["ssl_cert_reqs"] == "none" or not options["ssl_check_hostname"]:
        raise Concern(
            "the URL opts out of verifying the server; remove ssl_cert_reqs and "
            "ssl_check_hostname, and give your own authority as ssl_ca_certs=FILE"
        )
    return "certificate and host name are verified"


def examine_broker(find_url: Callable[[], str]) -> Iterator[Finding]:
    yield (broker := examine("broker", lambda: _broker(find_url())))
    if broker.status != "failed":
        yield examine("broker TLS", partial(_broker_tls, find_url()))
