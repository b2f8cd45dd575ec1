"""Where a run ran."""

import platform
import socket
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from pydantic import Field

from lekbench import __version__
from lekbench.support.models import Reply


class Provenance(Reply):
    """The machine and the software that computed a run."""

    host: str = Field(description="The machine's name.")
    cpu: str = Field(description="The processor model.")
    versions: dict[str, str] = Field(description="The versions of lekbench, Python and libraries.")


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
