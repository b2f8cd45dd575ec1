"""The parts of the OpenAPI document that FastAPI cannot read off the routes."""

from typing import Any

from fastapi import FastAPI
from pydantic.json_schema import models_json_schema

from lekbench.replies import ProblemDocument
from lekbench.schemas.spec import ExperimentSpec
from lekbench.support.models import Input
from lekbench_api.errors import PROBLEM_JSON

_SCHEMAS = "#/components/schemas"
_PROBLEM = {PROBLEM_JSON: {"schema": {"$ref": f"{_SCHEMAS}/ProblemDocument"}}}

SPEC_BODY = {
    "required": True,
    "content": {
        "application/json": {
            "schema": {"$ref": f"{_SCHEMAS}/ExperimentSpecInput"},
            "example": {"algorithms": ["dbmo", "ga"], "instances": ["uniform-50"], "seeds": 10},
        }
    },
}
ERROR_RESPONSES: dict[int | str, dict[str, Any]] = {
    "4XX": {"description": "The request is at fault, or not allowed.", "content": _PROBLEM},
    503: {"description": "Try again after `Retry-After` seconds.", "content": _PROBLEM},
}


_INPUTS: list[type[Input]] = [ExperimentSpec]


def takes(model: type[Input]) -> dict[str, Any]:
    """For a route that reads its JSON body itself."""
    _INPUTS.append(model)
    schema = {"$ref": f"{_SCHEMAS}/{model.__name__}Input"}
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}


class Api(FastAPI):
    def openapi(self) -> dict[str, Any]:
        document = super().openapi()
        _, inputs = models_json_schema(
            [(model, "validation") for model in _INPUTS], ref_template=f"{_SCHEMAS}/{{model}}Input"
        )
        schemas = document["components"]["schemas"]
        schemas |= {f"{name}Input": schema for name, schema in inputs["$defs"].items()}
        schemas["ProblemDocument"] = ProblemDocument.model_json_schema(mode="serialization")
        return document
