"""Getting a spec's instances onto the service."""

import gzip
import hashlib
import json
import warnings
from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

from lekbench.client.errors import Conflict
from lekbench.client.transport import Transport
from lekbench.errors import InputError, InputWarning, unknown_name
from lekbench.instances import catalogue, instance_path, load_example, load_instance
from lekbench.instances.formats import has_instance_suffix
from lekbench.instances.library import Library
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


def provide(
    transport: Transport, entries: Iterable[str | Instance], folder: Path, data_dir: Path
) -> list[str]:
    """The service's name for each entry, once what it lacks is uploaded.

    A file comes first, then the user's library, the service, the examples and the catalogue.
    """
    stored = {info.name for info in transport.items(InstanceInfo, "/v1/instances")}
    found = [
        entry if isinstance(entry, Instance) else _find(entry, stored, folder, data_dir)
        for entry in entries
    ]
    return [item if isinstance(item, str) else _upload_as_it_is(transport, item) for item in found]


def _find(entry: str, stored: set[str], folder: Path, data_dir: Path) -> Instance | str:
    if instance_path(entry, folder) is None:
        if own := Library(data_dir).get(entry):
            return own
        if entry in stored:
            return entry
        if example := load_example(entry):
            return example
        if not catalogue.find(entry):
            alike = [name for name in stored if name.casefold() == entry.casefold()]
            if len(alike) == 1:
                return alike[0]
    try:
        return load_instance(entry, folder, data_dir=data_dir)
    except InputError:
        only_there = [name for name in stored if not catalogue.find(name)]
        is_bare_name = instance_path(entry, folder) is None and not has_instance_suffix(entry)
        if is_bare_name and get_close_matches(entry, only_there, cutoff=0.8):
            raise unknown_name("instance", entry, stored) from None
        raise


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
