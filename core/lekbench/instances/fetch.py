"""Downloading the catalogue's instances. Only its pinned paths are ever asked for."""

import hashlib
import os
from dataclasses import replace

from lekbench.errors import InputError, LekbenchError
from lekbench.instances.formats import MAX_FILE_BYTES, read_instances
from lekbench.instances.library import Library
from lekbench.problems.base import Instance
from lekbench.problems.catalogue import Entry

DEFAULT_BASE_URL = "https://raw.githubusercontent.com"
TIMEOUT_SECONDS = 20


class Unreachable(LekbenchError):
    """The catalogue's host did not answer, so no other instance would come either."""


def fetch(entry: Entry) -> Instance:
    try:
        data = download(entry.url, entry.sha256)
    except LekbenchError as error:
        raise type(error)(_failure(entry, str(error))) from None
    members = read_instances(data, entry.url.rpartition("/")[2], problem=entry.problem)
    alike = (member for member in members if member.fingerprint == entry.fingerprint)
    instance = members[0] if len(members) == 1 else next(alike, None)
    if instance is None:
        raise LekbenchError(_failure(entry, f"{_url(entry.url)}: the file does not hold it"))
    return replace(instance, name=entry.name)


def fetch_into(library: Library, entry: Entry) -> Instance:
    """The library's copy if it is the public instance, or else a fresh one, which it keeps."""
    stored = library.get(entry.name)
    if stored is not None and stored.fingerprint == entry.fingerprint:
        return stored
    fetched = fetch(entry)
    if stored is not None and stored.fingerprint != fetched.fingerprint:
        raise InputError(
            f"the library's {stored.name!r} is not the public instance; "
            f"run `lekbench instances remove {entry.name}` first"
        )
    return library.add(fetched)


def download(address: str, sha256: str | None) -> bytes:
    """A file of the catalogue's host. An error reads "URL: cause"."""
    # Importing httpx takes longer than reading most instances.
    import httpx

    url, data = _url(address), bytearray()
    try:
        with httpx.stream("GET", url, timeout=TIMEOUT_SECONDS, follow_redirects=True) as response:
            if not response.is_success:
                raise LekbenchError(f"{url}: HTTP {response.status_code}")
            for chunk in response.iter_bytes():
                data += chunk
                if len(data) > MAX_FILE_BYTES:
                    raise LekbenchError(f"{url}: the answer is too large")
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise Unreachable(f"{url}: {str(error) or type(error).__name__}") from None
    if sha256 not in (None, hashlib.sha256(data).hexdigest()):
        raise LekbenchError(f"{url}: the file's SHA-256 is not the catalogue's")
    return bytes(data)


def _url(address: str) -> str:
    base = os.environ.get("LEKBENCH_CATALOGUE_URL") or DEFAULT_BASE_URL
    return address if "://" in address else f"{base.rstrip('/')}/{address}"


def _failure(entry: Entry, url_and_cause: str) -> str:
    return (
        f"cannot fetch {entry.name} from {url_and_cause}. Get the file another way and run "
        f"`lekbench instances import FILE --name {entry.name}`, or set LEKBENCH_CATALOGUE_URL to "
        "a mirror"
    )
