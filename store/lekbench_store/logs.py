"""The logs of the API and the workers: one JSON object a line, on stderr."""

import json
import logging
import re
from datetime import UTC, datetime

from lekbench_store.settings import Settings
from lekbench_store.tokens import TOKEN_PREFIX

_SECRET = re.compile(rf"(://[^\s:/@]*:)[^\s]+(?=@)|(password=)[^\s&]+|({TOKEN_PREFIX})[\w-]{{20,}}")
_FIELDS = ("run", "experiment", "attempt", "worker")


def redact(text: str) -> str:
    """Without tokens, and without the passwords of URLs."""
    return _SECRET.sub(r"\1\2\3***", text)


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
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    level = logging.getLevelNamesMapping()[settings.log_level.upper()]
    logging.basicConfig(level=max(level, logging.WARNING), handlers=[handler], force=True)
    logging.captureWarnings(True)
    for package in ("lekbench_api", "lekbench_worker"):
        logging.getLogger(package).setLevel(level)
