"""The service as separate processes, each of which can be killed or frozen. Tests use it too."""

import os
import signal
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

import httpx
import psutil
import psycopg
from redis import Redis

from lekbench_cli.embedded.addresses import free_port
from lekbench_cli.embedded.child import Child
from lekbench_cli.embedded.postgres import Postgres
from lekbench_cli.embedded.valkey import Valkey
from lekbench_migrations import upgrade

SLEEPER = Path(__file__).with_name("sleeper.py")
LEKBENCH = (sys.executable, "-P", "-m", "lekbench_cli")


def process_tree(pid):
    with suppress(psutil.NoSuchProcess):
        root = psutil.Process(pid)
        return [root, *root.children(recursive=True)]
    return []


def signal_tree(pid, how):
    for process in process_tree(pid):
        with suppress(psutil.NoSuchProcess):
            process.send_signal(how)


class Role(Child):
    """An API or a worker."""

    def __init__(self, command, environment, log):
        self.log = log
        with log.open("ab") as file:
            super().__init__(command, env=environment, stdout=file, stderr=file)

    def said(self, text):
        return text in self.log.read_text()

    def kill(self):
        self.stop(signal.SIGKILL)


class Cluster:
    """PostgreSQL and Valkey, migrated, with no role started.

    `settings` become LEKBENCH_*. With a `database_url` among them, no PostgreSQL is started.
    """

    def __init__(self, folder, plugins=(SLEEPER,), host=None, durable=False, **settings):
        self.folder, self.plugins, self._settings = folder, plugins, settings
        given = settings.get("database_url")
        self.postgres = None if given else Postgres(folder / "postgres", host, durable)
        self.database_url = given or self.postgres.url
        self.valkey = Valkey(folder / "valkey", host)
        self.port = free_port("127.0.0.1")
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False)
        self.roles, self.environment = [], {}
        self._numbers = count(1)

    def __enter__(self):
        with ExitStack() as stack:
            for part in filter(None, (self.postgres, self.valkey, self.http)):
                stack.enter_context(part)
            upgrade(self.database_url)
            stack.callback(self.kill_roles)
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_):
        self._stack.close()

    def kill_roles(self):
        while self.roles:
            self.roles.pop().kill()

    def start(self, name, command, **settings):
        urls = {"database_url": self.database_url, "broker_url": self.valkey.url}
        chosen = {"data_dir": self.folder} | urls | self._settings | settings
        environment = {key: value for key, value in os.environ.items() if "LEKBENCH" not in key}
        environment |= self.environment
        environment |= {f"LEKBENCH_{key.upper()}": str(value) for key, value in chosen.items()}
        role = Role(command, environment, self.folder / f"{name}-{next(self._numbers)}.log")
        self.roles.append(role)
        return role

    def start_api(self, port=None, host="127.0.0.1", **settings):
        flags = [f"--host={host}", f"--port={port or self.port}", *_plugin_flags(self.plugins)]
        return self.start("api", [*LEKBENCH, "api", *flags], **settings)

    def start_worker(self, slots=1, plugins=None, prefix=(), flags=(), **settings):
        plugins = self.plugins if plugins is None else plugins
        flags = [f"--concurrency={slots}", *flags, *_plugin_flags(plugins)]
        return self.start("worker", [*prefix, *LEKBENCH, "worker", *flags], **settings)

    def flush_broker(self):
        with Redis.from_url(self.valkey.socket_url.replace("redis+socket", "unix")) as broker:
            broker.flushall()

    def end_sessions(self):
        self.sql(
            """SELECT pg_terminate_backend(pid) FROM pg_stat_activity
               WHERE datname = current_database() AND usename = user AND pid <> pg_backend_pid()"""
        )

    @contextmanager
    def database_setting(self, name, value):
        """All sessions end, and those that begin within the block keep this setting for life."""
        [(database,)] = self.sql("SELECT current_database()")
        with psycopg.connect(self.database_url, autocommit=True) as conn:
            conn.execute(f"ALTER DATABASE {database} SET {name} = '{value}'")
        self.end_sessions()
        try:
            yield
        finally:
            with psycopg.connect(self.database_url, autocommit=True) as conn:
                conn.execute("SET default_transaction_read_only = off")
                conn.execute(f"ALTER DATABASE {database} RESET {name}")

    def until(self, condition, seconds=240, pause=0.05):
        """Poll until `condition()` is truthy. An API that is away counts as not yet."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            with suppress(httpx.TransportError, _Unavailable):
                if value := condition():
                    return value
            time.sleep(pause)
        logs = (f"{role.log}:\n{role.log.read_text()[-2000:]}" for role in self.roles)
        raise TimeoutError("\n".join([f"still false after {seconds} s: {condition}", *logs]))

    def ask(self, method, path, **options):
        reply = self.http.request(method, path, **options)
        if reply.status_code == 503:
            raise _Unavailable(reply.text)
        if not reply.is_success:
            raise RuntimeError(f"{method} {path}: {reply.text}")
        return reply.json() if reply.content else None

    def get(self, path, **query):
        return self.ask("GET", path, params=query)

    def await_ready(self, slots=0):
        self.until(lambda: self.get("/readyz"))
        self.until(lambda: not slots or sum(one["slots"] for one in self.workers()) >= slots)

    def workers(self):
        return self.get("/v1/workers", limit=1000)["items"]

    def upload(self, name, instance):
        self.ask("POST", "/v1/instances", params={"name": name}, json=instance.to_document())

    def submit(self, algorithm, **spec):
        """One algorithm, by default on one small example. Returns the experiment's id."""
        spec = {"algorithms": [algorithm], "instances": ["uniform-50"]} | spec
        return self.ask("POST", "/v1/experiments", json=spec)["id"]

    def status(self, experiment):
        return self.get(f"/v1/experiments/{experiment}")

    def await_runs(self, experiment, seconds=240, pause=0.05, **least):
        """Wait until at least so many runs are in each of these states."""

        def reached():
            counts = self.status(experiment)["runs"]
            return all(counts[state] >= number for state, number in least.items())

        self.until(reached, seconds, pause)

    def await_end(self, experiment, **patience):
        self.until(lambda: self.status(experiment)["finished_at"], **patience)
        return self.until(lambda: self.status(experiment))

    def runs(self, experiment, **query):
        path, found, cursor = f"/v1/experiments/{experiment}/runs", [], ""
        while cursor is not None:
            page = self.get(path, limit=1000, cursor=cursor, **query)
            found, cursor = found + page["items"], page["next"]
        return found

    def sql(self, statement, values=None):
        with psycopg.connect(self.database_url, autocommit=True) as conn:
            cursor = conn.execute(statement, values)
            return cursor.fetchall() if cursor.description else None


class _Unavailable(RuntimeError):
    pass


def _plugin_flags(plugins):
    return [f"--plugin={path}" for path in plugins]


def sleeper(pause):
    return {"name": "sleeper", "params": {"pause": pause}}


@contextmanager
def temporary_cluster(**options):
    with (
        tempfile.TemporaryDirectory(prefix="lekbench-benchmark-") as folder,
        Cluster(Path(folder), **options) as cluster,
    ):
        yield cluster
