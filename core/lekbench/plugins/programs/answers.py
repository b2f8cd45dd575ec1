"""A program's answers: stamped when they arrive, and checked and scored when there is time."""

import re
import time
import warnings
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any, cast

from lekbench.engine.driver import Search
from lekbench.errors import InputError, InputWarning
from lekbench.instances.formats import text_of
from lekbench.instances.solutions import is_nested, scored, scored_text
from lekbench.parsing.text import read_bytes
from lekbench.problems.base import Instance

# A program that answers faster than lekbench can check is made to wait beyond this.
_MOST_WAITING = 2**21
# A file that is unreadable for this long, and closed, is not just half written.
_SETTLED_SECONDS = 0.5


def longest_answer(instance: Instance) -> int:
    return 2**16 + 64 * instance.genes


class Answers:
    def __init__(self, search: Search) -> None:
        self._search, self._instance = search, cast(Instance, search.instance)
        self._nested = is_nested(self._instance)
        self._waiting: deque[tuple[bytes, float]] = deque()
        self._waiting_bytes = 0
        self._last_line = b""
        self.longest_check = 0.0

    @property
    def waiting(self) -> bool:
        return bool(self._waiting)

    @property
    def full(self) -> bool:
        return self._waiting_bytes > _MOST_WAITING

    def receive(self, lines: list[bytes], moment: float) -> None:
        for line in lines:
            if line != self._last_line:
                self._waiting.append((line, moment))
                self._waiting_bytes += len(line) + 256  # Each costs time, however short.
            self._last_line = line

    def check_next(self) -> None:
        started = time.perf_counter()
        line, moment = self._waiting.popleft()
        self._waiting_bytes -= len(line) + 256
        groups = [re.findall(rb"[^\s,]+", group) for group in line.split(b"|")]
        try:
            solution: Any = [list(map(_whole, group)) for group in groups]
            solution = solution if self._nested or len(groups) > 1 else solution[0]
            self._search.offer_solution(*scored(self._instance, solution), moment)
        except InputError as error:
            shown = line.decode().strip()
            shown = shown if len(shown) <= 60 else f"{shown[:60]}..."
            raise InputError(f"printed an invalid solution ({shown}): {error}") from None
        self.longest_check = max(self.longest_check, time.perf_counter() - started)


def _whole(word: bytes) -> int:
    if not re.fullmatch(rb"[-+]?\d{1,18}(\.0*)?", word):
        raise InputError(f"{word.decode():.30} is not the number of an item")
    return int(word.partition(b".")[0])


class SolutionFile:
    """The file that a program may rewrite at any moment, so that it may be read half written."""

    def __init__(self, path: Path, search: Search) -> None:
        self._path, self._search = path, search
        self._instance = cast(Instance, search.instance)
        self._state: tuple[int, ...] = ()
        self._content: bytes | None = b""
        self._changed_at = 0.0
        self.fault: InputError | None = None

    def look(self, is_open: Callable[[Path], bool]) -> None:
        try:
            if self._path.is_file():  # A pipe would make us wait.
                self._read()
        except InputError as error:
            self.fault = InputError(f"wrote an invalid solution: {error}")
        if self.fault and time.monotonic() - self._changed_at > _SETTLED_SECONDS:
            self._changed_at = time.monotonic()
            if not is_open(self._path) and self._state == self._state_now():
                raise self.fault

    def _state_now(self) -> tuple[int, ...]:
        try:
            state = self._path.stat()
        except OSError:
            return ()
        return state.st_ino, state.st_mtime_ns, state.st_size

    def _read(self) -> None:
        # File times are coarse, so only the content tells of a rewrite.
        if (state := self._state_now()) != self._state:
            self._state, self._changed_at = state, time.monotonic()
        # Forgotten meanwhile, or the fault of a file that was briefly gone would outlast it.
        earlier, self._content = self._content, None
        self._content = content = read_bytes(self._path, 4 * longest_answer(self._instance))
        if content == earlier or self._search.past_deadline():
            return
        self.fault, moment = None, self._search.moment()
        if content.strip():
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                source = self._path.name
                answer = scored_text(self._instance, text_of(content, source), source)
            self._search.offer_solution(*answer, moment)
