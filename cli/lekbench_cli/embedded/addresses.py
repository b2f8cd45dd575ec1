"""Addresses and ports to listen on, and their spelling in URLs."""

import ipaddress
import socket
from contextlib import suppress
from pathlib import Path

import psutil

from lekbench.errors import InputError

DEFAULT_PORT = 8000


def _ip(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_wildcard(host: str) -> bool:
    ip = _ip(host)
    return ip is not None and ip.is_unspecified


def is_loopback(host: str) -> bool:
    ip = _ip(host)
    return ip is not None and ip.is_loopback


def _outward_address() -> str:
    """An address, since a lab's machines often cannot resolve each other's names."""
    states = psutil.net_if_stats()
    addresses = {
        interface: entry.address
        for interface, entries in psutil.net_if_addrs().items()
        if interface in states and states[interface].isup
        for entry in reversed(entries)
        if entry.family == socket.AF_INET and not is_loopback(entry.address)
    }
    with suppress(OSError):
        for route in Path("/proc/net/route").read_text().splitlines():
            interface, destination = route.split()[:2]
            if destination == "00000000" and interface in addresses:
                return addresses[interface]
    return next(iter(addresses.values()), socket.gethostname())


def _netloc(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def from_here(host: str, port: int) -> str:
    """`host:port` as this machine reaches a server that listens there."""
    loopback = "::1" if ":" in host else "127.0.0.1"
    return _netloc(loopback if is_wildcard(host) else host, port)


def from_elsewhere(host: str, port: int) -> str:
    """`host:port` as other machines reach a server that listens there."""
    return _netloc(_outward_address() if is_wildcard(host) else host, port)


def _bind(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    both = host == "::" and socket.has_dualstack_ipv6()
    return socket.create_server((host, port), family=family, backlog=2048, dualstack_ipv6=both)


def listen(host: str, port: int | None, preferred: int = DEFAULT_PORT) -> socket.socket:
    """A socket that listens on `port`; without one, on `preferred` or else on any free port."""
    if port is None:
        with suppress(OSError):
            return _bind(host, preferred)
    try:
        return _bind(host, port or 0)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        raise InputError(
            f"cannot listen on {_netloc(host, port or 0)} ({cause}); "
            "choose another --host or --port"
        ) from None


def free_port(host: str, preferred: int = 0) -> int:
    with listen(host, None, preferred) as listener:
        return int(listener.getsockname()[1])
