"""Stored instances. Several names may share one content."""

import gzip
import json
from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal
from hashlib import sha256

from sqlalchemy import Connection, RowMapping, delete, exists, func, select, text, update
from sqlalchemy.dialects.postgresql import insert

from lekbench.errors import unknown_name
from lekbench.problems.base import Instance
from lekbench.problems.registry import instance_from_document
from lekbench.replies import InstanceInfo
from lekbench_store.errors import Conflict, NotFound
from lekbench_store.tables import cells, contents, instances

BEST_KNOWN = func.coalesce(contents.c.proven_optimum, instances.c.best_known).label("best_known")

INSTANCE_ROWS = select(
    instances.c.id,
    instances.c.name,
    instances.c.content_id,
    contents.c.problem,
    contents.c.size,
    contents.c.dimensions,
    contents.c.genes,
    BEST_KNOWN,
).join_from(instances, contents)


def exact(value: float | None) -> Decimal | None:
    """The decimal that a number prints as, so that 0.1 is stored as 0.1."""
    return None if value is None else Decimal(str(value))


def add_instance(conn: Connection, instance: Instance, best_known: float | None = None) -> bool:
    """Store an instance under its name, and tell whether the name is new.

    `best_known` replaces a stored value; the instance's own only fills a gap.
    """
    content_id = _add_content(conn, instance)
    row = {"name": instance.name, "content_id": content_id}
    added = conn.scalar(insert(instances).values(row).on_conflict_do_nothing().returning(text("1")))
    value = func.coalesce(exact(best_known), instances.c.best_known, exact(instance.best_known))
    if not conn.execute(update(instances).filter_by(**row).values(best_known=value)).rowcount:
        raise Conflict(
            f"the name {instance.name!r} is taken by an instance with other content; "
            "choose another name"
        )
    return added is not None


def _add_content(conn: Connection, instance: Instance) -> int:
    document = replace(instance, best_known=None).to_document()
    encoded = json.dumps(document, separators=(",", ":")).encode()
    # Not the fingerprint: stored solutions carry the names of places and vessels, which it omits.
    digest = sha256(encoded + b"maximize" * instance.maximized).hexdigest()
    find = select(contents.c.id).filter_by(digest=digest).with_for_update(read=True, key_share=True)
    while (content_id := conn.scalar(find)) is None:
        statement = insert(contents).values(
            digest=digest,
            problem=instance.problem,
            size=instance.size,
            dimensions=list(instance.n_and_m),
            genes=instance.genes,
            maximize=instance.maximized,
            document=gzip.compress(encoded, compresslevel=3),
        )
        conn.execute(statement.on_conflict_do_nothing())
    return int(content_id)


def instance_names(conn: Connection) -> list[str]:
    return list(conn.scalars(select(instances.c.name)))


def find_instances(conn: Connection, names: Collection[str]) -> dict[str, RowMapping]:
    """Those that exist, safe from deletion until the transaction ends."""
    statement = INSTANCE_ROWS.where(instances.c.name.in_(names))
    rows = conn.execute(statement.with_for_update(read=True, key_share=True, of=instances))
    return {row["name"]: row for row in rows.mappings()}


def instance_row(conn: Connection, name: str) -> RowMapping:
    row = conn.execute(INSTANCE_ROWS.where(instances.c.name == name)).mappings().first()
    if row is None:
        raise NotFound(str(unknown_name("instance", name, instance_names(conn))))
    return row


def get_instance(conn: Connection, name: str) -> InstanceInfo:
    return InstanceInfo.model_validate(instance_row(conn, name))


def list_instances(conn: Connection, after: str, limit: int) -> list[InstanceInfo]:
    statement = INSTANCE_ROWS.where(instances.c.name > after).order_by(instances.c.name)
    rows = conn.execute(statement.limit(limit))
    return [InstanceInfo.model_validate(row) for row in rows.mappings()]


def _document(conn: Connection, **key: object) -> dict[str, object]:
    packed = conn.execute(select(contents.c.document).filter_by(**key)).scalar_one()
    return dict(json.loads(gzip.decompress(packed)))


def instance_document(conn: Connection, name: str) -> dict[str, object]:
    """The JSON form with today's best known value. It needs no plug-in of the problem."""
    row = instance_row(conn, name)
    best_known = InstanceInfo.model_validate(row).best_known
    document = _document(conn, id=row["content_id"])
    return document if best_known is None else document | {"best_known": best_known}


def load_content(conn: Connection, digest: str) -> Instance:
    """An instance without name or best known value, on which no run may depend."""
    return instance_from_document(_document(conn, digest=digest), "instance")


def delete_instance(conn: Connection, name: str) -> None:
    row = instance_row(conn, name)
    conn.execute(select(instances.c.id).filter_by(id=row["id"]).with_for_update())
    user = conn.scalar(select(cells.c.experiment_id).filter_by(instance_id=row["id"]).limit(1))
    if user is not None:
        raise Conflict(f"experiment {user} uses the instance {name!r}; delete that first")
    conn.execute(delete(instances).filter_by(id=row["id"]))
    conn.execute(select(contents.c.id).filter_by(id=row["content_id"]).with_for_update())
    named = exists().where(instances.c.content_id == contents.c.id)
    conn.execute(delete(contents).filter_by(id=row["content_id"]).where(~named))
