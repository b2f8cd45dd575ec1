"""The parts of the OpenAPI document that FastAPI cannot read off the routes."""

from typing import Any

from fastapi import FastAPI

from lekbench.replies import ProblemDocument
from lekbench.schemas.spec import ExperimentSpec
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


class Api(FastAPI):
    def openapi(self) -> dict[str, Any]:
        document = super().openapi()
        spec = ExperimentSpec.model_json_schema(ref_template=f"{_SCHEMAS}/{{model}}Input")
        inputs = {**spec.pop("$defs"), "ExperimentSpec": spec}
        schemas = document["components"]["schemas"]
        schemas |= {f"{name}Input": schema for name, schema in inputs.items()}
        schemas["ProblemDocument"] = ProblemDocument.model_json_schema(mode="serialization")
        return document
