"""A manifest bound to this machine: its command, its environment and the files that it is."""

import glob
import hashlib
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from lekbench.errors import InputError, LekbenchError, unknown_name
from lekbench.parsing.text import naming
from lekbench.plugins.programs.arguments import PLACEHOLDER, arguments_of, filled, with_helpers
from lekbench.plugins.programs.manifest import PLACEHOLDERS, read_manifest
from lekbench.plugins.versions import check_name

MAX_FILES = 10_000

_SERVICE_VARIABLE = re.compile(r"LEKBENCH_|CELERY_|POSTGRES_|REDIS|VALKEY|PG[A-Z]+$")
_SERVICE_URL = re.compile(r"\b(postgres(ql)?|rediss?|valkeys?)(\+\w+)?://")


class ProgramChanged(LekbenchError):
    """Unlike Python code, a program's old version is gone once it is rebuilt."""


class Program:
    def __init__(self, path: Path) -> None:
        self.manifest = manifest = read_manifest(path)
        self.path = path
        with naming(str(path)):
            check_name("algorithm", manifest.algorithm)
            self.placeholders = self._placeholders()
            self._executable = self._find_executable(manifest.command[0])
            self._stamps = self.stamps()
            self.version = self._digest()

    def command(self, values: Mapping[str, object]) -> list[str]:
        arguments = arguments_of(self.manifest.command, self.path.parent)
        return [str(self._executable), *(argument.filled(values) for argument in arguments)]

    def environment(self, values: Mapping[str, object], folder: Path) -> dict[str, str]:
        """Ours, without anything that leads to the service."""
        secrets = [
            value
            for name, value in os.environ.items()
            if value and re.fullmatch(r"LEKBENCH_\w*(URL|TOKEN)", name)
        ]
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not (_SERVICE_VARIABLE.match(name) or _SERVICE_URL.search(value))
            and not any(secret in value for secret in secrets)
        }
        place = {"PWD": str(folder), "TMPDIR": str(folder), "TERM": "dumb", "NO_COLOR": "1"}
        own = {name: filled(value, values) for name, value in self.manifest.env.items()}
        return inherited | place | own

    def stamps(self) -> list[tuple[Path, int, int]]:
        """Cheap to take, and different after any change that could alter the version."""
        states = ((file, file.stat()) for file in [self.path, *self._files()] if file.exists())
        return [(file, state.st_ctime_ns, state.st_size) for file, state in states]

    def is_unchanged(self) -> bool:
        try:
            if (stamps := self.stamps()) != self._stamps and self._digest() != self.version:
                return False
        except (InputError, OSError):  # A build has removed a file.
            return False
        self._stamps = stamps
        return True

    def check_unchanged(self) -> None:
        """A rebuilt program must not run under the version of the old one."""
        if self.is_unchanged():
            return
        changed = set()
        with suppress(InputError, OSError):
            changed = {str(file) for file, *_ in set(self.stamps()) ^ set(self._stamps)}
        raise ProgramChanged(
            f"the files of {self.manifest.algorithm} have changed since they were loaded "
            f"({min(changed, default=self.path)}); run again, for the new version. If the program "
            "itself writes that file, remove it and name it by a relative path, which then lies "
            "in each run's own folder"
        )

    def _placeholders(self) -> set[str]:
        manifest, used = self.manifest, set()
        known = [*PLACEHOLDERS, *manifest.params]
        for text in [*manifest.command[1:], *manifest.env.values()]:
            for _, dollar, name in PLACEHOLDER.findall(text):
                if name and name not in known and not dollar:
                    remedy = f"list it under params, or write {{{{{name}}}}} for the text itself"
                    raise unknown_name("placeholder", name, known, remedy)
                used.add(name)
        for name in manifest.params.keys() - used:
            raise InputError(f"the parameter {name!r} is never passed; add {{{name}}} to command")
        return used

    def _find_executable(self, name: str) -> Path:
        beside = self.path.parent / Path(name).expanduser()
        if "/" not in name and not shutil.which(beside) and (on_path := shutil.which(name)):
            return Path(on_path).absolute()
        if not beside.is_file():
            places = f"at {beside}" if "/" in name else "beside the manifest or on PATH"
            raise InputError(f"there is no program {name!r} {places}; build or install it first")
        if not os.access(beside, os.X_OK):
            raise InputError(f"{beside} is not executable; run chmod +x on it")
        return beside

    def _files(self) -> list[Path]:
        files = with_helpers(self._executable)
        for argument in arguments_of(self.manifest.command, self.path.parent):
            files += argument.files()
        for pattern in self.manifest.files:
            before = len(files)
            for file in self._matches(pattern):
                files.append(file)
                if len(files) > MAX_FILES:
                    raise InputError(f"files: there are more than {MAX_FILES:,}; list fewer")
            if len(files) == before:
                raise InputError(f"files: {pattern!r} matches no file in {self.path.parent}")
            files[before:] = sorted(files[before:])
        return files

    def _matches(self, pattern: str) -> Iterator[Path]:
        folder = self.path.parent
        for match in glob.iglob(pattern, root_dir=folder, recursive=True):  # noqa: PTH207
            path = folder / match
            files = path.rglob("[!.]*") if path.is_dir() else [path]
            yield from (it for it in files if it.is_file() and "__pycache__" not in it.parts)

    def _digest(self) -> str:
        """Of content alone, so that it is the same on every machine."""
        digest = hashlib.sha256(self.manifest.model_dump_json(exclude_defaults=True).encode())
        for path in self._files():
            try:
                with path.open("rb") as file:
                    digest.update(hashlib.file_digest(file, "sha256").digest())
            except OSError as error:
                raise InputError(f"cannot read {path}: {error.strerror}") from None
        return digest.hexdigest()[:12]
