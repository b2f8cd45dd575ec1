"""`lekbench up`."""

import os
import shlex
import signal
import socket
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

import typer

from lekbench_cli.options import DataDir, PluginFiles, Tags, Workers
from lekbench_cli.output import JsonFlag, note, print_json, stdout_reserved

if TYPE_CHECKING:
    from lekbench_cli.embedded.launcher import Ready


def up(
    data_dir: DataDir = None,
    host: Annotated[
        str,
        typer.Option(
            help="The address to listen on. 0.0.0.0 admits other machines, by token and password."
        ),
    ] = "127.0.0.1",
    port: Annotated[
        int | None,
        typer.Option(
            min=0,
            max=65535,
            help="The port to listen on; by default 8000, or a free one if that is taken.",
        ),
    ] = None,
    workers: Workers = None,
    plugin: PluginFiles = None,
    tag: Tags = None,
    as_json: JsonFlag = False,
    temporary: Annotated[bool, typer.Option("--temporary", hidden=True)] = False,
) -> None:
    """Run PostgreSQL, Valkey, the API and workers, until Ctrl-C."""
    from lekbench.client.stack_folder import StackFolder, usable_cores

    folder = StackFolder(data_dir)

    from lekbench.plugins import load_plugins
    from lekbench.schemas.spec import check_tag
    from lekbench_cli.embedded.launcher import Launcher, Plan
    from lekbench_cli.embedded.ownership import in_use, own_or_find

    os.environ["LEKBENCH_TAGS"] = " ".join(map(check_tag, tag or ()))  # For its workers.
    if plugin and not temporary:
        with stdout_reserved():
            load_plugins(plugin)  # Here a faulty one is reported once, and not by each child.
    slots = usable_cores() if workers is None else workers
    plan = Plan(host.strip("[]"), port, slots, plugin or [], temporary)

    def announce(ready: "Ready") -> None:
        if as_json:
            files = {"connection_file": ready.connection_file, "token_file": ready.token_file}
            print_json({"url": ready.url, "data_dir": folder.path, "workers": slots, **files})
        else:
            print(f"Dashboard: {ready.url}/\nData: {folder.path}\nRuns at once: {slots}")
            _print_access(ready)
        sys.stdout.flush()

    with own_or_find(folder) as running:
        if running is None:
            Launcher(folder, plan, _catch_stop_signals()).run(announce)
            note("Stopped.")
        elif not temporary:
            raise in_use(folder, running)


def _catch_stop_signals() -> Callable[[], bool]:
    """Signals only raise a flag, so that none can cut a start or a shutdown in half."""
    caught: list[int] = []
    for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        under_nohup = stop == signal.SIGHUP and signal.getsignal(stop) == signal.SIG_IGN
        if not under_nohup:
            signal.signal(stop, lambda number, _: caught.append(number))
    return lambda: bool(caught)


def _print_access(ready: "Ready") -> None:
    if ready.token_file:
        print(f"Token: in {ready.token_file}; `lekbench tokens create NAME` makes more")
    if not ready.is_open:
        return
    # Passwords are shown to a person, but never written to a log.
    if sys.stdout.isatty():
        settings = " ".join(f"{key}={shlex.quote(url)}" for key, url in ready.shared.items())
    else:
        read = shlex.quote(f"cat {shlex.quote(str(ready.connection_file))}")
        settings = f"export $(ssh {socket.gethostname()} {read}) &&"
    print(f"On each other machine, run:\n  {settings} lekbench worker")
