"""A program's manifest, as its author writes it."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, create_model, model_validator

from lekbench.algorithms.base import Params
from lekbench.errors import InputError
from lekbench.parsing.text import decode_text, naming, read_bytes
from lekbench.parsing.yaml_text import Keys, parse_yaml
from lekbench.support.models import NOT_A_FLAG, Input, Name, Number

MAX_MANIFEST_BYTES = 2**20
PLACEHOLDERS = ("instance", "instance_json", "seed", "seconds", "solution")

Text = Annotated[str, Field(max_length=10_000, pattern=r"^[^\x00]*$")]


def _refuse_number(given: object) -> object:
    """How it was written is lost: 1.50 would become 1.5, and 007 would become 7."""
    if isinstance(given, int | float):
        raise ValueError("it takes text, so put the value in quotes, or give it another `type`")
    return given


_TYPES: dict[str, Any] = {
    "int": Annotated[int, NOT_A_FLAG],
    "float": Annotated[float, NOT_A_FLAG],
    "bool": bool,
    "str": Annotated[Text, BeforeValidator(_refuse_number)],
}


def _as_list(given: object) -> object:
    return [given] if isinstance(given, str) else given


def _as_argument(given: object) -> object:
    """YAML reads {seed} without quotes as a key that has no value."""
    if isinstance(given, dict) and list(given.values()) == [None]:
        return f"{{{next(iter(given))}}}"
    return given


def _refuse_one_line(given: object) -> object:
    if isinstance(given, str):
        raise ValueError('give a list, such as [./tabu, "{instance}"], since no shell reads it')
    return given


class Parameter(Input):
    type: Literal["int", "float", "bool", "str"]
    default: Any
    min: Number | None = None
    max: Number | None = None
    choices: Annotated[list[bool | int | float | Text], Field(min_length=1)] | None = None
    description: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _take_type_from_default(cls, given: Any) -> Any:
        given = given if isinstance(given, dict) else {"default": given}
        return {"type": type(given.get("default", "")).__name__, **given}

    @model_validator(mode="after")
    def _check_bounds(self) -> Self:
        if (self.min, self.max) != (None, None) and self.type not in ("int", "float"):
            raise ValueError(f"a {self.type} has no min or max; list its `choices`")
        return self

    def field(self) -> tuple[Any, Any]:
        kind: Any = _TYPES[self.type]
        if self.choices:
            kind = Literal[tuple(self.choices)]
        return kind, Field(self.default, ge=self.min, le=self.max, description=self.description)


class _ProgramParams(Params):
    def check_fits(self, genes: int) -> None:
        """A program's population is its own affair."""


class Manifest(Input):
    algorithm: str
    summary: Name = "A program."
    problems: Annotated[list[Name], BeforeValidator(_as_list)] = []
    command: Annotated[
        list[Annotated[Text, BeforeValidator(_as_argument)]],
        Field(min_length=1),
        BeforeValidator(_refuse_one_line),
    ]
    params: dict[str, Parameter] = {}
    files: Annotated[list[Text], BeforeValidator(_as_list)] = []
    env: dict[Annotated[str, Field(pattern=r"^\w+$")], Text] = {}

    @model_validator(mode="after")
    def _check_parameters(self) -> Self:
        for name in self.params:
            taken = name in PLACEHOLDERS or hasattr(Params, name)
            if taken or not re.fullmatch(r"[A-Za-z][\w-]{0,63}", name, re.ASCII):
                fault = "is taken" if taken else "must be a word of letters, digits, _ and -"
                raise ValueError(f"params: the name {name!r:.80} {fault}; choose another")
        try:
            self.params_model().parse({})
        except InputError as error:
            raise ValueError(f"params: the default of {error}") from None
        return self

    def params_model(self) -> type[Params]:
        fields: dict[str, Any] = {name: it.field() for name, it in self.params.items()}
        return create_model("Params", __base__=_ProgramParams, **fields)


def read_manifest(path: Path) -> Manifest:
    text = decode_text(read_bytes(path, MAX_MANIFEST_BYTES), str(path))
    document = parse_yaml(text, str(path), _holds_text)
    if not (isinstance(document, dict) and "command" in map(str.lower, document)):
        raise InputError(
            f"{path} is not a program's manifest, which has the keys algorithm and command; "
            "--plugin takes such a manifest or a Python file"
        )
    with naming(str(path)):
        return Manifest.parse(document)


def _holds_text(keys: Keys) -> bool:
    return keys[:1] != ("params",)
