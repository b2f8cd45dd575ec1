"""Exit codes, and the settings that no other test here relies on."""

import pytest

from tests.release.command import call, document


@pytest.mark.parametrize(
    ("arguments", "exit_code"),
    [
        ("--version", 0),
        ("evaluate uniform-50 short.json", 0),  # The check was done, though the tour is infeasible.
        ("instances fetch a280", 1),
        ("solve no-such-instance", 2),
        ("solve uniform-50 --no-such-flag", 2),
        ("solve uniform-50 --param population=1", 2),
        ("algorithms --plugin interrupt.py", 130),
    ],
)
def test_exit_codes(arguments, exit_code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "short.json").write_text("[1, 2]")
    (tmp_path / "interrupt.py").write_text("raise KeyboardInterrupt")
    assert call(*arguments.split()).exit_code == exit_code


def test_run_exits_with_1_if_a_run_failed(service, tmp_path, monkeypatch):
    monkeypatch.setenv("LEKBENCH_TOKEN", service.token)
    spec = tmp_path / "spec.yaml"
    spec.write_text("{algorithms: [faulty], instances: [uniform-50], seeds: 1}")
    assert call("run", spec, "--url", service.announced["url"]).exit_code == 1


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("LEKBENCH_BROKER_URL", "redis://:password@127.0.0.1:6379/0"),
        ("LEKBENCH_LEASE_SECONDS", "30"),
        ("LEKBENCH_MAX_ATTEMPTS", "5"),
        ("LEKBENCH_HANG_SECONDS", "120"),
        ("LEKBENCH_REQUIRE_TOKENS", "false"),
        ("LEKBENCH_LOG_LEVEL", "info"),
    ],
)
def test_a_setting_of_the_service_is_read(name, value, database_url, monkeypatch):
    monkeypatch.setenv("LEKBENCH_DATABASE_URL", database_url)
    monkeypatch.setenv(name, value)
    assert document("migrate")["schema"] >= "0001"
    monkeypatch.setenv(name, "nonsense")
    outcome = call("migrate")
    assert (outcome.exit_code, name in outcome.stderr) == (2, True)


def test_the_catalogues_address_is_read(monkeypatch):
    monkeypatch.setenv("LEKBENCH_CATALOGUE_URL", "http://127.0.0.1:0/mirror")
    assert "127.0.0.1:0/mirror" in call("instances", "fetch", "a280").stderr
