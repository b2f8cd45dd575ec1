"""How kernels are compiled and cached."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from filelock import FileLock
from numba.extending import register_jitable
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])
Array = np.ndarray[Any, Any]

# Without numba's runtime a kernel can neither allocate nor count references.
OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

_PACKAGE = Path(__file__).parents[1]
# import-linter keeps every kernel from importing these folders.
_ABOVE_KERNELS = ("analysis", "client", "reproduction", "tuning")

_by_kind: dict[object, Callable[..., Any]] = {}


def kernel(function: Function) -> Function:
    """Compile a function that allocates nothing and releases the GIL."""
    return cast(Function, numba.njit(**OPTIONS)(function))


def inline(function: Function) -> Function:
    """A kernel that is always inlined: a call passes seven words for each array."""
    return cast(Function, numba.njit(forceinline=True, **OPTIONS)(function))


# In a kernel `int` keeps its argument's width and sign, and each makes a callee compile again.
int64 = cast(Callable[[Any], int], np.int64)


def jitable(function: Function) -> Function:
    """Leave a function to Python, and let compiled code call it too."""
    register_jitable(function)
    return function


def compiled(entry: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
    """A kernel compiled for arguments of these types, through the cache on disk."""
    key = (entry, _kind(arguments))
    if key not in _by_kind:
        _by_kind[key] = _compile(entry, tuple(numba.typeof(argument) for argument in arguments))
    return _by_kind[key]


def _kind(value: object) -> object:
    """What decides a value's numba type. `numba.typeof` takes longer than a tiny run."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.ndim, value.flags.num
    if isinstance(value, tuple):
        return type(value), *map(_kind, value)
    return value.dtype if isinstance(value, np.generic) else type(value)


@cache
def _compile(entry: Any, signature: tuple[Any, ...]) -> Callable[..., Any]:
    folder = _cache_root() / _folder_name(entry, signature)
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "lock"):
        # numba reads this setting once, as it makes the dispatcher. The user's own stays as it was.
        users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            dispatcher = numba.njit(cache=True, **OPTIONS)(entry.py_func)
        finally:
            numba.config.CACHE_DIR = users_folder
        dispatcher.compile(signature)
    return cast(Callable[..., Any], dispatcher)


def _folder_name(entry: Any, signature: tuple[Any, ...]) -> str:
    # numba notices a change in the entry's own file only, so the name covers every callee's.
    digest = hashlib.sha256(_kernel_sources_digest())
    for argument in signature:
        owner = getattr(argument, "instance_class", None)
        if owner is not None and not owner.__module__.startswith("lekbench."):
            # A plug-in's class has the hash of its source in its name.
            digest.update(f"{owner.__module__} {owner.__name__}".encode())
    return f"{entry.__module__.rpartition('.')[2]}-{digest.hexdigest()[:16]}"


def kernel_sources() -> list[Path]:
    """Every file from which a kernel could take a function or a constant."""
    files = sorted(_PACKAGE.rglob("*.py"))
    return [file for file in files if file.relative_to(_PACKAGE).parts[0] not in _ABOVE_KERNELS]


@cache
def _kernel_sources_digest() -> bytes:
    digest = hashlib.sha256()
    for path in kernel_sources():
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.digest()


@cache
def _cache_root() -> Path:
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    root = (Path(chosen) / "lekbench") if chosen else user_cache_path("lekbench") / "kernels"
    with suppress(OSError):
        root.mkdir(parents=True, exist_ok=True)
        if os.access(root, os.W_OK):
            return root
    # The cache holds pickles, so a fallback must be private rather than at a known shared path.
    return Path(tempfile.mkdtemp(prefix="lekbench-kernels-"))
