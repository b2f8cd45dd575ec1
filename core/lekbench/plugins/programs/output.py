"""What a program prints: lines that are answers, and the tail of the rest."""

import re
import shlex
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

TAIL_CHARACTERS = 4_000

Echo = Callable[[str], object] | None
_echo: ContextVar[Echo] = ContextVar("echo", default=None)

# Only numbers may follow, since "solution found" is a line of many logs.
_ANSWER = re.compile(rb"^[ \t]*+solution[ \t]([-+.,| \t]*+\d[-+.,|\d \t]*+)(?:\n|\Z)", re.MULTILINE)
_UNPRINTABLE = re.compile(r"\x1b\[[\d;?]*[A-Za-z]|[\x00-\x08\x0b-\x1f\x7f-\x9f]")


@contextmanager
def echoing(show: Echo) -> Iterator[None]:
    """Within the block, `show` is given each program's command and all that it prints."""
    token = _echo.set(show)
    try:
        yield
    finally:
        _echo.reset(token)


def printable(output: bytes) -> str:
    return _UNPRINTABLE.sub("", output.decode(errors="replace"))


class Output:
    """Takes the two streams in pieces, and never holds more than a line of each and the tail."""

    def __init__(self, longest_line: int) -> None:
        self._longest_line = longest_line
        self._unfinished = [bytearray(), bytearray()]
        self._tail = b""
        self._echo = _echo.get()

    def announce(self, command: list[str]) -> None:
        if self._echo:
            self._echo(f"$ {shlex.join(command)}\n")

    def answers_in(self, stream: int, chunk: bytes) -> list[bytes]:
        ended, newline, rest = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n").rpartition(b"\n")
        unfinished, answers = self._unfinished[stream], []
        if newline:
            answers = self._take(bytes(unfinished) + ended + newline)
            unfinished.clear()
        if len(unfinished) <= self._longest_line:
            unfinished += rest
        return answers

    def last_answers(self) -> list[bytes]:
        """Those on lines that have no end."""
        lines, self._unfinished = self._unfinished, [bytearray(), bytearray()]
        return [answer for line in lines if line for answer in self._take(bytes(line) + b"\n")]

    def tail(self) -> str:
        return printable(self._tail)[-TAIL_CHARACTERS:].strip()

    def _take(self, lines: bytes) -> list[bytes]:
        if self._echo:
            self._echo(printable(lines))
        parts = _ANSWER.split(lines) if b"solution" in lines else [lines]
        self._tail = (self._tail + b"".join(parts[::2]))[-4 * TAIL_CHARACTERS :]
        return parts[1::2]
