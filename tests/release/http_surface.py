"""The routes, with their parameters and JSON fields, from the OpenAPI document."""

import httpx

from tests.release.compatibility import PRESENT, REQUIRED, default


def _alternatives(schema, schemas):
    if "$ref" in schema:
        return _alternatives(schemas[schema["$ref"].rpartition("/")[2]], schemas)
    if options := schema.get("anyOf") or schema.get("oneOf"):
        return [each for option in options for each in _alternatives(option, schemas)]
    return [schema]


def _types(schema, schemas):
    types = {each.get("type", "any") for each in _alternatives(schema, schemas)}
    return sorted(types - {"integer"} if "number" in types else types)


def accepted(name, schema, required, schemas):
    """An input, with its default and each of the choices that it takes."""
    value = schema.get("default")
    if isinstance(value, dict):  # Its own fields are pinned, and may grow.
        value = {}
    members = {name: REQUIRED if required else default(value)}
    for each in _alternatives(schema, schemas):
        members |= {f"{name}={choice}": PRESENT for choice in each.get("enum", ())}
    return members


def _objects(path, schema, schemas, is_input):
    """Each object within a schema, under its path."""
    for each in _alternatives(schema, schemas):
        for inner in (each.get("items"), each.get("additionalProperties")):
            if isinstance(inner, dict):
                yield from _objects(f"{path}[]", inner, schemas, is_input)
        members = {}
        for name, field in each.get("properties", {}).items():
            if is_input:
                members |= accepted(name, field, name in each.get("required", ()), schemas)
            else:
                members[name] = _types(field, schemas)
        if members:
            yield path, members
        for name, field in each.get("properties", {}).items():
            yield from _objects(f"{path}.{name}", field, schemas, is_input)


def _route(route, operation, schemas):
    members = {}
    for parameter in operation.get("parameters", ()):
        name = f"{parameter['in']} {parameter['name']}"
        members |= accepted(name, parameter["schema"], parameter.get("required"), schemas)
    body = operation.get("requestBody", {})
    if body:
        members["body"] = REQUIRED if body.get("required") else PRESENT
    successes = {s: reply for s, reply in operation["responses"].items() if s.startswith("2")}
    yield route, members | {f"status {status}": PRESENT for status in successes}
    for content in body.get("content", {}).values():
        yield from _objects(f"{route} body", content.get("schema", {}), schemas, True)
    for reply in successes.values():
        for content in reply.get("content", {}).values():
            yield from _objects(f"{route} reply", content.get("schema", {}), schemas, False)


def describe(url):
    document = httpx.get(f"{url}/openapi.json", trust_env=False, timeout=120).json()
    schemas = document["components"]["schemas"]
    surface = dict(_objects("error", schemas["ProblemDocument"], schemas, False))
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            for thing, members in _route(f"{method.upper()} {path}", operation, schemas):
                surface[thing] = surface.get(thing, {}) | members
    return surface
