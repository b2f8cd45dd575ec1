"""pg_dump and pg_restore: those of the embedded PostgreSQL, or those on PATH."""

import re
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

from lekbench.errors import LekbenchError
from lekbench_cli.embedded.postgres import MAJOR_VERSION, program_folder


def _embedded(name: str) -> Path | None:
    with suppress(LekbenchError):
        return program_folder() / name
    return None


def _on_path(name: str, oldest: int = 0) -> Path | None:
    if found := shutil.which(name):
        said = subprocess.run([found, "--version"], capture_output=True, text=True).stdout
        if (major := re.search(r"\) (\d+)", said)) and int(major[1]) >= oldest:
            return Path(found)
    return None


def pg_restore() -> Path:
    if program := _embedded("pg_restore") or _on_path("pg_restore"):
        return program
    raise LekbenchError("found no pg_restore; put PostgreSQL's client programs on PATH")


def pg_dump(server_major: int, tls: bool) -> Path:
    # The embedded programs are built without TLS.
    usable = not tls and server_major <= int(MAJOR_VERSION)
    if program := (_embedded("pg_dump") if usable else None) or _on_path("pg_dump", server_major):
        return program
    raise LekbenchError(
        f"this server needs pg_dump {server_major} or later; "
        "put PostgreSQL's client programs on PATH"
    )
