"""What all session routes read from a request, and how they answer."""

import hashlib
from typing import Annotated, Any, Literal, NamedTuple, get_args

import orjson
from fastapi import Depends, Header, Path, Query, Request, Response

from app.configuration.state import Extra
from app.problems import Problem, ProblemDocument, documented
from app.sessions.actions import Action
from app.sessions.schemas.answers import Explanation
from app.sessions.service import Full, Guards, Outdated, Sessions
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
ACTION_REFUSALS = documented(404, 412) | CONFLICT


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


class _Turn(NamedTuple):
    request: Request
    id: str
    view: View
    guards: Guards

    async def take(self, action: Action) -> Response:
        try:
            return answer_state(await sessions_of(self.request).act(self.id, action, self.view, self.guards))
        except (Outdated, Full) as refusal:
            status = 412 if isinstance(refusal, Outdated) else 429
            raise Problem(status, refusal.code, str(refusal), **refusal.facts) from None


async def _turn(
    request: Request,
    id: SessionId,
    view: Annotated[
        Literal["full", "delta"], Query(description="`delta` shows only changed domains.")
    ] = "full",
    include: Include = "",
    if_match: Annotated[str, Header(description="The revision that the action is meant for.")] = "*",
    idempotency_key: Annotated[
        str, Header(description="A repeat gets the first answer, and does nothing.")
    ] = "",
) -> _Turn:
    guards = Guards(_revisions(if_match))
    if idempotency_key:
        asked = (
            request.url.path.rpartition("/")[2],
            request.query_params.get("on_conflict"),
            await request.body(),
        )
        guards = guards._replace(key=_digest(idempotency_key), request=_digest(asked))
    return _Turn(request, id, view_of(include, view == "delta"), guards)


Turn = Annotated[_Turn, Depends(_turn)]


def _revisions(if_match: str) -> frozenset[str] | None:
    """A proxy that compresses answers weakens their tags, and people leave the quotes out."""
    if if_match == "*":
        return None
    return frozenset(tag.strip().removeprefix("W/").strip('"') for tag in if_match.split(","))


def _digest(subject: object) -> str:
    return hashlib.blake2b(ascii(subject).encode(), digest_size=12).hexdigest()
