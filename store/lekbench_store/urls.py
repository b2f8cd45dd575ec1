"""The two URLs, read by the parsers of libpq and redis-py.

A refusal is a `ValueError` that quotes nothing, since a misread URL has its password anywhere.
"""

import re
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl, unquote

import psycopg
from psycopg.conninfo import conninfo_to_dict, make_conninfo
from sqlalchemy import make_url
from sqlalchemy.dialects.postgresql.psycopg import PGDialect_psycopg
from sqlalchemy.exc import ArgumentError

DATABASE_EXAMPLE = "postgresql://user:password@host/lekbench"
BROKER_EXAMPLE = "redis://:password@host:6379/0"
_ENCODE = "percent-encode any / ? # % in a password"

_URL = re.compile(
    r"(?P<scheme>[\w+]+://)(?:(?P<login>[^/?#]*)@)?(?P<place>[^?]*)(?P<query>\?.*)?", re.DOTALL
)
# libpq would misread these spellings of SQLAlchemy's, and not refuse them.
_SQLALCHEMY_QUERY = re.compile(r"[?&](host=[^&/:]+:\d+(&|$)|options=[^&]*\+)")
_PORTS = re.compile(r"\d{0,5}(,\d{0,5})*")

BROKER_TUNING = (
    *("client_name", "health_check_interval", "max_connections", "retry_on_timeout"),
    *("socket_connect_timeout", "socket_keepalive", "socket_timeout"),
)
BROKER_TLS = (
    *("ssl_ca_certs", "ssl_ca_data", "ssl_ca_path", "ssl_cert_reqs", "ssl_certfile"),
    *("ssl_check_hostname", "ssl_ciphers", "ssl_exclude_verify_flags", "ssl_include_verify_flags"),
    *("ssl_keyfile", "ssl_min_version", "ssl_password"),
)
_BROKER_QUERY = ("db", "username", "password", "credential_provider", *BROKER_TUNING, *BROKER_TLS)


def _with_login_encoded(url: str) -> str:
    """Parsers differ on which @ ends a password, and would take its rest for the host."""
    if not (parts := _URL.fullmatch(url)):
        return url
    scheme, login, place, query = parts.groups("")
    if "@" in place and not (place.startswith("/") and scheme.startswith(("unix", "redis+"))):
        raise ValueError
    login = re.sub(r"[@\[\]]|%(?![0-9A-Fa-f]{2})", lambda found: f"%{ord(found[0]):X}", login)
    return f"{scheme}{login}{'@' if login else ''}{place}{query.replace('@', '%40')}"


def _read_database_url(url: str) -> dict[str, Any]:
    if not _SQLALCHEMY_QUERY.search(url) and not url.startswith("postgresql+"):
        with suppress(psycopg.ProgrammingError):
            return conninfo_to_dict(url)
    parts = make_url(url)
    if parts.drivername not in ("postgresql", "postgres", "postgresql+psycopg"):
        raise ValueError
    dialect: Any = PGDialect_psycopg
    return conninfo_to_dict(make_conninfo(**dialect().create_connect_args(parts)[1]))


def database_options(url: str) -> dict[str, Any]:
    """libpq's connection parameters, from a URL or from `keyword=value` pairs."""
    with suppress(ValueError, ArgumentError, psycopg.ProgrammingError):
        # libpq, unlike others, lets a password hold ? and #.
        plain = re.sub(r"^[\w+]+://[^/@:?]*:[^/=]*@", _encode_delimiters, url)
        options = _read_database_url(_with_login_encoded(plain))
        ports = options.get("port", "")
        if _PORTS.fullmatch(ports) and all(0 < int(n) < 2**16 for n in ports.split(",") if n):
            return options
    raise ValueError(
        f"is not a URL like {DATABASE_EXAMPLE}, or has an option that libpq lacks; {_ENCODE}"
    )


def _encode_delimiters(found: re.Match[str]) -> str:
    return found[0].replace("?", "%3F").replace("#", "%23")


def _read_broker_url(url: str) -> dict[str, Any]:
    from redis.connection import parse_url  # Slow to import, and most commands need no broker.

    url.encode()  # Or else a later error would quote the byte that is not UTF-8.
    url = _with_login_encoded(re.sub(r"^redis\+socket:", "unix:", url, flags=re.IGNORECASE))
    parts = _URL.fullmatch(url)
    if not parts or "#" in url:
        raise ValueError
    parse_qsl((parts["query"] or "")[1:], strict_parsing=True)  # redis-py skips what has no =.
    options: dict[str, Any] = parse_url(url)  # type: ignore[no-untyped-call]
    options.pop("connection_class", None)
    scheme, place = parts["scheme"].lower(), unquote(parts["place"])
    if "virtual_host" in options:  # Celery's name for it.
        options["db"] = int(options.pop("virtual_host").strip("/"))
    if scheme == "unix://":
        valid = place.startswith("/") and "path" in options
    else:
        valid = bool(re.fullmatch(r"[^/;,]*(/\d*/?)?", place)) and options.get("port") != 0
    if not valid or options.get("db", 0) < 0:
        raise ValueError
    if scheme == "rediss://" or options.keys() & BROKER_TLS:
        demand = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
        if demand not in ("none", "optional", "required") or scheme == "unix://":
            raise ValueError
        options = {"ssl_check_hostname": demand != "none", **options, "ssl_cert_reqs": demand}
    return options


def broker_options(url: str) -> dict[str, Any]:
    """redis-py's connection parameters. They hold `ssl_cert_reqs` exactly if TLS is used."""
    try:
        options = _read_broker_url(url)
    except ValueError:
        raise ValueError(
            f"is not a URL of one server like {BROKER_EXAMPLE}, rediss://... for TLS, or "
            f"unix://:password@/path/redis.sock?db=0; {_ENCODE}"
        ) from None
    if options.keys() - {"host", "port", "path", *_BROKER_QUERY}:
        raise ValueError(
            f"has an option that lekbench cannot use; keep only {', '.join(_BROKER_QUERY)}, "
            f"and {_ENCODE}"
        )
    return options
