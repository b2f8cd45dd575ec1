import re

import pytest
import typer
from typer.testing import CliRunner

from lekbench_cli.main import app


def commands(command, *path):
    yield path, command
    for name, child in getattr(command, "commands", {}).items():
        yield from commands(child, *path, name)


ALL = dict(commands(typer.main.get_command(app)))


def help_of(*path):
    result = CliRunner().invoke(app, [*path, "--help"])
    assert result.exit_code == 0
    return " ".join(result.stdout.split())


@pytest.mark.parametrize("path", ALL, ids=" ".join)
def test_help_explains_every_flag_and_shows_no_python_type(path):
    assert not re.search(r"<\w+.*>", help_of(*path))
    assert ALL[path].help
    assert [each.name for each in ALL[path].params if not (each.help or each.hidden)] == []


def test_help_gives_placeholders_ranges_choices_and_defaults():
    assert "status [OPTIONS] [EXPERIMENT]" in help_of("status")
    assert "--port N The port to listen on. From 0 to 65535. Default: 8000." in help_of("api")
    assert "--fd" not in help_of("api")
    assert "--scale objective|gap" in help_of("report")
