"""Reads the rows of a backup, without running its SQL: that is written for one server version."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from lekbench.errors import InputError, LekbenchError
from lekbench_cli.embedded.dump_programs import pg_restore

_MAGIC = b"PGDMP"
_LISTED_TABLE = re.compile(r"^\d+; \d+ \d+ TABLE DATA (.+) (\S+) \S*$", re.MULTILINE)
_COPY = re.compile(rb'COPY .+\."?(\w+)"? \((.+)\) FROM stdin;\n')
_SETVAL = re.compile(rb"SELECT pg_catalog\.setval\('.+\.(\w+)', (-?\d+), (true|false)\);\n")
_END_OF_ROWS = b"\\.\n"


class TableData(NamedTuple):
    name: str
    columns: list[str]
    rows: Iterator[bytes]  # In COPY's text format. Valid until the next part is asked for.


class SequenceData(NamedTuple):
    name: str
    value: int
    is_called: bool


class DumpFile:
    """A file in pg_dump's custom format, with lekbench's tables in a schema of any name."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._check_magic()
        with self._output("--list") as lines:
            listing = b"".join(lines).decode(errors="replace")
        self.tables: list[tuple[str, str]] = _LISTED_TABLE.findall(listing)
        self.schema = self._find_schema()
        self.revision = " ".join(
            row.decode().strip()
            for part in self.parts("--table=alembic_version")
            if isinstance(part, TableData)
            for row in part.rows
        )
        if not self.revision:
            raise InputError(f"{path} has no rows that we can read; dump it without --inserts")

    def parts(self, *selection: str) -> Iterator[TableData | SequenceData]:
        """Raises at the end if the file is damaged."""
        with self._output("--data-only", f"--schema={self.schema}", *selection) as lines:
            for line in lines:
                if found := _COPY.fullmatch(line):
                    columns = [name.strip('"') for name in found[2].decode().split(", ")]
                    rows = self._rows(lines)
                    yield TableData(found[1].decode(), columns, rows)
                    for _ in rows:
                        pass
                elif found := _SETVAL.fullmatch(line):
                    yield SequenceData(found[1].decode(), int(found[2]), found[3] == b"true")

    @staticmethod
    def _rows(lines: Iterator[bytes]) -> Iterator[bytes]:
        for line in lines:
            if line == _END_OF_ROWS or not line.endswith(b"\n"):
                return
            yield line

    def _check_magic(self) -> None:
        try:
            with self.path.open("rb") as file:
                start = file.read(len(_MAGIC))
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}; check the path") from None
        if start != _MAGIC:
            raise InputError(
                f"{self.path} is not a backup; give a file from `lekbench backup` or `pg_dump -Fc`"
            )

    def _find_schema(self) -> str:
        schemas = [
            schema
            for schema, table in self.tables
            if table == "alembic_version" and (schema, "experiments") in self.tables
        ]
        if not schemas:
            raise InputError(
                f"{self.path} holds no data of lekbench; give a dump of its whole database"
            )
        if len(schemas) > 1:
            raise InputError(
                f"{self.path} holds lekbench's tables in the schemas {' and '.join(schemas)}; "
                "dump one of them, with `pg_dump -Fc --schema=NAME`"
            )
        return schemas[0]

    @contextmanager
    def _output(self, *arguments: str) -> Iterator[Iterator[bytes]]:
        command = [str(pg_restore()), "--file=-", *arguments, str(self.path.absolute())]
        with tempfile.TemporaryFile() as errors:
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process:
                assert process.stdout
                yield process.stdout
            if process.returncode != 0:
                errors.seek(0)
                raise LekbenchError(
                    f"{self.path} is damaged, or too new for {command[0]}, and nothing was "
                    f"changed: {errors.read().decode(errors='replace').strip()}"
                )
