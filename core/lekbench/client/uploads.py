"""Getting a spec's instances onto the service."""

import gzip
import hashlib
import json
import warnings
from collections.abc import Iterable
from dataclasses import replace

from lekbench.client.errors import Conflict
from lekbench.client.finding import Finder
from lekbench.client.transport import Transport
from lekbench.errors import InputWarning
from lekbench.problems.base import Instance
from lekbench.replies import InstanceInfo


def upload(transport: Transport, instance: Instance) -> InstanceInfo:
    # Read here and sent in the stored form, so the reader's warnings reach the file's owner.
    body = gzip.compress(json.dumps(instance.to_document()).encode(), compresslevel=1)
    query = {"name": instance.name, "best_known": instance.best_known}
    headers = {"Content-Type": "application/octet-stream"}
    return transport.fetch(
        InstanceInfo, "POST", "/v1/instances", params=query, content=body, headers=headers
    )


def provide(transport: Transport, entries: Iterable[str | Instance], finder: Finder) -> list[str]:
    """The service's names for the entries, once what it lacks is uploaded."""
    stored = {info.name for info in transport.items(InstanceInfo, "/v1/instances")}
    # All are found before any is uploaded, so that a fault leaves nothing behind.
    groups = [finder.find(entry, stored) for entry in entries]
    names: list[str] = []
    for group in groups:
        own = [it if isinstance(it, str) else _upload_as_it_is(transport, it) for it in group.found]
        # Patterns may overlap. A name that is written twice is refused, as a likely slip.
        names += own if group.written_out else [it for it in dict.fromkeys(own) if it not in names]
    return names


def _upload_as_it_is(transport: Transport, instance: Instance) -> str:
    """An edited file must neither be refused nor take the place of what earlier runs used."""
    try:
        return upload(transport, instance).name
    except Conflict:
        content = json.dumps(replace(instance, best_known=None).to_document()).encode()
        name = f"{instance.name[:180]}-{hashlib.sha256(content).hexdigest()[:6]}"
    warnings.warn(
        f"the service has other content under the name {instance.name!r}, "
        f"so this instance is named {name!r}",
        InputWarning,
        stacklevel=2,
    )
    return upload(transport, replace(instance, name=name)).name
