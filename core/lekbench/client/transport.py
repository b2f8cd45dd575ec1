"""HTTP with retries, and problem documents turned into typed errors."""

import logging
import random
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

import httpx
from pydantic import BaseModel, ValidationError

from lekbench import __version__
from lekbench.client.errors import (
    Conflict,
    NotFound,
    Rejected,
    ServiceError,
    Unauthorized,
    Unavailable,
)
from lekbench.errors import InputError
from lekbench.replies import Page
from lekbench.support.models import explain

Model = TypeVar("Model", bound=BaseModel)
Answer = TypeVar("Answer")

_ERRORS: dict[int, type[ServiceError]] = {
    400: Rejected,
    401: Unauthorized,
    403: Unauthorized,
    404: NotFound,
    409: Conflict,
    413: Rejected,
    422: Rejected,
    # A proxy answers 502 or 504 while the API behind it restarts.
    502: Unavailable,
    503: Unavailable,
    504: Unavailable,
}
# An address that has never answered is more likely mistyped than restarting.
_FIRST_CONTACT_SECONDS = 5
_LONGEST_PAUSE_SECONDS = 5
_SILENT_SECONDS = 10

log = logging.getLogger(__name__)


class Transport:
    """Every request may be sent twice, so each route used must be idempotent."""

    def __init__(
        self,
        url: str,
        token: str | None,
        retry_seconds: float,
        check_hope: Callable[[], None] | None = None,
    ) -> None:
        """`check_hope` is called before each retry, and raises if waiting is pointless."""
        address = _parse_url(url)
        self.url = str(address.copy_with(userinfo=b"")).rstrip("/")
        headers = {"User-Agent": f"lekbench/{__version__}"}
        if token := (token or "").strip():
            if not (token.isascii() and token.isprintable()):
                raise InputError("the token holds characters that no token has; copy it again")
            headers["Authorization"] = f"Bearer {token}"
        self._http = httpx.Client(
            base_url=address,
            headers=headers,
            timeout=httpx.Timeout(300, connect=5),
            # A campus proxy in the environment cannot reach this machine's loopback.
            trust_env=address.host not in ("127.0.0.1", "localhost", "::1"),
            # Made here, so that SSL_CERT_FILE counts for loopback too, as through a tunnel.
            verify=httpx.create_ssl_context(),
        )
        self._retry_seconds = retry_seconds
        self._check_hope = check_hope
        self._has_answered = False
        self._asked_pause = 0.0

    def close(self) -> None:
        self._http.close()

    def send(
        self, method: str, path: str, read: Callable[[httpx.Response], Answer], **options: Any
    ) -> Answer:
        """Send a request and `read` its reply, and do both again while the service is away."""
        if self._http.is_closed:
            raise ServiceError("this client is closed; use it inside its `with` block")
        query = options.get("params", {})
        options["params"] = {key: value for key, value in query.items() if value is not None}
        pause, first_failure, has_told = 0.1, None, False
        while True:
            try:
                return self._send_once(method, path, read, options)
            except Unavailable as error:
                if self._check_hope:
                    self._check_hope()
                first_failure = first_failure or time.monotonic()
                left = first_failure + self._patience() - time.monotonic()
                if left <= 0:
                    raise
                if not has_told and time.monotonic() - first_failure >= _SILENT_SECONDS:
                    log.warning("%s. Trying again for %.0f s more.", error, left)
                    has_told = True
            time.sleep(min(left, max(self._asked_pause, pause * random.uniform(0.5, 1))))
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)

    def fetch(self, model: type[Model], method: str, path: str, **options: Any) -> Model:
        body = self.send(method, path, httpx.Response.read, **options)
        try:
            return model.model_validate_json(body)
        except ValidationError as error:
            raise ServiceError(
                f"{self.url} does not answer as lekbench does ({explain(error)}); check the URL"
            ) from None

    def delete(self, path: str) -> None:
        """What is already gone counts as deleted: the first reply may have been lost."""
        with suppress(NotFound):
            self.send("DELETE", path, httpx.Response.read)

    def items(self, model: type[Model], path: str, **query: Any) -> Iterator[Model]:
        """Every item of a paged list, fetched as it is needed."""
        query = {"limit": 1000} | query
        while True:
            page = self.fetch(Page[model], "GET", path, params=query)  # type: ignore[valid-type]
            yield from page.items
            if page.next is None:
                return
            query["cursor"] = page.next

    def _patience(self) -> float:
        if self._has_answered:
            return self._retry_seconds
        return min(self._retry_seconds, _FIRST_CONTACT_SECONDS)

    def _send_once(
        self,
        method: str,
        path: str,
        read: Callable[[httpx.Response], Answer],
        options: dict[str, Any],
    ) -> Answer:
        self._asked_pause = 0.0
        try:
            with self._http.stream(method, path, **options) as response:
                self._has_answered = True
                if response.is_success:
                    return read(response)
                asked = response.headers.get("Retry-After", "")
                self._asked_pause = float(asked) if asked.isdecimal() else 0.0
                raise self._error_from(response)
        except httpx.RequestError as error:
            raise Unavailable(
                f"cannot reach {self.url} ({str(error) or type(error).__name__}); "
                "check the URL, and that the service runs"
            ) from None

    def _error_from(self, response: httpx.Response) -> ServiceError:
        response.read()
        status = response.status_code
        try:
            message = str(response.json()["detail"])
        except (ValueError, KeyError, TypeError):
            message = f"{self.url} answered {status} {response.reason_phrase}"
            if response.has_redirect_location:
                message += f", pointing to {response.headers['Location']!r}; use that address"
        return _ERRORS.get(status, ServiceError)(message, status)


def _parse_url(url: str) -> httpx.URL:
    try:
        address = httpx.URL(url.strip() if "://" in url else f"http://{url.strip()}")
        if address.scheme in ("http", "https") and address.host and (address.port or 0) < 2**16:
            return address
    except httpx.InvalidURL:
        pass
    # The text is not repeated: a database URL given by mistake holds a password.
    raise InputError("the service's URL is malformed; write it as http://HOST:PORT")
