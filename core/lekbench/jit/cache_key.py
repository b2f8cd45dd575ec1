"""What a compiled kernel depends on: content alone, so that equal installs share their kernels."""

import hashlib
import marshal
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from llvmlite.binding import llvm_version_info
from numba.core import serialize
from numba.core.registry import cpu_target

_PACKAGE = Path(__file__).parents[1]
# import-linter keeps every kernel from importing these folders.
_ABOVE_KERNELS = ("analysis", "client", "reproduction", "tuning")
_SETTINGS = ("OPT", "BOUNDSCHECK", "LOOP_VECTORIZE", "SLP_VECTORIZE", "DEBUGINFO_DEFAULT")


def kernel_sources() -> list[Path]:
    """Every file from which a kernel could take a function or a constant."""
    files = sorted(_PACKAGE.rglob("*.py"))
    return [file for file in files if file.relative_to(_PACKAGE).parts[0] not in _ABOVE_KERNELS]


def _sources_digest() -> str:
    digest = hashlib.sha256()
    # An editor's lock file is a link to nothing.
    for path in filter(Path.is_file, kernel_sources()):
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


_IMPORTED_SOURCES = _sources_digest()


def sources_unchanged() -> bool:
    """False after an edit or an upgrade under this process, which may then run a mix of both."""
    return _sources_digest() == _IMPORTED_SOURCES


def tuple_classes(types: tuple[Any, ...]) -> Iterator[Any]:
    """The classes of the named tuples among these numba types, at any depth."""
    for type_ in types:
        if isinstance(type_, numba.types.BaseNamedTuple):
            yield type_.instance_class
        yield from tuple_classes(getattr(type_, "types", ()))


def entry_name(function: Any, signature: tuple[Any, ...]) -> str:
    facts = (
        _IMPORTED_SOURCES,
        _identity(function),
        [str(type_) for type_ in signature],
        # A plug-in's class has the digest of its source in its name.
        [(cls.__module__, cls.__name__, cls._fields) for cls in tuple_classes(signature)],
        (sys.implementation.cache_tag, getattr(sys, "abiflags", ""), np.__version__),
        (numba.__version__, llvmlite.__version__, llvm_version_info),
        [getattr(numba.config, setting, None) for setting in _SETTINGS],
        cpu_target.target_context.codegen().magic_tuple(),
    )
    digest = hashlib.sha256(repr(facts).encode()).hexdigest()
    return f"{function.__module__.rpartition('.')[2]}-{digest[:32]}"


def _identity(function: Any) -> tuple[object, ...]:
    if hasattr(function, "frozen_digest"):
        return (function.frozen_digest,)
    code = function.__code__
    file = Path(code.co_filename)
    source = file.read_bytes() if file.is_file() else marshal.dumps(code)
    captured = serialize.dumps([cell.cell_contents for cell in function.__closure__ or ()])
    return function.__module__, function.__qualname__, code.co_firstlineno, source, captured
