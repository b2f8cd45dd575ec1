"""Addresses and ports to listen on, and their spelling in URLs."""

import ipaddress
import socket


def _ip(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_wildcard(host: str) -> bool:
    ip = _ip(host)
    return ip is not None and ip.is_unspecified


def _netloc(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def from_here(host: str, port: int) -> str:
    """`host:port` as this machine reaches a server that listens there."""
    loopback = "::1" if ":" in host else "127.0.0.1"
    return _netloc(loopback if is_wildcard(host) else host, port)


def from_elsewhere(host: str, port: int) -> str:
    """`host:port` as other machines reach a server that listens there."""
    return _netloc(socket.gethostname() if is_wildcard(host) else host, port)


def probe_port(host: str, port: int) -> int:
    """Return `port`, or a free one for 0. Raises OSError if nothing could listen there."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    with socket.create_server((host, port), family=family) as listener:
        return int(listener.getsockname()[1])


def free_port(host: str, preferred: int = 0) -> int:
    try:
        return probe_port(host, preferred)
    except OSError:
        return probe_port(host, 0)
