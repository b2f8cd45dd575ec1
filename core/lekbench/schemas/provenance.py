"""Where a run ran."""

import platform
import socket
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from lekbench import __version__
from lekbench.support.models import Reply


class Provenance(Reply):
    host: str
    cpu: str
    versions: dict[str, str]


def _cpu_model() -> str:
    with suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


@cache
def this_machine() -> Provenance:
    versions = {"lekbench": __version__, "python": platform.python_version()}
    versions |= {library: version(library) for library in ("numba", "numpy", "scipy")}
    return Provenance(host=socket.gethostname(), cpu=_cpu_model(), versions=versions)
