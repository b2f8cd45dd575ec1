"""From a file to text, however it was saved, and back."""

import codecs
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from lekbench.errors import InputError, InputWarning

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or an archive (.ods, .xlsx or .zip)",
    b"\xd0\xcf\x11\xe0": "an old Office file (.xls) or a workbook with a password",
}


class LineError(InputError):
    """A fault at a known line of a file."""

    def __init__(self, source: str, line: int, cause: str) -> None:
        super().__init__(source, line, cause)

    def __str__(self) -> str:
        return "{}, line {}: {}".format(*self.args)


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Put the file's name before any input error that lacks it."""
    try:
        yield
    except InputError as error:
        if str(error).startswith((f"{source}:", f"{source},", f"{source} ")):
            raise
        raise InputError(f"{source}: {error}") from None


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def without_fences(text: str) -> str:
    """Text that is copied from Markdown keeps the ``` above and below it."""
    return re.sub(r"(?m)^```\w*$", "", text) if "```" in text else text


def check_size(size: int, limit: int, source: str) -> None:
    if size > limit:
        raise InputError(f"{source} is larger than the limit of {limit / 2**20:,.0f} MiB")


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content. One past the limit is refused unread."""
    try:
        check_size(path.stat().st_size, limit, str(path))
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; check the path") from None
    # A pipe has no size until it is read.
    check_size(len(data), limit, str(path))
    return data


def write_text(path: Path, text: str) -> None:
    """Write UTF-8, making the folder if need be. A reader sees the old file or the new, whole."""
    try:
        if path.exists() and not path.is_file():
            # Renaming would replace a device or a pipe, such as /dev/stdout.
            path.write_text(text, encoding="utf-8")
            return
        path = path.resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{uuid4().hex}.part")
        try:
            with draft.open("w", encoding="utf-8", newline="\n") as file:
                file.write(text)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another place") from None


def decode_text(data: bytes, source: str, encoding: str | None = None) -> str:
    """Text whose lines end in \\n.

    A byte-order mark decides the encoding; then `encoding`; then UTF-8 or UTF-16 if the bytes are
    that. Nothing in a file tells its code page, so the last resort, Windows-1252, is announced.
    """
    if kind := _NOT_TEXT.get(data[:4]):
        raise InputError(f"{source} is {kind}, not text; if it holds a table, save it as CSV")
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    chosen = marked or encoding or _unmarked_utf16(data)
    try:
        text = data.decode(chosen or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {chosen!r}; try utf-8, cp1252 or cp1250") from None
    except UnicodeError as error:
        if chosen:
            raise InputError(
                f"{source} is not valid {chosen} ({error}); save it as UTF-8"
            ) from None
        text = _from_code_page(data, source)
    if "\0" in text:
        raise InputError(f"{source} is not a text file; save it as UTF-8 text")
    # Ctrl-Z is the end-of-file mark of DOS.
    return (
        text.lstrip("\ufeff")
        .rstrip("\x1a")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace("\r", "\n")
    )


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) // 8 or min(even, odd) > len(head) // 16:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _from_code_page(data: bytes, source: str) -> str:
    _refuse_damaged_utf8(data, source)
    text = data.decode("cp1252", errors="replace")
    if "\0" not in text and (word := re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)):
        warnings.warn(
            f"{source} is not UTF-8, so it was read as Windows-1252: line "
            f"{line_at(text, word.start())} has {word[0]!r}. If that is wrong, save it as UTF-8 "
            "or name its encoding",
            InputWarning,
            stacklevel=2,
        )
    return text


def _refuse_damaged_utf8(data: bytes, source: str) -> None:
    """A code page would garble every accent of a file that is UTF-8 but for a few bytes."""
    text = data.decode("utf-8", errors="replace")
    strays = text.count("\ufffd")
    accents = len(text) - len(text.encode("ascii", errors="ignore")) - strays
    if accents >= strays and "\0" not in text:
        line = line_at(text, text.index("\ufffd"))
        cause = "a byte is not UTF-8, as the rest is; retype the line, or name the file's encoding"
        raise LineError(source, line, cause)
