"""The logs of the API and the workers: one JSON object per line, on stderr."""

import json
import logging
import re
import time
from datetime import UTC, datetime
from math import inf

from lekbench_store.settings import Settings
from lekbench_store.tokens import TOKEN_PREFIX
from lekbench_store.urls import broker_options, database_options

_SECRET = re.compile(
    r"(://[^\s:/]*:)\S+(?=@)"
    r"|(password\s*=\s*)(?:'(?:\\.|[^'\\])*'|[^\s&]+)"
    # Redis quotes a command that it does not know, even a login.
    r"|(with args beginning with: ).*"
    rf"|({TOKEN_PREFIX})[\w-]{{20,}}"
)
_FIELDS = ("run", "experiment", "attempt", "worker")
_REPEAT_SECONDS = 60

_own_secrets: set[str] = set()
_last_warned: dict[str, float] = {}


def hide_secrets_of(settings: Settings) -> None:
    """Have `redact` know this process's URLs and passwords, which no pattern can find for sure."""
    for url, read in (
        (settings.database_url, database_options),
        (settings.broker_url, broker_options),
    ):
        if url and (passwords := [v for key, v in read(url).items() if key.endswith("password")]):
            # Stars in place of a plain word or a small number would give it away.
            odd = [word for word in passwords if len(word) >= 8 and not word.isalpha()]
            _own_secrets.update(form for text in (url, *odd) for form in (text, repr(text)[1:-1]))


def redact(text: str) -> str:
    """Without tokens and passwords."""
    for secret in sorted(_own_secrets, key=len, reverse=True):
        text = text.replace(secret, "***")
    return _SECRET.sub(r"\1\2\3\4***", text)


def warn_rarely(log: logging.Logger, message: str) -> None:
    """For a trouble that each try meets again: once per minute is enough."""
    now = time.monotonic()
    if now - _last_warned.get(message, -inf) > _REPEAT_SECONDS:
        if len(_last_warned) > 100:
            _last_warned.clear()
        _last_warned[message] = now
        log.warning("%s", message)


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": redact(record.getMessage()),
        }
        entry |= {name: str(getattr(record, name)) for name in _FIELDS if hasattr(record, name)}
        if record.exc_info:
            entry["traceback"] = redact(self.formatException(record.exc_info))
        return json.dumps(entry)


def configure_logging(settings: Settings) -> None:
    hide_secrets_of(settings)
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    level = logging.getLevelNamesMapping()[settings.log_level.upper()]
    logging.basicConfig(level=max(level, logging.WARNING), handlers=[handler], force=True)
    logging.captureWarnings(True)
    for package in ("lekbench_api", "lekbench_worker"):
        logging.getLogger(package).setLevel(level)
