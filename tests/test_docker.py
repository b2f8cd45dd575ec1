"""The Docker files, without an engine: the compose file's commands run on embedded servers."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
import yaml

from lekbench import Client
from lekbench.client import Unauthorized
from lekbench_cli.embedded.addresses import free_port
from lekbench_cli.embedded.backups import restore_server
from lekbench_cli.embedded.dump_file import DumpFile
from lekbench_cli.embedded.postgres import Postgres, program_folder
from lekbench_cli.embedded.valkey import Valkey
from lekbench_migrations import upgrade
from tests.cli.stack.tools import TINY, started
from tests.servers import wait_until

ROOT = Path(__file__).parents[1]
COMPOSE = (ROOT / "docker-compose.yml").read_text()


def services(variables):
    """With `${NAME:-default}` and `${NAME:?message}` filled in as Compose does it."""

    def fill(match):
        name, kind, rest = match.groups()
        return variables[name] if kind == "?" else variables.get(name, rest)

    return yaml.safe_load(re.sub(r"\$\{(\w+):([-?])([^}]*)\}", fill, COMPOSE))["services"]


class LikeTheImage(Postgres):
    """Its first role, the superuser, is `lekbench`."""

    def _run(self, command, folder, stdin=""):
        command = [
            str(word).replace("--username=postgres", "--username=lekbench") for word in command
        ]
        super()._run(command, folder, stdin.replace("CREATE ROLE lekbench LOGIN CREATEDB\n", ""))


def demote(postgres):
    password = urlsplit(postgres.url).password
    service = services({"POSTGRES_PASSWORD": password, "REDIS_PASSWORD": "x"})["demote"]
    outside, inside, _ = service["volumes"][0].split(":")
    program, *arguments = [outside if word == inside else word for word in service["command"]]
    settings = service["environment"] | {"PGHOST": "127.0.0.1", "PGPORT": str(postgres.port)}
    subprocess.run([program_folder() / program, *arguments], env=settings, cwd=ROOT, check=True)


def test_a_volume_of_the_release_keeps_its_data_and_its_login_but_no_superuser(tmp_path):
    facts = """
        SELECT rolsuper, (SELECT count(*) FROM runs),
            (SELECT bool_and(relowner = role.oid) FROM pg_class WHERE relnamespace = 2200)
            AND (SELECT bool_and(typowner = role.oid) FROM pg_type WHERE typnamespace = 2200)
        FROM pg_roles AS role WHERE rolname = current_user
    """
    with LikeTheImage(tmp_path, "127.0.0.1", durable=False) as postgres:
        rows = restore_server(postgres.url, DumpFile(ROOT / "tests/release/0.1.0/backup.dump"))
        with psycopg.connect(postgres.url, autocommit=True) as earlier:
            assert earlier.execute(facts).fetchone() == (True, rows["runs"], True)
            demote(postgres)
            with pytest.raises(psycopg.OperationalError):
                earlier.execute("SELECT pg_sleep(10)")
        demote(postgres)
        upgrade(postgres.url)
        with psycopg.connect(postgres.url) as conn:
            assert conn.execute(facts).fetchone() == (False, rows["runs"], True)
        with (postgres.folder / "data/pg_hba.conf").open("a") as rules:
            rules.write("host all all all scram-sha-256\n")
        postgres.start()
        with pytest.raises(psycopg.OperationalError, match="password authentication failed"):
            psycopg.connect(postgres.url, user="postgres")


def test_the_compose_files_own_commands_finish_an_experiment(tmp_path):
    with (
        LikeTheImage(tmp_path / "postgres", "127.0.0.1", durable=False) as postgres,
        Valkey(tmp_path / "valkey", "127.0.0.1") as valkey,
    ):
        database, broker = urlsplit(postgres.url), urlsplit(valkey.url)
        chosen = services(
            {"POSTGRES_PASSWORD": database.password, "REDIS_PASSWORD": broker.password}
        )
        port = free_port("127.0.0.1")
        # What the containers' own network would provide.
        places = {
            "@postgres:5432": f"@127.0.0.1:{database.port}",
            "@redis:6379": f"@127.0.0.1:{broker.port}",
        }
        words = {"0.0.0.0": "127.0.0.1", "8000": port}

        def start(service, command=None):
            settings = {
                key: re.sub("|".join(places), lambda match: places[match[0]], value)
                for key, value in chosen[service]["environment"].items()
            }
            arguments = [words.get(word, word) for word in command or chosen[service]["command"]]
            return started(*arguments, env=os.environ | settings, stderr=None)

        def finish(service, command=None):
            with start(service, command) as process:
                return process.communicate()[0].strip(), process.returncode

        def is_healthy(service):
            kind, program, *arguments = chosen[service]["healthcheck"]["test"]
            assert (kind, program) == ("CMD", "lekbench")
            return finish(service, arguments)[1] == 0

        assert list(chosen["migrate"]["depends_on"]) == ["demote"]
        demote(postgres)
        assert finish("migrate")[1] == 0
        assert not is_healthy("api")
        assert not is_healthy("worker")
        with start("api") as api, start("worker") as worker:
            token, _ = finish("api", ["tokens", "create", "me"])
            wait_until(lambda: is_healthy("api"))
            with pytest.raises(Unauthorized):
                Client(f"127.0.0.1:{port}").workers()
            experiment = Client(f"127.0.0.1:{port}", token=token).submit(TINY, seeds=2)
            assert experiment.wait(200).summary().state == "succeeded"
            assert is_healthy("worker")
            for process in (worker, api):
                process.terminate()
                assert process.wait() == 0


def test_compose_has_no_default_password_and_opens_only_the_api():
    for given in ("POSTGRES_PASSWORD", "REDIS_PASSWORD"):
        with pytest.raises(KeyError):
            services({given: "x"})
    chosen = services({"POSTGRES_PASSWORD": "x", "REDIS_PASSWORD": "y"})
    opened = {name: service["ports"] for name, service in chosen.items() if "ports" in service}
    assert opened == {"api": ["127.0.0.1:8000:8000"]}


@pytest.mark.skipif(sys.platform != "linux", reason="hadolint's wheel is installed on Linux only")
def test_the_dockerfile_passes_hadolint():
    hadolint = shutil.which("hadolint", path=Path(sys.executable).parent)
    linted = subprocess.run([hadolint, ROOT / "Dockerfile"], capture_output=True, text=True)
    assert linted.returncode == 0, linted.stdout
