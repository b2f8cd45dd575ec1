"""Who runs the servers of a data folder: one process at a time."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lekbench.client.embedded import StackUser
from lekbench.client.stack_folder import (
    POLL_SECONDS,
    StackFolder,
    StackRecord,
    open_private,
    try_lock,
)
from lekbench.errors import InputError, LekbenchError
from lekbench_cli.embedded.files import write_private
from lekbench_cli.embedded.postgres import Postgres

_PATIENCE_SECONDS = 600


@contextmanager
def own_or_find(folder: StackFolder) -> Iterator[StackRecord | None]:
    """Give the stack that runs on `folder`, or else None and the folder to ourselves."""
    folder.create()
    deadline = time.monotonic() + _PATIENCE_SECONDS
    with open_private(folder.path / "owner.lock") as lock:
        record = None
        while not try_lock(lock) and (record := folder.running()) is None:
            if time.monotonic() > deadline:
                raise LekbenchError(f"another lekbench is busy with {folder.path}; try again later")
            time.sleep(POLL_SECONDS)
        yield record


def in_use(folder: StackFolder, record: StackRecord) -> InputError:
    remedy = "wait until its users have finished" if record.temporary else "use it, stop it"
    return InputError(
        f"a stack already runs on {folder.path}, at {record.url} (process {record.pid}); "
        f"{remedy}, or choose another --data-dir"
    )


@contextmanager
def published(folder: StackFolder, record: StackRecord) -> Iterator[None]:
    """Let users find the stack for as long as this block, or this process, lasts."""
    draft = folder.record.with_suffix(".draft")
    write_private(draft, record.model_dump_json())
    with draft.open() as held:
        try_lock(held)
        draft.replace(folder.record)
        yield


@contextmanager
def embedded_database(data_dir: Path | None, migrated: bool = False) -> Iterator[str]:
    """The URL of the folder's database. Without a stack only PostgreSQL is started."""
    from lekbench_migrations import upgrade

    folder = StackFolder(data_dir)
    with own_or_find(folder) as running:
        if running is None:
            with Postgres(folder.path / "postgres") as postgres:
                if migrated:
                    upgrade(postgres.url)
                yield postgres.url
            return
    user = StackUser(folder.path, workers=0)
    try:
        yield user.record.database_url
    finally:
        user.leave()
