"""The token with which the owner of a data folder reaches a stack that demands tokens."""

from pathlib import Path

from lekbench.client.stack_folder import StackFolder
from lekbench_cli.embedded.files import write_private
from lekbench_store.database import transaction
from lekbench_store.tokens import create_token, find_token, list_tokens, revoke_token

OWN_TOKEN = "data-folder"


def admit_own_user(folder: StackFolder, database_url: str) -> Path:
    """The file of a token that works. A revoked or lost one is replaced."""
    path = folder.path / "token"
    with transaction(database_url) as conn:
        if not (path.exists() and find_token(conn, path.read_text().strip())):
            if any(token.name == OWN_TOKEN for token in list_tokens(conn)):
                revoke_token(conn, OWN_TOKEN)
            write_private(path, create_token(conn, OWN_TOKEN) + "\n")
    return path
