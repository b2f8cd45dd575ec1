"""`lekbench api`, `worker` and `migrate`: one role each, on the user's own servers."""

import socket
from typing import Annotated

import typer

from lekbench_cli.options import PluginFiles
from lekbench_cli.output import JsonFlag, print_json


def api(
    host: Annotated[
        str, typer.Option(help="Beyond loopback, every request needs a token.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")] = 8000,
    plugin: PluginFiles = None,
    fd: Annotated[int | None, typer.Option(hidden=True)] = None,
) -> None:
    """Serve the API and the dashboard. Needs LEKBENCH_DATABASE_URL and LEKBENCH_BROKER_URL."""
    from lekbench.plugins import load_plugins
    from lekbench_api.server import serve
    from lekbench_store.settings import Settings

    settings = Settings.from_environment()
    load_plugins(plugin or [])
    serve(settings, host, port, None if fd is None else socket.socket(fileno=fd))


def worker(
    concurrency: Annotated[
        int | None, typer.Option(min=1, max=1024, help="Runs at once. Default: one for each core.")
    ] = None,
    plugin: PluginFiles = None,
) -> None:
    """Compute runs. Needs LEKBENCH_DATABASE_URL and LEKBENCH_BROKER_URL."""
    from lekbench.client.stack_folder import usable_cores
    from lekbench.plugins import load_plugins
    from lekbench_store.settings import Settings
    from lekbench_worker.main import run_worker

    settings = Settings.from_environment()
    load_plugins(plugin or [])
    run_worker(settings, concurrency or usable_cores())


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
