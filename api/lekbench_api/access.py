"""Who may ask. Either callers bring tokens, or only this machine's own programs get an answer."""

from ipaddress import ip_address
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, HTTPException, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from starlette.datastructures import Headers

from lekbench.replies import TokenInfo
from lekbench_api.context import Context, Service
from lekbench_store.tokens import find_token

_BEARER = HTTPBearer(
    auto_error=False, description="From `lekbench tokens create`. Not needed on loopback."
)


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def refuse_foreign_pages(headers: Headers) -> None:
    """Without tokens, any web page that the user opens could otherwise drive the service."""
    host = headers.get("host", "")
    try:
        local = "@" not in host and is_loopback(urlsplit(f"//{host}").hostname or "")
    except ValueError:
        local = False
    if not local:
        raise HTTPException(
            403,
            f"without tokens this service answers only as localhost, not as {host!r:.80}; "
            "behind a proxy, set LEKBENCH_REQUIRE_TOKENS=true",
        )
    origin = headers.get("origin")
    if origin is not None and origin.lower() != f"http://{host.lower()}":
        raise HTTPException(403, f"pages from {origin!r:.80} may not use this service")


def check_token(service: Context, secret: str | None, writes: bool) -> TokenInfo:
    """The caller's token. Raises 401 or 403 if it does not allow the request."""
    token = None
    if secret:
        with service.engine.connect() as conn:
            token = find_token(conn, secret)
    if token is None:
        cause = "the token is unknown or revoked" if secret else "this service needs a token"
        raise HTTPException(
            401,
            f"{cause}; make one with `lekbench tokens create NAME`, and set LEKBENCH_TOKEN or "
            "send it as `Authorization: Bearer TOKEN`",
            {"WWW-Authenticate": "Bearer"},
        )
    if writes and token.read_only:
        raise HTTPException(403, f"the token {token.name!r} is read-only; use one that may write")
    return token


async def authorize(
    request: Request,
    service: Service,
    bearer: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)],
) -> None:
    if service.needs_tokens:
        secret = bearer.credentials if bearer else None
        await run_in_threadpool(check_token, service, secret, writes=request.method != "GET")
