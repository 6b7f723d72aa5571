"""Makes the OpenAPI document tell the truth about errors."""

from http import HTTPStatus
from typing import Any

from app.problems import MEDIA_TYPE, ProblemDocument

_PROBLEM = {"$ref": "#/components/schemas/ProblemDocument"}
_ANYWHERE = (429, 503)
_WITH_A_BODY = (400, 413)


def with_problems(document: dict[str, Any]) -> dict[str, Any]:
    """Adds the refusals that come from outside the routes, and gives every refusal its real media type."""
    schemas = document["components"]["schemas"]
    schemas.setdefault("ProblemDocument", ProblemDocument.model_json_schema())
    for unused in ("HTTPValidationError", "ValidationError"):
        schemas.pop(unused, None)
    for path in document["paths"].values():
        for operation in path.values():
            responses = operation["responses"]
            for status in (*_ANYWHERE, *(_WITH_A_BODY if "requestBody" in operation else ())):
                responses.setdefault(str(status), {"description": HTTPStatus(status).phrase})
            for code, response in responses.items():
                if code[0] in "45":
                    response["content"] = {MEDIA_TYPE: {"schema": _schema_of(response)}}
            operation["responses"] = dict(sorted(responses.items()))
    return document


def _schema_of(response: dict[str, Any]) -> dict[str, Any]:
    for content in response.get("content", {}).values():
        schema: dict[str, Any] = content.get("schema", {})
        if schema and not schema.get("$ref", "").endswith("HTTPValidationError"):
            return schema
    return _PROBLEM
