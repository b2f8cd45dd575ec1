"""The whole service on one machine: PostgreSQL, Valkey, the API and workers."""

import os
import socket
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from select import select
from typing import TYPE_CHECKING

from lekbench.client.stack_folder import (
    StackFolder,
    StackRecord,
    open_private,
    plugin_digests,
    plugin_flags,
    try_lock,
)
from lekbench.errors import LekbenchError
from lekbench_cli.embedded.addresses import from_elsewhere, from_here, is_loopback, listen
from lekbench_cli.embedded.files import write_private
from lekbench_cli.embedded.ownership import published
from lekbench_cli.embedded.postgres import Postgres
from lekbench_cli.embedded.roles import Keeper, Role, StartingGate
from lekbench_cli.embedded.server import Server
from lekbench_cli.embedded.valkey import Valkey

if TYPE_CHECKING:
    from lekbench_store.settings import Settings

_TICK_SECONDS = 0.1
# Nobody watches a temporary stack's log, so it gives up on a child that cannot start.
_MOST_FAILED_STARTS = 3


@dataclass(frozen=True)
class Plan:
    host: str
    port: int | None
    workers: int
    plugins: Sequence[Path]
    temporary: bool


@dataclass(frozen=True)
class Ready:
    """How others reach the stack. `shared` holds the two URLs that a worker needs."""

    url: str
    is_open: bool
    token_file: Path | None
    connection_file: Path
    shared: dict[str, str]


class Launcher:
    """Call `run` only while owning the folder."""

    def __init__(self, folder: StackFolder, plan: Plan, is_told_to_stop: Callable[[], bool]):
        self._folder, self._plan, self._is_told_to_stop = folder, plan, is_told_to_stop
        self._keepers: list[Keeper] = []
        self._environment: dict[str, str] = {}
        self._slots = 0
        self._children = ExitStack()

    def run(self, announce: Callable[[Ready], None]) -> None:
        """Start everything, keep it running, and stop it in reverse order."""
        folder, plan = self._folder, self._plan
        digests = list(plugin_digests(plan.plugins).values())
        # Both locks outlast the children: that is how users learn that all has ended.
        with open_private(folder.users) as self._users, ExitStack() as locks, self._children:
            # Ours, not the API's: the port then survives restarts, and no other stack can take it.
            listener = self._children.enter_context(listen(plan.host, plan.port))
            host, port = listener.getsockname()[:2]
            is_open = not is_loopback(host)
            servers = self._lay_out_servers(host if is_open else None)
            self._gate = self._children.enter_context(closing(StartingGate()))
            self._children.callback(self._stop_roles)
            api = self._start_role("The API", ["api", f"--fd={listener.fileno()}"], listener)
            self._grow_to(plan.workers)
            settings, token_file = self._start_servers(list(servers.values()), is_open)
            shared = {key: server.shared_url for key, server in servers.items()}
            connection_file = folder.path / "connection.env"
            write_private(connection_file, "".join(f"{k}={v}\n" for k, v in shared.items()))
            write_private(folder.wanted_workers, "")
            self._gate.open()
            if not self._await(api, from_here(host, port)):
                return
            record = StackRecord(
                machine=socket.gethostname(),
                pid=os.getpid(),
                url=f"http://{from_here(host, port)}",
                token=token_file.read_text().strip() if token_file else None,
                database_url=settings.database_url,
                plugins=digests,
                followed=[path.resolve() for path in plan.plugins if settings.reload_plugins],
                temporary=plan.temporary,
            )
            locks.enter_context(published(folder, record))
            self._children.callback(folder.record.unlink, missing_ok=True)
            url = f"http://{from_elsewhere(host, port)}"
            announce(Ready(url, is_open, token_file, connection_file, shared))
            while not self._is_over():
                self._tend()
                time.sleep(_TICK_SECONDS)

    def _lay_out_servers(self, host: str | None) -> dict[str, Server]:
        servers = {
            "LEKBENCH_DATABASE_URL": Postgres(self._folder.path / "postgres", host),
            "LEKBENCH_BROKER_URL": Valkey(self._folder.path / "valkey", host),
        }
        for server in servers.values():
            self._children.callback(server.close)
        self._environment = {**os.environ, **{key: s.socket_url for key, s in servers.items()}}
        if sys.stderr.isatty():
            # A line for each run would scroll the dashboard's link away.
            self._environment.setdefault("LEKBENCH_LOG_LEVEL", "warning")
        if self._plan.temporary:
            # It serves one command, whose study an edit would leave waiting for ever.
            self._environment["LEKBENCH_RELOAD_PLUGINS"] = "false"
        return servers

    def _start_servers(
        self, servers: list[Server], is_open: bool
    ) -> tuple["Settings", Path | None]:
        """Also gives the file of our user's token, if one is needed."""
        # Slow to import, so only now that the roles are importing too.
        from lekbench_cli.embedded.access import admit_own_user
        from lekbench_migrations import upgrade
        from lekbench_store.settings import Settings

        settings = Settings.from_environment(self._environment)
        for server in servers:
            server.start()
        self._keepers[:0] = map(Keeper, servers)
        upgrade(settings.database_url)
        if settings.require_tokens or is_open:
            return settings, admit_own_user(self._folder, settings.database_url)
        return settings, None

    def _start_role(
        self, name: str, arguments: list[str], listener: socket.socket | None = None
    ) -> Role:
        arguments = arguments + plugin_flags(self._plan.plugins)
        role = Role(name, arguments, self._environment, self._gate, listener)
        role.start()
        self._keepers.append(Keeper(role))
        return role

    def _stop_roles(self) -> None:
        roles = [keeper.child for keeper in self._keepers if isinstance(keeper.child, Role)]
        with ThreadPoolExecutor(len(roles) or 1) as pool:
            list(pool.map(Role.stop, roles))

    def _grow_to(self, slots: int) -> None:
        if slots > self._slots:
            self._start_role("The worker", ["worker", f"--concurrency={slots - self._slots}"])
            self._slots = slots

    def _await(self, api: Role, address: str) -> bool:
        """Wait until the API answers. False if we are to stop before that."""
        # The request waits in the listener's queue until the API takes it.
        with closing(HTTPConnection(address)) as connection:
            connection.request("GET", "/healthz")
            while not select([connection.sock], [], [], _TICK_SECONDS)[0]:
                if api.pid is None:
                    raise LekbenchError("the API did not start; its own message is above")
                if self._is_over():
                    return False
        return True

    def _is_over(self) -> bool:
        # Winning the lock proves that no user is left, and keeps new ones out until we are gone.
        return self._is_told_to_stop() or (self._plan.temporary and try_lock(self._users))

    def _tend(self) -> None:
        for keeper in self._keepers:
            child = keeper.child
            hopeless = keeper.quick_ends >= _MOST_FAILED_STARTS
            if self._plan.temporary and hopeless and isinstance(child, Role) and child.has_failed:
                raise LekbenchError(f"{child.name} keeps failing; see {self._folder.log}")
            keeper.tend()
        if self._plan.temporary:
            wishes = self._folder.wanted_workers.read_text().split()
            self._grow_to(max(map(int, wishes), default=0))
