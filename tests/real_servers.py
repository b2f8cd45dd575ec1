"""A lab's own servers for tests: Debian's or conda-forge's builds, on loopback.

`.ci/install-tools` installs them. Where one is missing, its tests skip.
"""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import psycopg
import pytest

from lekbench_cli.embedded.addresses import free_port
from lekbench_cli.embedded.child import Child
from tests.servers import wait_until

OLDEST_POSTGRES = 14
PASSWORD = "lab-password-1"
_POSTGRES_FOLDERS = ("/usr/lib/postgresql/{}/bin", "/opt/lekbench-tests/postgresql-{}/bin")
# PostgreSQL and PgBouncer refuse root.
_NOBODY = pwd.getpwnam("nobody") if os.geteuid() == 0 else None
_AS_USER = {"user": _NOBODY.pw_uid, "group": _NOBODY.pw_gid, "extra_groups": []} if _NOBODY else {}


def postgres_programs(major):
    """The folder with postgres, pg_dump and pg_restore of that major version."""
    for pattern in _POSTGRES_FOLDERS:
        if (folder := Path(pattern.format(major))).joinpath("postgres").exists():
            return folder
    pytest.skip(f"PostgreSQL {major} is not installed; see .ci/install-tools")


def _program(name):
    found = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    return found or pytest.skip(f"{name} is not installed; see .ci/install-tools")


@contextmanager
def _server_folder():
    """Not under pytest's temp folder, which `nobody` cannot enter."""
    with tempfile.TemporaryDirectory(prefix="lekbench-lab-", dir="/tmp") as name:
        if _NOBODY:
            os.chown(name, _NOBODY.pw_uid, _NOBODY.pw_gid)
        yield Path(name)


@contextmanager
def _serving(command, folder, is_ready, **options):
    log = folder / "server.log"
    with log.open("w") as output:
        server = Child(command, signal.SIGINT, cwd=folder, stdout=output, stderr=output, **options)

    def has_started():
        assert server.exit_code is None, log.read_text()
        with suppress(OSError, psycopg.OperationalError):
            is_ready().close()
            return True

    try:
        wait_until(has_started)
        yield
    finally:
        server.stop(signal.SIGINT, patience=5)


class LabPostgres:
    """`folder` holds the Unix socket and `data/`. The role `lekbench` is no superuser."""

    def __init__(self, programs, folder):
        self.programs, self.folder, self.port = programs, folder, free_port("127.0.0.1")
        self._numbers = count()

    def connect_as_admin(self, database="postgres"):
        place = {"host": str(self.folder), "port": self.port, "dbname": database}
        return psycopg.connect(**place, user="postgres", autocommit=True)

    def admin(self, statement, database="postgres"):
        with self.connect_as_admin(database) as conn:
            cursor = conn.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def create_database(self):
        """Make an empty database, and return its URL."""
        name = f"lab_{next(self._numbers)}"
        self.admin(f"CREATE DATABASE {name} OWNER lekbench")
        return f"postgresql://lekbench:{PASSWORD}@127.0.0.1:{self.port}/{name}"


@contextmanager
def lab_postgres(major=OLDEST_POSTGRES):
    programs = postgres_programs(major)
    with _server_folder() as folder:
        server, data = LabPostgres(programs, folder), folder / "data"
        initdb = [programs / "initdb", "-D", data, "-U", "postgres", "-E", "UTF8", "--locale=C"]
        initdb += ["--auth-local=trust", "--auth-host=md5", "--no-sync"]
        subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, cwd=folder, **_AS_USER)
        command = [programs / "postgres", "-D", data, "-k", folder, "-h", "127.0.0.1", "-F"]
        command += ["-p", str(server.port)]
        with _serving(command, folder, server.connect_as_admin, **_AS_USER):
            server.admin(f"CREATE ROLE lekbench LOGIN PASSWORD '{PASSWORD}'")
            yield server


@contextmanager
def pgbouncer(url, mode="transaction", connections=2):
    """A pooler before the database of a `LabPostgres`. Gives the URL that leads through it."""
    program, port = _program("pgbouncer"), free_port("127.0.0.1")
    direct_port = psycopg.conninfo.conninfo_to_dict(url)["port"]
    pooled = url.replace(f":{direct_port}/", f":{port}/")
    with _server_folder() as folder:
        (folder / "users").write_text(f'"lekbench" "{PASSWORD}"\n')
        (folder / "ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={direct_port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = scram-sha-256\nauth_file = users\nmax_client_conn = 2000\n"
            f"pool_mode = {mode}\ndefault_pool_size = {connections}\n"
        )
        for file in folder.iterdir():
            file.chmod(0o644)
        with _serving([program, "ini"], folder, lambda: psycopg.connect(pooled), **_AS_USER):
            yield pooled


@contextmanager
def lab_redis(*flags, tls=False):
    """Gives the port and the path of the Unix socket."""
    program, port = _program("redis-server"), free_port("127.0.0.1")
    with _server_folder() as folder:
        ports = ["--port", "0", "--tls-port", str(port)] if tls else ["--port", str(port)]
        command = [program, "--bind", "127.0.0.1", *ports, "--unixsocket", folder / "socket"]
        command += ["--save", "", *flags]
        with _serving(command, folder, lambda: socket.create_connection(("127.0.0.1", port))):
            yield port, folder / "socket"
