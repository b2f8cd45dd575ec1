"""Whether the broker is fit for a role. Start-up, health checks and `doctor` all ask here."""

import logging
import re
from contextlib import closing
from pathlib import Path

from lekbench.errors import LekbenchError
from lekbench_store.errors import WrongSetup
from lekbench_store.logs import redact
from lekbench_store.urls import broker_options
from lekbench_worker.broker import BROKER_OUTAGE, Broker

# What the broker or TLS says when waiting cannot help, and what to do about it.
_REMEDIES = {
    r"CERTIFICATE_VERIFY_FAILED": (
        "use the host name that its certificate has, and give your own authority "
        "as ?ssl_ca_certs=FILE in LEKBENCH_BROKER_URL"
    ),
    r"CERTIFICATE_REQUIRED|UNKNOWN_CA": (
        "give a client certificate that it trusts, as ?ssl_certfile=FILE&ssl_keyfile=FILE"
    ),
    r"X509|PEM lib|cadata|No cipher": "check the ssl_ options, whose files must be in PEM format",
    r"WRONG_VERSION_NUMBER": "this port has no TLS, so use another, or redis://",
    r"(?i)password|authenticat|\bAUTH\b": "check the user and the password in LEKBENCH_BROKER_URL",
    r"(?i)no permissions": "let its user run all commands on the keys lekbench.* and _kombu.*",
    r"DB index": "choose a database number that the server has",
    r"(?i)cluster|^MOVED|hash slot": "use a single server, not a Redis Cluster",
}

log = logging.getLogger(__name__)


class BrokerAway(LekbenchError):
    """The broker takes no messages now, but may do so later."""


def _check_tls_files(broker_url: str) -> None:
    """redis-py reports a missing file as a failure to connect, and without its name."""
    for option, file in broker_options(broker_url).items():
        if option in ("ssl_ca_certs", "ssl_certfile", "ssl_keyfile"):
            try:
                Path(file).open("rb").close()
            except OSError as error:
                raise WrongSetup(
                    f"cannot read {file} ({error.strerror}); "
                    f"give {option} in LEKBENCH_BROKER_URL the full path of a readable file"
                ) from None


def check_broker(broker_url: str) -> None:
    """It lets us in, and takes a message."""
    _check_tls_files(broker_url)
    try:
        with closing(Broker(broker_url)) as broker:
            broker.probe()
    except BROKER_OUTAGE as error:
        cause = redact(str(error)).rstrip(". ")
        for sign, remedy in _REMEDIES.items():
            # A host or a socket may have any name.
            if re.search(sign, re.sub(r"(connecting to|reading from) \S+", "", cause)):
                raise WrongSetup(f"the broker cannot be used ({cause}); {remedy}") from None
        raise BrokerAway(
            f"the broker takes no messages ({cause}); check the server and LEKBENCH_BROKER_URL, "
            "where rediss:// is for a port with TLS and redis:// for one without"
        ) from None
    except (ValueError, TypeError, ImportError, AttributeError) as error:  # Of redis-py or kombu.
        raise WrongSetup(
            f"an option in LEKBENCH_BROKER_URL cannot be used ({redact(str(error))}); correct it"
        ) from None


def check_broker_at_start(broker_url: str) -> None:
    """A broker that is away may come back, so only a wrong set-up stops a role."""
    try:
        check_broker(broker_url)
    except BrokerAway as error:
        log.warning("%s", error)
