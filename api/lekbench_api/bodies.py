"""Request bodies. FastAPI's own parsing would take NaN, repeated keys and any depth."""

from collections.abc import Callable
from typing import Annotated, TypeVar

from fastapi import Depends, Request

from lekbench.errors import InputError
from lekbench.parsing.text import decode_text
from lekbench.schemas.spec_file import MAX_SPEC_BYTES, parse_document
from lekbench.support.models import Input
from lekbench_api.errors import minding_lost_lines
from lekbench_api.gate import limited

Model = TypeVar("Model", bound=Input)


async def _bytes(request: Request) -> bytes:
    receive = limited(request.headers, request.receive, MAX_SPEC_BYTES)
    return await Request(request.scope, receive).body()


def body_of(model: type[Model], noun: str = "request") -> Callable[[bytes], Model]:
    """A dependency that reads JSON or YAML."""
    needed = " and ".join(key for key, field in model.model_fields.items() if field.is_required())

    def read(body: Annotated[bytes, Depends(_bytes)]) -> Model:
        # No guess at a code page, since the reply could not carry the warning.
        with minding_lost_lines(body):
            text = decode_text(body, f"the {noun}", "utf-8")
            document = parse_document(text.encode(), f"the {noun}")
            if not isinstance(document, dict):
                raise InputError(f"the body is not a {noun}: it needs the keys {needed}")
        return model.parse(document)

    return read
