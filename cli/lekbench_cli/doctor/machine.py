"""Checks of this machine."""

import shutil
import tempfile
import warnings
from contextlib import closing
from pathlib import Path

from lekbench.algorithms.registry import describe_algorithms
from lekbench.errors import InputWarning, LekbenchError
from lekbench.jit.cache import cache_folder
from lekbench.plugins import load_plugins
from lekbench.plugins.files import plugin_files
from lekbench.plugins.trial import Trial
from lekbench.schemas.provenance import this_machine
from lekbench_cli.doctor.findings import Concern
from lekbench_cli.output import stdout_reserved

# The embedded PostgreSQL lets its write-ahead log alone grow to this size.
LEAST_FREE_BYTES = 2**30
LOADING_SECONDS = 60


def versions() -> str:
    return ", ".join(f"{name} {version}" for name, version in this_machine().versions.items())


def _try_apart(files: list[Path]) -> None:
    """So that the examination outlives a plug-in that crashes or hangs."""
    with closing(Trial(files)) as trial:
        trial.wait(LOADING_SECONDS)
    if not trial.is_over:
        raise LekbenchError(
            f"the plug-ins are still loading after {LOADING_SECONDS} s; "
            "move slow work into the algorithm's function"
        )
    if crash := trial.crash():
        raise LekbenchError(f"{crash}; check the libraries that it imports")


def plugins(files: list[Path]) -> str:
    if files:
        _try_apart(plugin_files(files))
    with warnings.catch_warnings(record=True) as caught, stdout_reserved():
        warnings.simplefilter("always")
        load_plugins(files)
    for warning in caught:
        if str(warning.message).startswith("the plug-in"):
            raise LekbenchError(str(warning.message))
    for warning in caught:
        if warning.category is InputWarning:
            raise Concern(str(warning.message))
    return "algorithms: " + ", ".join(algorithm.name for algorithm in describe_algorithms())


def _free_bytes(folder: Path) -> int:
    """Tries a write, in the folder or where it would be made."""
    nearest = next(path for path in (folder, *folder.parents) if path.exists())
    with tempfile.TemporaryFile(dir=nearest, buffering=0) as file:
        file.write(bytes(4096))
    return shutil.disk_usage(nearest).free


def kernel_cache() -> str:
    try:
        _free_bytes(cache_folder())
    except OSError as error:
        raise Concern(
            f"{cache_folder()} cannot be written ({error.strerror}), so each process compiles; "
            "set NUMBA_CACHE_DIR to a local folder with free space"
        ) from None
    return str(cache_folder())


def disk(folder: Path) -> str:
    remedy = "choose another folder with --data-dir or LEKBENCH_DATA_DIR"
    try:
        free = _free_bytes(folder)
    except OSError as error:
        raise LekbenchError(f"{folder} cannot be written ({error.strerror}); {remedy}") from None
    seen = f"{free / 2**30:,.1f} GiB are free for {folder}"
    if free < LEAST_FREE_BYTES:
        raise Concern(f"only {seen}; free some space, or {remedy}")
    return seen
