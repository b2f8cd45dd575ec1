"""Loading plug-ins in a process of their own, to learn whether that crashes or hangs."""

import os
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from lekbench.engine import keeper
from lekbench.engine.kept import KeptProgram, describe_exit

_SURVIVED = 73  # Not 0 or 1, with which a library may end the process.
_SCRIPT = f"""
import os, sys
from lekbench.plugins.loading import load_plugins
try:
    os.chdir(sys.argv[1])
    load_plugins(sys.argv[2:])
finally:
    os._exit({_SURVIVED})
"""


class Trial:
    """An exception is no crash: the true loading meets it too, and tells of it."""

    def __init__(self, files: Sequence[Path]) -> None:
        self.began = time.monotonic()
        self._files, self._errors = files, b""
        python = [sys.executable, "-P", "-X", "faulthandler", "-c", _SCRIPT]
        command = [*python, *map(str, [Path.cwd(), *files])]
        search_path = os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path)
        folder = Path(tempfile.mkdtemp(prefix="lekbench-trial-"))  # The keeper removes it.
        with ExitStack() as stack:
            kept = KeptProgram(command, folder, os.environ | {"PYTHONPATH": search_path})
            self._kept = stack.enter_context(kept)
            kept.wait_until_ready()
            kept.order(keeper.START)
            self.close = stack.pop_all().close

    @property
    def is_over(self) -> bool:
        return self._kept.exit_code is not None

    def wait(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while not self.is_over and (left := end - time.monotonic()) > 0:
            for stream, chunk in self._kept.read(left):
                self._errors = (self._errors + chunk * stream)[-(2**16) :]

    def crash(self) -> str | None:
        if (code := self._kept.exit_code) in (None, _SURVIVED):
            return None
        named = [file for file in self._files if b'"%s"' % bytes(file) in self._errors]
        who = f"the plug-in {named[0]}" if named else "a plug-in"
        return f"{who} crashed while it was being loaded: {describe_exit(code or 0)}"
