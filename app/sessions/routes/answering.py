"""What all session routes read from a request, and how they answer."""

from typing import Annotated, Any, get_args

import orjson
from fastapi import Path, Query, Request, Response

from app.configuration.state import Extra
from app.problems import ProblemDocument
from app.sessions.schemas.answers import Explanation
from app.sessions.service import Sessions
from app.sessions.session import View

_EXTRA = f"({'|'.join(get_args(Extra))})"

SessionId = Annotated[str, Path(alias="id")]
Include = Annotated[
    str,
    Query(
        pattern=f"^({_EXTRA}(,{_EXTRA})*)?$",
        description=f"Further parts of the state, comma-separated: {', '.join(get_args(Extra))}.",
    ),
]


class ConflictDocument(Explanation, ProblemDocument):
    """The problem document of the code `conflict`."""


CONFLICT: dict[int | str, dict[str, Any]] = {409: {"model": ConflictDocument | ProblemDocument}}


def sessions_of(request: Request) -> Sessions:
    sessions: Sessions = request.app.state.sessions
    return sessions


def view_of(include: str, delta: bool = False) -> View:
    extras: list[Any] = include.split(",") if include else []
    return View(extras, delta)


def answer(document: Any, status: int = 200, **headers: str) -> Response:
    return Response(orjson.dumps(document), status, headers, "application/json")


def answer_state(state: dict[str, Any], status: int = 200) -> Response:
    return answer(state, status, etag=f'"{state["revision"]}"')
