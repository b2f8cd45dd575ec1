"""What the API and the workers are told through the environment."""

import os
from collections.abc import Mapping
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from lekbench.errors import InputError
from lekbench_store.urls import BROKER_EXAMPLE, DATABASE_EXAMPLE, broker_options, database_options


class Settings(BaseModel):
    """Each field comes from the variable `LEKBENCH_` + its name in capitals."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, hide_input_in_errors=True)

    database_url: str = Field(
        repr=False, description="The database, as `postgresql://user:password@host/lekbench`."
    )
    # Migrations and tokens need no broker.
    broker_url: str | None = Field(
        default=None,
        repr=False,
        description="The broker, as `redis://:password@host:6379/0`, or `rediss://` for TLS.",
    )
    lease_seconds: float = Field(
        default=30, ge=1, le=86_400, description="How long a silent worker keeps its runs."
    )
    max_attempts: int = Field(
        default=5,
        ge=1,
        le=1_000,
        description="How often a run may lose its worker before it fails.",
    )
    hang_seconds: float = Field(
        default=120, ge=1, description="How long a run may show no progress before it fails."
    )
    require_tokens: bool = Field(
        default=False, description="Whether tokens are required on loopback too."
    )
    reload_plugins: bool = Field(
        default=True, description="Whether edited `--plugin` files are loaded again."
    )
    log_level: Literal["debug", "info", "warning", "error"] = Field(
        default="info",
        description="The log level. For `up` in a terminal, the default is `warning`.",
    )

    @field_validator("database_url")
    @classmethod
    def _is_postgresql(cls, url: str) -> str:
        database_options(url.strip())
        return url.strip()

    @field_validator("broker_url")
    @classmethod
    def _is_redis(cls, url: str | None) -> str | None:
        if url:
            broker_options(url.strip())
        return url and url.strip()

    @field_validator("log_level", mode="before")
    @classmethod
    def _in_any_case(cls, level: str) -> str:
        return level.lower()

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        given = {name: environment.get(f"LEKBENCH_{name.upper()}") for name in cls.model_fields}
        if not given["database_url"]:
            raise InputError(f"LEKBENCH_DATABASE_URL is not set; give one like {DATABASE_EXAMPLE}")
        try:
            return cls.model_validate({name: value for name, value in given.items() if value})
        except ValidationError as error:
            fault = error.errors()[0]
            variable = f"LEKBENCH_{str(fault['loc'][0]).upper()}"
            if fault["type"] == "value_error":
                raise InputError(f"{variable} {fault['ctx']['error']}") from None
            raise InputError(f"{variable} is {fault['input']!r}: {fault['msg'].lower()}") from None

    def broker(self) -> str:
        if not self.broker_url:
            raise InputError(f"LEKBENCH_BROKER_URL is not set; give one like {BROKER_EXAMPLE}")
        return self.broker_url
