"""The plug-ins' files at one moment, and imports that keep to that moment."""

import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from inspect import getattr_static
from pathlib import Path
from types import CodeType

from lekbench.errors import InputError
from lekbench.plugins.files import is_manifest, plugin_files
from lekbench.plugins.programs.program import Program
from lekbench.plugins.versions import with_imported

# An editor empties a file before it writes it, and a compiler writes a program piece by piece.
_SETTLE_SECONDS, _MOST_LOOKS = 0.1, 10

_programs: dict[tuple[Path, bytes], Program] = {}


@dataclass
class Snapshot:
    """Two are equal if they would load as the same versions."""

    files: list[Path] = field(default_factory=list)
    sources: dict[Path, bytes] = field(default_factory=dict)
    # What stands for the rest: the version of a program, or why a file cannot be read.
    signs: list[object] = field(default_factory=list)


def take_snapshot(paths: Sequence[Path]) -> Snapshot:
    """Never fails: a fault in the files is for loading to report."""
    try:
        snapshot = Snapshot(plugin_files(paths))
    except InputError as error:
        return Snapshot(signs=[str(error)])
    for file in snapshot.files:
        try:
            if is_manifest(file):
                snapshot.signs.append(_program_version(file))
            else:
                snapshot.sources[file] = file.read_bytes()
                snapshot.sources |= {path: path.read_bytes() for path in with_imported(file)}
        except (OSError, SyntaxError, ValueError, RecursionError, InputError) as error:
            snapshot.signs.append(repr(error))
    return snapshot


def _program_version(manifest: Path) -> str:
    """Without reading large files again and again."""
    key = manifest, manifest.read_bytes()
    if key not in _programs or not _programs[key].is_unchanged():
        _programs.pop(key, None)
        _programs[key] = Program(manifest)
    return _programs[key].version


def changed_snapshot(paths: Sequence[Path], known: Snapshot) -> Snapshot | None:
    """The files as they are now, if they have changed and are no longer being written."""
    earlier = known
    for _ in range(_MOST_LOOKS):
        if (now := take_snapshot(paths)) == earlier:
            return None if now == known else now
        earlier = now
        time.sleep(_SETTLE_SECONDS)
    return None


class _PinnedLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        source = _finder.sources[Path(self.path)]
        return compile(source, self.path, "exec", dont_inherit=True)


class _PinningFinder:
    sources: Mapping[Path, bytes] = {}

    def find_spec(
        self, name: str, path: Sequence[str] | None, _: object = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        if not (spec and spec.origin and Path(spec.origin) in self.sources):
            return None
        spec.loader = _PinnedLoader(name, spec.origin)
        return spec


_finder = _PinningFinder()


def pin_imports(snapshot: Snapshot) -> None:
    """Import these files as they were, or an import in mid-run would bring in a later edit."""
    _finder.sources = snapshot.sources
    invalidate_caches()
    if _finder not in sys.meta_path:
        sys.meta_path.insert(sys.meta_path.index(PathFinder), _finder)


def pinned_modules() -> set[str]:
    """Those that were imported from a snapshot, with the whole of their packages."""
    modules = sys.modules.copy()
    # Not `getattr`, which would wake a module that loads lazily.
    tops = {
        name.partition(".")[0]
        for name, module in modules.items()
        if isinstance(getattr_static(module, "__loader__", None), _PinnedLoader)
    }
    return {name for name in modules if name.partition(".")[0] in tops}
