"""What every request passes: the check of its origin, the limit on its body, and a stopwatch."""

import time

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lekbench.instances import MAX_FILE_BYTES
from lekbench_api.access import refuse_foreign_pages
from lekbench_api.errors import problem
from lekbench_api.metrics import observe_request

# A file, and the multipart wrapping around it.
MAX_BODY_BYTES = MAX_FILE_BYTES + 2**16


def limited(headers: Headers, receive: Receive, limit: int) -> Receive:
    """Refuse a body as soon as it is announced, or turns out, to be over `limit` bytes."""
    received = 0

    def check(size: float) -> None:
        if size > limit:
            raise HTTPException(413, f"the body is larger than the limit of {limit >> 20} MiB")

    async def receive_within_limit() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        check(received)
        return message

    check(float(headers.get("content-length", 0)))
    return receive_within_limit


class Gate:
    def __init__(self, app: ASGIApp, needs_tokens: bool) -> None:
        self._app, self._needs_tokens = app, needs_tokens

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        began, status = time.perf_counter(), 500

        async def send_and_note(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message).setdefault("X-Content-Type-Options", "nosniff")
            await send(message)

        app = self._app
        try:
            receive = self._admit(scope, receive)
        except HTTPException as refusal:
            app = problem(refusal.status_code, refusal.detail)
        try:
            return await app(scope, receive, send_and_note)
        finally:
            observe_request(scope, status, time.perf_counter() - began)

    def _admit(self, scope: Scope, receive: Receive) -> Receive:
        headers = Headers(scope=scope)
        if not self._needs_tokens:
            refuse_foreign_pages(headers)
        if "\0" in scope["path"] or b"%00" in scope["query_string"]:
            raise HTTPException(422, "the URL holds a NUL character; remove it")
        return limited(headers, receive, MAX_BODY_BYTES)
