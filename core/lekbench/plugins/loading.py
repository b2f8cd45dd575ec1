"""Loading plug-in files, and telling where in them something went wrong."""

import hashlib
import sys
import traceback
import warnings
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from os import PathLike
from pathlib import Path
from types import ModuleType

from lekbench.errors import InputError, InputWarning, unknown_name
from lekbench.plugins.files import PathName, is_manifest, plugin_files
from lekbench.plugins.versions import with_imported
from lekbench.problems.registry import known_problem, problem_names
from lekbench.support.entry_points import load_entry_points

_expected: list[tuple[str, str]] = []


def load_plugins(paths: PathName | Iterable[PathName] = ()) -> None:
    """Register the plug-ins of installed packages, and those in `paths`.

    Args:
        paths: Python files, programs' manifests, or folders of them.
    """
    load_entry_points()
    files = plugin_files([paths] if isinstance(paths, str | PathLike) else paths)
    for file in _importers_first(files):
        (_load_manifest if is_manifest(file) else _load_file)(file)
    while _expected:
        algorithm, problem = _expected.pop()
        if known_problem(problem) is None:
            error = unknown_name("problem", problem, problem_names())
            warnings.warn(f"{algorithm} is meant for an {error}", InputWarning, stacklevel=2)


def expect_problems(algorithm: str, problems: Iterable[str]) -> None:
    """Have these names checked once all files are loaded, since a later one may define them."""
    _expected.extend((algorithm, problem) for problem in problems)


def module_name(path: Path) -> str:
    # From its path, so that a file called random.py shadows nothing.
    return f"_lekbench_plugin_{hashlib.sha256(bytes(path)).hexdigest()[:12]}"


def _importers_first(files: list[Path]) -> list[Path]:
    """A plug-in that another imports is loaded by that import, and must not register twice."""
    importers: Counter[Path] = Counter()
    for file in files:
        if file.suffix == ".py":
            with suppress(OSError, SyntaxError, ValueError):  # Loading says what is wrong.
                importers.update(with_imported(file) - {file})
    return sorted(files, key=importers.__getitem__)


def _load_manifest(path: Path) -> None:
    from lekbench.plugins.programs.registering import register_program

    manifest = register_program(path).manifest
    expect_problems(manifest.algorithm, manifest.problems)


def _load_file(path: Path) -> None:
    name = module_name(path)
    if name in sys.modules or getattr(sys.modules.get(path.stem), "__file__", None) == str(path):
        return
    try:
        source = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"cannot read the plug-in {path}: {error.strerror}; give a Python file or a manifest"
        ) from None
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    try:
        # From the source: cached bytecode can outlive an edit made within the same second.
        exec(compile(source, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        del sys.modules[name]
        raise InputError(f"cannot load the plug-in {path}: {describe(error, str(path))}") from error


def describe(error: BaseException, file: str) -> str:
    """An exception in one line, with the last place in this file that it passed."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == file]
    place = f" ({Path(file).name}, line {lines[-1]})" if lines else ""
    kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
    return f"{kind}{error}{place}"
