"""What every action takes beside its body, and a quick way to read it."""

import hashlib
from collections.abc import Callable, Coroutine
from functools import lru_cache
from typing import Annotated, Any, Literal, NamedTuple, TypeVar, get_type_hints
from urllib.parse import parse_qsl

from fastapi import Depends, Header, Query, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute
from pydantic import BaseModel, Field, ValidationError

from app.http.tags import tags_of
from app.problems import Problem
from app.sessions.actions import Action
from app.sessions.routes.answering import Include, SessionId, answer, answer_state, sessions_of, view_of
from app.sessions.service import Full, Guards, Outdated

T = TypeVar("T")


class _Options(BaseModel, frozen=True):
    view: Literal["full", "delta"] = Field("full", description="`delta` shows only the domains that changed.")
    include: Include = ""
    on_conflict: Literal["refuse", "repair"] = Field(
        "refuse", description="With `repair`, a new choice applies the first repair in the same action."
    )
    dry_run: bool = Field(False, description="Answers as the action would, and leaves the session as it is.")


class _Turn(NamedTuple):
    request: Request
    id: str
    options: _Options
    guards: Guards

    async def take(self, action: Action) -> Response:
        view = view_of(self.options.include, self.options.view == "delta")
        if self.options.dry_run:
            return answer(await sessions_of(self.request).rehearse(self.id, action, view))
        try:
            return answer_state(await sessions_of(self.request).act(self.id, action, view, self.guards))
        except (Outdated, Full) as refusal:
            status = 412 if isinstance(refusal, Outdated) else 429
            raise Problem(status, refusal.code, str(refusal), **refusal.facts) from None


async def _turn(
    request: Request,
    id: SessionId,
    options: Annotated[_Options, Query()],
    if_match: Annotated[str, Header(description="The revision that the action is meant for.")] = "",
    idempotency_key: Annotated[str, Header(description="A repeat only gets the first answer.")] = "",
) -> _Turn:
    revisions = tags_of(if_match) if if_match else None
    if not idempotency_key:
        return _Turn(request, id, options, Guards(revisions))
    asked = request.scope["path"], options.on_conflict, await request.body()
    return _Turn(request, id, options, Guards(revisions, _digest(idempotency_key), _digest(asked)))


Turn = Annotated[_Turn, Depends(_turn)]


class ActionRoute(APIRoute):
    """Calls an endpoint of a `turn`, and perhaps a `body`, with what FastAPI would give it.

    FastAPI inspects each parameter's type on every request, which takes twice as long as the step itself.
    """

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        endpoint, model = self.endpoint, get_type_hints(self.endpoint).get("body")

        async def handle(request: Request) -> Response:
            options = _validated("query", _options, request.scope["query_string"])
            guards = request.headers.get("if-match", ""), request.headers.get("idempotency-key", "")
            turn = await _turn(request, request.path_params["id"], options, *guards)
            body = [_validated("body", model.model_validate_json, await request.body())] if model else []
            response: Response = await endpoint(turn, *body)
            return response

        return handle


def _validated(place: str, parse: Callable[[bytes], T], raw: bytes) -> T:
    try:
        return parse(raw)
    except ValidationError as error:
        faults = [{**fault, "loc": (place, *fault["loc"])} for fault in error.errors(include_input=False)]
        raise RequestValidationError(faults) from None


@lru_cache(maxsize=64)
def _options(query: bytes) -> _Options:
    return _Options.model_validate(dict(parse_qsl(query.decode("latin-1"), keep_blank_values=True)))


def _digest(subject: object) -> str:
    return hashlib.blake2b(ascii(subject).encode(), digest_size=12).hexdigest()
