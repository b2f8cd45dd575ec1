"""`lekbench tokens`. These go to the database itself, so no token is needed to make the first."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lekbench_cli.help_text import App
from lekbench_cli.options import DataDir
from lekbench_cli.output import JsonFlag, note, print_json, print_table

if TYPE_CHECKING:
    from sqlalchemy import Connection

app = App(
    help="Create, list and revoke the API's tokens.\n\n"
    "They are kept in the database of `--data-dir`, else in that of LEKBENCH_DATABASE_URL, "
    "else in the default data folder."
)

Name = Annotated[str, typer.Argument(help="Who or what the token is for.")]


@contextmanager
def _database(data_dir: Path | None) -> Iterator["Connection"]:
    from lekbench_store.database import check_schema, transaction
    from lekbench_store.settings import Settings

    with ExitStack() as stack:
        if data_dir is None and os.environ.get("LEKBENCH_DATABASE_URL"):
            url = Settings.from_environment().database_url
        else:
            from lekbench_cli.embedded.ownership import embedded_database

            url = stack.enter_context(embedded_database(data_dir, migrated=True))
        with transaction(url) as conn:
            check_schema(conn)
            yield conn


@app.command()
def create(
    name: Name,
    read_only: Annotated[
        bool,
        typer.Option("--read-only", help="Allow this token to read, but not to change anything."),
    ] = False,
    data_dir: DataDir = None,
    as_json: JsonFlag = False,
) -> None:
    """Create a token, and print it once."""
    from lekbench_store.tokens import create_token

    with _database(data_dir) as conn:
        secret = create_token(conn, name, read_only)
    if as_json:
        print_json({"name": name, "read_only": read_only, "token": secret})
    else:
        print(secret)
        note("Keep it: only its hash is stored. Clients take it from LEKBENCH_TOKEN.")


@app.command("list")
def list_(data_dir: DataDir = None, as_json: JsonFlag = False) -> None:
    """List the tokens by name."""
    from lekbench_store.tokens import list_tokens

    with _database(data_dir) as conn:
        tokens = list_tokens(conn)
    if as_json:
        print_json({"items": tokens, "next": None})
    elif not tokens:
        print("No tokens yet. `lekbench tokens create NAME` makes one.")
    else:
        access = {True: "read-only", False: "read-write"}
        rows = (
            [token.name, access[token.read_only], f"{token.created_at.astimezone():%Y-%m-%d %H:%M}"]
            for token in tokens
        )
        print_table(["Name", "Access", "Created"], rows, labels=3)


@app.command()
def revoke(name: Name, data_dir: DataDir = None, as_json: JsonFlag = False) -> None:
    """Revoke a token, so that it no longer works."""
    from lekbench_store.tokens import revoke_token

    with _database(data_dir) as conn:
        revoke_token(conn, name)
    if as_json:
        print_json({"name": name, "revoked": True})
    else:
        print(f"Revoked {name}.")
