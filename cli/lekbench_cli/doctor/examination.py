"""All checks, on the servers of the two URLs or on the embedded ones."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from lekbench.client.stack_folder import StackFolder
from lekbench.errors import LekbenchError
from lekbench.support.folders import data_dir
from lekbench_cli.doctor import machine
from lekbench_cli.doctor.findings import Finding, examine
from lekbench_cli.doctor.servers import examine_broker, examine_database
from lekbench_store.logs import hide_secrets_of
from lekbench_store.settings import Settings

_URLS = ("LEKBENCH_DATABASE_URL", "LEKBENCH_BROKER_URL")


def _embedded_urls(chosen: Path | None, servers: ExitStack) -> dict[str, str]:
    """Those of the folder's stack. If none runs, its servers run until `servers` closes."""
    from lekbench_cli.embedded.ownership import own_or_find
    from lekbench_cli.embedded.postgres import Postgres
    from lekbench_cli.embedded.valkey import Valkey
    from lekbench_migrations import upgrade

    folder = StackFolder(chosen)
    if is_new := not (folder.path / "postgres").exists():
        # A trial elsewhere shows that the servers work, and leaves nothing behind.
        folder = StackFolder(servers.enter_context(tempfile.TemporaryDirectory()))
    if running := servers.enter_context(own_or_find(folder)):
        lines = (folder.path / "connection.env").read_text().splitlines()
        return dict(line.split("=", 1) for line in lines) | {_URLS[0]: running.database_url}
    postgres = servers.enter_context(Postgres(folder.path / "postgres", durable=not is_new))
    valkey = servers.enter_context(Valkey(folder.path / "valkey"))
    if is_new:
        upgrade(postgres.url)
    return dict(zip(_URLS, (postgres.url, valkey.url), strict=True))


def _examine_servers(chosen: Path | None) -> Iterator[Finding]:
    environment = dict(os.environ)
    is_embedded = chosen is not None or not any(map(environment.get, _URLS))

    def read_settings() -> str:
        if is_embedded:
            try:
                environment.update(_embedded_urls(chosen, servers))
            except OSError as error:
                raise LekbenchError(f"{error}; choose another --data-dir") from None
        hide_secrets_of(Settings.from_environment(environment))
        return f"the embedded stack of {data_dir(chosen)}" if is_embedded else " and ".join(_URLS)

    with ExitStack() as servers:
        yield (found := examine("settings", read_settings))
        if found.status == "ok":
            settings = Settings.from_environment(environment)
            for finding in examine_database(settings.database_url):
                if is_embedded and "lekbench migrate" in (finding.remedy or ""):
                    remedy = "start the stack, which upgrades it"
                    yield finding._replace(status="warning", remedy=remedy)
                else:
                    yield finding
            yield from examine_broker(settings.broker)


def examine_all(chosen: Path | None, plugins: list[Path]) -> Iterator[Finding]:
    yield examine("versions", machine.versions)
    yield examine("plug-ins", lambda: machine.plugins(plugins))
    yield examine("kernel cache", machine.kernel_cache)
    yield examine("disk", lambda: machine.disk(data_dir(chosen)))
    yield from _examine_servers(chosen)
