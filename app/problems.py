"""Every error leaves the service as an RFC 9457 problem document with a stable `code`."""

import json
import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, ConfigDict, Field
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from app.database.database import DatabaseAway
from app.refusals import Impossible, Invalid, Refusal, Unavailable, Unknown
from engine.errors import Inexact, Unproved

MEDIA_TYPE = "application/problem+json"
RETRY_SOON = {"Retry-After": "1"}

_STATUSES: dict[type, int] = {Unknown: 404, Impossible: 409, Invalid: 422, Unavailable: 503}
_CODES = {400: "bad_request", 404: "not_found", 405: "method_not_allowed"}
_MOST_FAULTS = 20

_log = logging.getLogger(__name__)


class ProblemDocument(BaseModel):
    """An RFC 9457 problem document. Some codes bring further members."""

    model_config = ConfigDict(extra="allow")

    type: str
    title: str
    status: int
    code: str = Field(description="Stable, for programs.")
    detail: str = Field(description="For people.")


class Problem(HTTPException):
    def __init__(
        self, status: int, code: str, detail: str, headers: Mapping[str, str] | None = None, /, **members: Any
    ) -> None:
        super().__init__(status, detail, headers)
        self.code, self.members = code, members

    def response(self) -> Response:
        status = self.status_code
        head = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status}
        document = head | {"code": self.code, "detail": self.detail} | self.members
        # The standard encoder, because it takes the lone surrogates that a bad request may bring.
        return Response(json.dumps(document, separators=(",", ":")), status, self.headers, MEDIA_TYPE)


def documented(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """For a route's `responses`. Those that any route can give are added to the OpenAPI document anyway."""
    return {status: {"model": ProblemDocument} for status in statuses}


def answer_errors_as_problems(app: FastAPI) -> None:
    async def answer(_request: Request, error: Exception) -> Response:
        return _problem_of(error).response()

    expected = (Refusal, Unproved, Inexact, DatabaseAway, RequestValidationError, ClientDisconnect)
    for kind in (HTTPException, *expected):
        app.add_exception_handler(kind, answer)


def _problem_of(error: Exception) -> Problem:
    match error:
        case Problem():
            return error
        case HTTPException():
            code = _CODES.get(error.status_code, "refused")
            return Problem(error.status_code, code, error.detail, error.headers)
        case Refusal():
            status = next(_STATUSES[kind] for kind in type(error).__mro__ if kind in _STATUSES)
            return Problem(status, error.code, str(error), **error.facts)
        case Unproved():
            return Problem(503, "unproved", "The step could not be proved in time. Nothing has changed.")
        case Inexact():
            return Problem(422, "inexact", str(error))
        case DatabaseAway():
            _log.warning("The database is away", extra={"cause": str(error)})
            return Problem(503, "database_away", "The database is away or busy. Try again.", RETRY_SOON)
        case RequestValidationError():
            return _invalid_request(error)
        case ClientDisconnect():
            return Problem(400, "bad_request", "The request was broken off.")
    raise error


def _invalid_request(error: RequestValidationError) -> Problem:
    if isinstance(error.body, bytes):  # as `curl -d` sends it
        return Problem(422, "invalid_request", "Send the body with `Content-Type: application/json`.")
    if any(fault["loc"] == ("body", "file") for fault in error.errors()):
        return Problem(422, "invalid_request", "Send a multipart `file`, as `curl -F file=@NAME` does.")
    faults = [
        {"where": ".".join(map(str, fault["loc"]))[:200], "message": fault["msg"][:200]}
        for fault in error.errors()[:_MOST_FAULTS]
    ]
    detail = "; ".join(f"{fault['where']}: {fault['message']}" for fault in faults)
    return Problem(422, "invalid_request", detail, errors=faults)
