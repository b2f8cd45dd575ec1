"""`lekbench api`, `worker` and `migrate`: one role each, on the user's own servers."""

import os
import socket
from typing import Annotated

import typer

from lekbench.errors import LekbenchError
from lekbench_cli.options import PluginFiles, Tags
from lekbench_cli.output import JsonFlag, print_json

Check = Annotated[
    bool,
    typer.Option(
        "--check", help="Start nothing, and exit with 0 if this role is running on this machine."
    ),
]

Gate = Annotated[int | None, typer.Option(hidden=True)]


def api(
    host: Annotated[
        str,
        typer.Option(
            help="The address to listen on. Beyond loopback, every request needs a token."
        ),
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")] = 8000,
    plugin: PluginFiles = None,
    check: Check = False,
    fd: Annotated[int | None, typer.Option(hidden=True)] = None,
    gate: Gate = None,
) -> None:
    """Serve the API and the dashboard on your own servers.

    It needs LEKBENCH_DATABASE_URL and LEKBENCH_BROKER_URL.
    """
    if check:
        _check_api(host, port)
        return

    from lekbench.plugins.reloading import LivePlugins
    from lekbench_api.server import serve
    from lekbench_store.settings import Settings

    if gate is not None:
        _wait_at(gate)
    settings = Settings.from_environment()
    plugins = LivePlugins(plugin or [], settings.reload_plugins)
    plugins.load()
    serve(settings, plugins, host, port, None if fd is None else socket.socket(fileno=fd))


def worker(
    concurrency: Annotated[
        int | None,
        typer.Option(
            min=1,
            max=1024,
            help="How many runs to compute at once; by default, one per usable core.",
        ),
    ] = None,
    plugin: PluginFiles = None,
    tag: Tags = None,
    idle_exit: Annotated[
        int | None,
        typer.Option(
            min=0,
            metavar="SECONDS",
            help="Exit after this many seconds without a run, if none is waiting.",
        ),
    ] = None,
    check: Check = False,
    gate: Gate = None,
) -> None:
    """Compute runs for a service.

    It needs LEKBENCH_DATABASE_URL and LEKBENCH_BROKER_URL.
    """
    if check:
        _check_worker()
        return

    from lekbench_worker.threads import limit_threads

    limit_threads()

    from lekbench.client.stack_folder import usable_cores
    from lekbench.schemas.spec import check_tag
    from lekbench_store.settings import Settings
    from lekbench_worker.main import run_worker

    if gate is not None:
        from lekbench.jit.compiling import load_compiler

        load_compiler()
        _wait_at(gate)
    tags = [check_tag(word) for word in tag or ()]
    settings = Settings.from_environment()
    run_worker(settings, concurrency or usable_cores(), idle_exit, tags, plugin or [])


def migrate(as_json: JsonFlag = False) -> None:
    """Create or upgrade the tables of LEKBENCH_DATABASE_URL."""
    from lekbench_migrations import upgrade
    from lekbench_store.database import SCHEMA_REVISION
    from lekbench_store.settings import Settings

    upgrade(Settings.from_environment().database_url)
    if as_json:
        print_json({"schema": SCHEMA_REVISION})
    else:
        print(f"The database has schema {SCHEMA_REVISION}.")


def _wait_at(gate: int) -> None:
    """Until `lekbench up` has its servers ready, and closes the other end of this pipe."""
    os.read(gate, 1)
    os.close(gate)


def _check_api(host: str, port: int) -> None:
    from http.client import HTTPConnection, HTTPException

    from lekbench_cli.embedded.addresses import from_here

    connection = HTTPConnection(from_here(host, port), timeout=15)
    try:
        connection.request("GET", "/readyz")
        response = connection.getresponse()
    except (OSError, HTTPException) as error:
        raise LekbenchError(f"no API answers on port {port}: {error}") from None
    if response.status != 200:
        raise LekbenchError(f"the API is not ready: {response.read(500).decode(errors='replace')}")


def _check_worker() -> None:
    from lekbench_store.checks import check_database
    from lekbench_store.database import transaction
    from lekbench_store.settings import Settings
    from lekbench_store.workers import is_any_alive
    from lekbench_worker.checks import check_broker

    settings = Settings.from_environment()
    check_broker(settings.broker())
    with transaction(settings.database_url) as conn:
        check_database(conn)
        if not is_any_alive(conn, f"{socket.gethostname()}:"):  # As a worker's name begins.
            raise LekbenchError("no worker on this machine has a live heartbeat")
