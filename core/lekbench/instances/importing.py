"""Importing files, folders and archives. A faulty file is reported, and the others still come."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from lekbench.errors import InputError, InputWarning
from lekbench.instances import catalogue
from lekbench.instances.archives import Member, files_under, is_archive, members_of
from lekbench.instances.best_known import check_best_known, read_best_known
from lekbench.instances.examples import load_example
from lekbench.instances.formats import may_hold_instances, read_instances
from lekbench.instances.load import file_and_member
from lekbench.instances.members import pick
from lekbench.instances.recognition import UnknownFormat
from lekbench.parsing.text import naming
from lekbench.problems.base import Instance
from lekbench.replies import InstanceInfo


@dataclass
class Import:
    """One import: where the instances go, what the user says of them, and how it went."""

    store: Callable[[Instance], InstanceInfo]
    name: str | None = None
    encoding: str | None = None
    problem: str | None = None

    imported: list[InstanceInfo] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    _seen: dict[str, tuple[str, str]] = field(default_factory=dict)
    # One value for one file, or values by case-folded name.
    _best_known: float | Mapping[str, float] | None = None
    # The table of values may lie in the folder that is imported.
    _table: Path | None = None

    def use_best_known(self, value_or_path: str) -> None:
        try:
            value = float(value_or_path)
        except ValueError:
            self._table = Path(value_or_path)
            self._best_known = read_best_known(self._table, self.encoding)
        else:
            self._best_known = check_best_known(value)

    def run(self, paths: Iterable[Path]) -> None:
        paths = list(paths)
        one_file = len(paths) == 1 and not paths[0].is_dir() and not is_archive(paths[0])
        if not one_file and self._is_for_one():
            raise InputError(
                "a name or a single best known value needs a single file; import it alone, "
                "or give the values as a table"
            )
        for path in paths:
            self._take_path(path, named_by_user=True)
        if not self.imported and not self.errors:
            self.errors.append(f"no instance was found in {', '.join(map(str, paths))}")

    def _is_for_one(self) -> bool:
        return bool(self.name) or isinstance(self._best_known, int | float)

    def _take_path(self, path: Path, *, named_by_user: bool) -> None:
        try:
            if path.is_dir():
                for inner in files_under(path):
                    self._take_path(inner, named_by_user=False)
            elif is_archive(path):
                for member in members_of(path):
                    self._take(member, named_by_user=False)
            elif not (self._table and path.resolve() == self._table.resolve()):
                file, wanted = file_and_member(str(path))
                self._take(Member.of_file(file or path), wanted, named_by_user=named_by_user)
        except InputError as error:
            self.errors.append(str(error))

    def _take(self, member: Member, wanted: str | None = None, *, named_by_user: bool) -> None:
        if not (named_by_user or may_hold_instances(member.name)):
            self.skipped.append(member.source)
            return
        try:
            instances = read_instances(
                member.read(),
                member.name,
                source=member.source,
                encoding=self.encoding,
                problem=self.problem,
            )
            if wanted or self._is_for_one():
                remedy = f"pick one, as in {member.name}#NAME"
                instances = [pick(instances, wanted, member.source, remedy)]
        except InputError as error:
            if isinstance(error, UnknownFormat) and not named_by_user:
                self.skipped.append(member.source)
            else:
                self.errors.append(str(error))
            return
        for instance in instances:
            try:
                with naming(member.source):
                    self._store(self._as_user_says(instance), member.source)
            except InputError as error:
                self.errors.append(str(error))

    def _as_user_says(self, instance: Instance) -> Instance:
        instance = replace(instance, name=self.name) if self.name else instance
        value = self._best_known
        if isinstance(value, Mapping):
            value = value.get(instance.name.casefold())
            if value is None and instance.best_known is None:
                _warn(f"the table has no best known value for {instance.name}")
        if value is None:
            return instance
        if instance.best_known not in (None, value):
            _warn(f"{instance.name}: {value} replaces the best known value {instance.best_known}")
        given = replace(instance, best_known=value)
        # What is stored must open again, and a problem may bound its values.
        given.from_document(given.to_document(), given.name)
        return given

    def _store(self, instance: Instance, source: str) -> None:
        key = instance.name.casefold()
        if key in self._seen:
            fingerprint, earlier = self._seen[key]
            if fingerprint != instance.fingerprint:
                raise InputError(f"{earlier} has the same name; import it alone, with --name")
            return
        self.imported.append(self.store(instance))
        self._seen[key] = instance.fingerprint, source
        warn_if_name_is_hidden(instance)


def warn_if_name_is_hidden(instance: Instance) -> None:
    entry, example = catalogue.find(instance.name), load_example(instance.name)
    if (entry and entry.fingerprint != instance.fingerprint) or (
        example and example.fingerprint != instance.fingerprint
    ):
        _warn(f"{instance.name} differs from the built-in instance of that name, and now hides it")


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)
