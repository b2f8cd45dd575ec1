import json
import logging

import pytest

from lekbench.errors import InputError
from lekbench_store.logs import JsonFormatter, hide_secrets_of, redact
from lekbench_store.settings import Settings

DATABASE = {"LEKBENCH_DATABASE_URL": "postgresql://me:hunter2@localhost/lekbench"}


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("LEKBENCH_DATABASE_URL", ""),
        ("LEKBENCH_DATABASE_URL", "mysql://me:hunter2@localhost/lekbench"),
        ("LEKBENCH_DATABASE_URL", "postgresql://me:hunter2/x@localhost/lekbench"),
        ("LEKBENCH_DATABASE_URL", "postgresql://me:1/hunter2@localhost/lekbench"),
        ("LEKBENCH_DATABASE_URL", "postgresql://me:a@b/hunter2@localhost/lekbench"),
        ("LEKBENCH_DATABASE_URL", "postgresql://me:1/?hunter2=a@localhost/lekbench"),
        ("LEKBENCH_DATABASE_URL", "postgresql://me:hunter2"),
        ("LEKBENCH_DATABASE_URL", "postgresql://localhost:99999"),
        ("LEKBENCH_DATABASE_URL", "host=localhost password=a hunter2"),
        ("LEKBENCH_BROKER_URL", "redis://:1/hunter2@localhost"),
        ("LEKBENCH_BROKER_URL", "redis://:1#hunter2@localhost"),
        ("LEKBENCH_BROKER_URL", "redis://:1?hunter2@localhost"),
        ("LEKBENCH_BROKER_URL", "redis://:1?hunter2=a@localhost"),
        ("LEKBENCH_BROKER_URL", "unix://:a/hunter2@/run/redis.sock"),
        ("LEKBENCH_BROKER_URL", "redis://:hunter2@localhost/three"),
        ("LEKBENCH_BROKER_URL", "redis://:hunter2@localhost?decode_responses=true"),
        ("LEKBENCH_BROKER_URL", "redis://:hunter2@localhost;redis://localhost"),
        ("LEKBENCH_BROKER_URL", "rediss://:hunter2@localhost?ssl_cert_reqs=requird"),
        ("LEKBENCH_BROKER_URL", "redis://:hunter2\udce9@localhost"),
        ("LEKBENCH_BROKER_URL", "amqp://me:hunter2@localhost"),
        ("LEKBENCH_LEASE_SECONDS", "nan"),
        ("LEKBENCH_LEASE_SECONDS", "0"),
    ],
)
def test_a_bad_setting_is_named_and_its_password_is_not(variable, value):
    with pytest.raises(InputError, match=variable) as refusal:
        Settings.from_environment(DATABASE | {variable: value})
    assert "hunter2" not in str(refusal.value)


def test_a_log_line_is_json_with_the_run_and_without_secrets():
    secrets = f"redis://:hunter2@localhost password=hunter2 lek_{'hunter2' * 6}"
    record = logging.makeLogRecord({"msg": secrets, "run": 7, "levelname": "INFO"})
    line = json.loads(JsonFormatter().format(record))
    assert line["run"] == "7"
    assert line["message"] == "redis://:***@localhost password=*** lek_***"
    assert "hunter2" not in repr(Settings.from_environment(DATABASE))


@pytest.mark.parametrize("password", ["hun ter2 x", "hun;ter2@x", "hun'ter2\\x", "hun&ter2=x"])
def test_no_part_of_an_awkward_password_survives(password, monkeypatch):
    monkeypatch.setattr("lekbench_store.logs._own_secrets", set())
    url = f"redis://:{password}@localhost"
    hide_secrets_of(Settings.from_environment(DATABASE | {"LEKBENCH_BROKER_URL": url}))
    for text in (url, password, repr({"url": url})):
        assert "hun" not in redact(text)
        assert "ter2" not in redact(text)
