"""docs/reference/cli.md, from the commands' help and the settings' descriptions."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import typer
from markup import code_list, table

from lekbench_cli.help_text import panels, paragraphs, parameter_rows, usage_words
from lekbench_cli.main import app
from lekbench_store.settings import Settings

Row = tuple[str, str]

# These are described once, in the wording that most commands give them.
COMMON = [
    "--url URL",
    "--data-dir DIR",
    "--workers N",
    "--plugin FILE",
    "--encoding ENCODING",
    "--problem PROBLEM",
    "--json",
]
# The variables that are not fields of `Settings`.
OTHER_SETTINGS = [
    ("LEKBENCH_DATA_DIR", "`~/.local/share/lekbench` on Linux", "The embedded stack and library."),
    ("LEKBENCH_URL", "", "The service for commands and for `Client`."),
    ("LEKBENCH_TOKEN", "", "The bearer token for that service."),
    ("LEKBENCH_CATALOGUE_URL", "a pinned address", "Where public instances are fetched from."),
    ("LEKBENCH_TAGS", "", "The tags of `worker` and `up` without `--tag`, separated by spaces."),
    ("OMP_NUM_THREADS", "1", "The threads of numeric libraries in each of a worker's slots."),
    ("NUMBA_CACHE_DIR", "`~/.cache/lekbench` on Linux", "Where compiled kernels are kept."),
]


def _with_subcommands(name: str, command: Any) -> Iterator[tuple[str, Any]]:
    yield name, command
    for word, child in getattr(command, "commands", {}).items():
        yield from _with_subcommands(f"{name} {word}", child)


def _rows(rows: list[Row]) -> list[Row]:
    return [(f"`{typed}`", meaning) for typed, meaning in rows]


def _command(name: str, command: Any, common: list[Row]) -> Iterator[str]:
    rows = parameter_rows(command.params)
    yield f"{'####' if ' ' in name else '###'} `{name}`"
    yield f"```text\nlekbench {name} {' '.join(usage_words(command))}\n```"
    yield from paragraphs(command)
    yield table(("Argument", "Meaning"), _rows([row for row in rows if row not in common]))
    if shared := [row[0].split()[0] for row in rows if row in common]:
        yield f"[Common options](#common-options): {code_list(shared)}."


def _settings() -> Iterator[tuple[str, str, str]]:
    for name, field in Settings.model_fields.items():
        has_default = not field.is_required() and field.default is not None
        default = f"`{str(field.default).lower()}`" if has_default else ""
        yield f"`LEKBENCH_{name.upper()}`", default, field.description


def blocks() -> Iterator[str]:
    sections = {
        heading: [each for name in group for each in _with_subcommands(name, group[name])]
        for heading, group in panels(typer.main.get_command(app)).items()
    }
    commands = [command for section in sections.values() for _, command in section]
    uses = Counter(row for command in commands for row in parameter_rows(command.params))
    common = [next(row for row, _ in uses.most_common() if row[0] == it) for it in COMMON]
    yield "## Common options"
    yield table(("Option", "Meaning"), _rows(common))
    for heading, section in sections.items():
        yield f"## {heading}"
        for name, command in section:
            yield from _command(name, command, common)
    header = ("Variable", "Default", "Meaning")
    yield "## Settings"
    yield table(header, [(f"`{name}`", *rest) for name, *rest in OTHER_SETTINGS])
    yield (
        "`api` and `worker` read the following, and `migrate` and `tokens` read the database's "
        "address. The embedded stack sets both addresses itself, and passes the rest on."
    )
    yield table(header, _settings())
