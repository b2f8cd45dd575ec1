"""Instances on their way in and out: uploaded files, stored ones, and the bundled examples."""

import warnings
from dataclasses import replace
from threading import Lock

from sqlalchemy import Connection, Engine

from lekbench.errors import InputError, InputWarning
from lekbench.instances import example_names, load_example
from lekbench.instances.formats import read_instances
from lekbench.instances.members import pick
from lekbench.problems.base import Instance
from lekbench.problems.registry import instance_from_document
from lekbench.replies import InstanceInfo, Upload
from lekbench.support.models import check_name
from lekbench_api.errors import minding_lost_lines
from lekbench_store import instances as stored
from lekbench_store.errors import NotFound

# Catching warnings is not thread-safe, and one large file at a time is memory enough.
_READING = Lock()


def upload(
    engine: Engine,
    data: bytes,
    *,
    name: str | None = None,
    filename: str | None = None,
    best_known: float | None = None,
    encoding: str | None = None,
    problem: str | None = None,
    member: str | None = None,
    take_all: bool = False,
) -> list[Upload]:
    """Store a file's instance under `name`, or else under its `filename` without the suffix.

    Of a file of many, `member` picks one. With `take_all`, all are stored or none.
    """
    source = filename or name
    if not source:
        raise InputError("the instance needs a name; add ?name=NAME")
    with _READING, warnings.catch_warnings(record=True) as caught, minding_lost_lines(data):
        warnings.simplefilter("always", InputWarning)
        members = read_instances(data, source, encoding=encoding, problem=problem)
    if not take_all:
        members = [pick(members, member, source, "pick one with ?member=NAME")]
    elif len(members) > 1 and (name or best_known is not None):
        raise InputError(
            f"{source} holds {len(members):,} instances; leave the name and the value empty"
        )
    notes = [str(note.message) for note in caught if issubclass(note.category, InputWarning)]
    with engine.begin() as conn:
        return [_store(conn, it, name or it.name, best_known, notes) for it in members]


def _store(
    conn: Connection, instance: Instance, name: str, best_known: float | None, notes: list[str]
) -> Upload:
    name = check_name(name)
    if "/" in name or name in (".", ".."):
        raise InputError(f"the name {name!r} cannot stand in a URL's path; choose one without /")
    created = stored.add_instance(conn, replace(instance, name=name), best_known)
    return Upload(**dict(stored.get_instance(conn, name)), created=created, warnings=notes)


def _example(name: str, otherwise: NotFound) -> Instance:
    if name not in example_names() or (example := load_example(name)) is None:
        raise otherwise
    return example


def describe_instance(conn: Connection, name: str) -> InstanceInfo:
    try:
        return stored.get_instance(conn, name)
    except NotFound as missing:
        return InstanceInfo.model_validate(_example(name, missing), from_attributes=True)


def instance_document(conn: Connection, name: str) -> dict[str, object]:
    try:
        return stored.instance_document(conn, name)
    except NotFound as missing:
        return _example(name, missing).to_document()


def load_instance(conn: Connection, name: str) -> Instance:
    """The stored instance of that name, or else the example."""
    return instance_from_document(instance_document(conn, name), name)
