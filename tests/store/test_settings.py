import json
import logging

import pytest

from lekbench.errors import InputError
from lekbench_store.logs import JsonFormatter
from lekbench_store.settings import Settings

DATABASE = {"LEKBENCH_DATABASE_URL": "postgresql://me:hunter2@localhost/lekbench"}


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("LEKBENCH_DATABASE_URL", ""),
        ("LEKBENCH_DATABASE_URL", "mysql://me:hunter2@localhost/lekbench"),
        ("LEKBENCH_DATABASE_URL", "postgresql://me:hunter2/x@localhost/lekbench"),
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
