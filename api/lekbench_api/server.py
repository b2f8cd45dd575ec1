"""`lekbench api`: the application on uvicorn."""

import logging
import signal
import socket
from contextlib import suppress

import uvicorn
from sqlalchemy import Engine
from sqlalchemy.exc import DBAPIError

from lekbench.errors import LekbenchError
from lekbench.plugins.reloading import LivePlugins
from lekbench_api.access import is_loopback
from lekbench_api.app import create_app
from lekbench_store.checks import check_database, check_own_session
from lekbench_store.database import OUTAGE
from lekbench_store.logs import configure_logging
from lekbench_store.settings import Settings
from lekbench_store.trouble import Trouble, explain, trouble_of
from lekbench_worker.checks import check_broker_at_start

log = logging.getLogger(__name__)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, OverflowError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise LekbenchError(
            f"cannot listen on {host} port {port}: {cause.partition(' (')[0]}; "
            "choose another --host or --port"
        ) from None


def _check_database_at_start(engine: Engine) -> None:
    """A database that is away may come back. Until then the answer is 503."""
    try:
        with engine.connect() as conn:
            check_own_session(conn)
            check_database(conn)
    except DBAPIError as error:
        if not isinstance(error, OUTAGE) or trouble_of(error) is Trouble.LOGIN:
            raise LekbenchError(explain(error)) from None


def serve(
    settings: Settings,
    plugins: LivePlugins,
    host: str,
    port: int,
    listener: socket.socket | None = None,
) -> None:
    """Serve until SIGTERM or SIGINT. On any address but loopback, callers need tokens.

    A `listener` that is bound already takes the place of `host` and `port`.
    """
    configure_logging(settings)
    check_broker_at_start(settings.broker())
    with listener or _listen(host, port) as listener:
        # Connections inherit this. Without it, a reply's body waits 40 ms behind its headers.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        address, port = listener.getsockname()[:2]
        app = create_app(settings, settings.require_tokens or not is_loopback(address), plugins)
        _check_database_at_start(app.state.context.engine)
        config = uvicorn.Config(
            app,
            log_config=None,
            access_log=False,
            server_header=False,
            ws="none",
            timeout_keep_alive=75,
            timeout_graceful_shutdown=1,
        )
        log.info("the API listens on %s port %d", address, port)
        # uvicorn raises the signal again once it has shut down.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
