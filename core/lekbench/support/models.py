"""The bases and field types that all pydantic models share."""

import unicodedata
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    TypeAdapter,
    ValidationError,
    model_validator,
)

from lekbench.errors import InputError, unknown_name

# Whole numbers up to here survive JSON, JavaScript and a double unchanged.
MAX_EXACT_INTEGER = 2**53 - 1


def _whole_if_possible(value: float) -> float:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _not_a_flag(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError(f"expected a number, not {str(value).lower()}")
    return value


def _printable(text: str) -> str:
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cs"):
            raise ValueError(f"holds the unprintable character {character!a}; remove it")
    if not text.strip():
        raise ValueError("is blank; give it some text")
    return text


def is_unset(value: object) -> bool:
    """Such a field is left out of a dump, so that a spec without it keeps its digest."""
    return not value


NOT_A_FLAG = BeforeValidator(_not_a_flag)
Number = Annotated[int | float, AfterValidator(_whole_if_possible)]
Name = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_printable)]
Seed = Annotated[int, Field(ge=0, le=MAX_EXACT_INTEGER), NOT_A_FLAG]


def explain(error: ValidationError) -> str:
    """A validation error as one line: each place, what is wrong, and the value found."""
    faults = []
    for fault in error.errors(include_url=False)[:5]:
        place = ".".join(str(part) for part in fault["loc"])
        text = fault["msg"].removeprefix("Value error, ")
        if fault["type"] == "int_from_float":
            text = "Input should be a whole number"
        if fault["type"] in ("model_type", "dict_type"):
            text = "Input should be keys with values, as in {key: value}"
        if fault["type"] not in ("value_error", "missing"):
            text = f"{text[0].lower()}{text[1:]}, not {fault['input']!r:.60}"
        faults.append(f"{place}: {text}" if place else text)
    return "; ".join(faults)


_NAME: TypeAdapter[str] = TypeAdapter(Name)


def check_name(name: str) -> str:
    try:
        return _NAME.validate_python(name)
    except ValidationError as error:
        raise InputError(f"the name {name!r:.60} is unusable: {explain(error)}") from None


class Input(BaseModel):
    """What a user writes. Unknown keys are errors that name the nearest valid ones."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @classmethod
    def key_kind(cls) -> str:
        return "key"

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, Mapping) else ():
            if key not in cls.model_fields:
                raise unknown_name(cls.key_kind(), str(key), cls.model_fields)
        return given

    @classmethod
    def parse(cls, given: object) -> Self:
        """Validate, raising `InputError` where pydantic would raise its own error."""
        try:
            return cls.model_validate(given)
        except ValidationError as error:
            raise InputError(explain(error)) from None


class Reply(BaseModel):
    """What lekbench answers. Unknown keys are ignored, so an old client reads a new server."""

    model_config = ConfigDict(extra="ignore", json_schema_serialization_defaults_required=True)
