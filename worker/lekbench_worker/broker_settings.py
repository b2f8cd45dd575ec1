"""A broker's URL in Celery's terms. kombu would misread several forms, and not verify TLS."""

import socket
from typing import Any
from urllib.parse import quote, urlencode

from lekbench_store.urls import BROKER_TLS, BROKER_TUNING, broker_options

# Without these, a worker listens for hours to a broker whose host has vanished.
_TCP_OPTIONS = {
    "TCP_KEEPIDLE": 10,
    "TCP_KEEPINTVL": 2,
    "TCP_KEEPCNT": 3,
    "TCP_USER_TIMEOUT": 15_000,
}
_TRANSPORT = {
    "ack_emulation": False,
    "priority_steps": [0],
    "socket_timeout": 10,
    "socket_connect_timeout": 3,
    "socket_keepalive": True,
    "socket_keepalive_options": {
        getattr(socket, name): value
        for name, value in _TCP_OPTIONS.items()
        if hasattr(socket, name)
    },
}


def _only(options: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: options[name] for name in names if name in options}


def _kombu_url(options: dict[str, Any]) -> str:
    login = ":".join(quote(options.get(name, ""), safe="") for name in ("username", "password"))
    database, query = options.get("db", 0), _only(options, "credential_provider")
    if path := options.get("path"):
        query["virtual_host"] = database
        return f"redis+socket://{login}@{quote(path)}?{urlencode(query)}"
    host = options.get("host", "localhost")
    address = f"[{host}]" if ":" in host else quote(host)
    return f"redis://{login}@{address}:{options.get('port', 6379)}/{database}?{urlencode(query)}"


def broker_settings(broker_url: str) -> dict[str, Any]:
    options = broker_options(broker_url)
    return {
        # Unlike `broker_url`, these two are not overridden by a stray CELERY_BROKER_URL.
        "broker_read_url": _kombu_url(options),
        "broker_write_url": _kombu_url(options),
        "broker_use_ssl": _only(options, *BROKER_TLS),
        "broker_transport_options": _TRANSPORT | _only(options, *BROKER_TUNING),
    }
