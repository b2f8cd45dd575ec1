"""Bearer tokens. Only a hash is stored; a token has 256 random bits, so SHA-256 is enough."""

import secrets
from hashlib import sha256

from sqlalchemy import Connection, delete, select
from sqlalchemy.dialects.postgresql import insert

from lekbench.errors import unknown_name
from lekbench.replies import TokenInfo
from lekbench.support.models import Input, Name
from lekbench_store.errors import Conflict
from lekbench_store.tables import tokens

TOKEN_PREFIX = "lek_"


class _NewToken(Input):
    name: Name


def _digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()


def create_token(conn: Connection, name: str, read_only: bool = False) -> str:
    """Return the secret, which cannot be shown again."""
    _NewToken.parse({"name": name})
    secret = TOKEN_PREFIX + secrets.token_urlsafe(32)
    statement = insert(tokens).values(name=name, digest=_digest(secret), read_only=read_only)
    if conn.scalar(statement.on_conflict_do_nothing().returning(tokens.c.name)) is None:
        raise Conflict(f"a token named {name!r} exists; revoke it, or choose another name")
    return secret


def list_tokens(conn: Connection) -> list[TokenInfo]:
    rows = conn.execute(select(tokens).order_by(tokens.c.created_at, tokens.c.name))
    return [TokenInfo.model_validate(row) for row in rows.mappings()]


def revoke_token(conn: Connection, name: str) -> None:
    names = [token.name for token in list_tokens(conn)]
    if name not in names:
        raise unknown_name("token", name, names)
    conn.execute(delete(tokens).where(tokens.c.name == name))


def find_token(conn: Connection, secret: str) -> TokenInfo | None:
    row = conn.execute(select(tokens).where(tokens.c.digest == _digest(secret))).mappings().first()
    return TokenInfo.model_validate(row) if row else None
