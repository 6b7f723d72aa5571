"""The routes that begin from a list of choices."""

from contextlib import suppress

from fastapi import APIRouter, Request, Response

from app.access.guard import authenticate
from app.catalogues import store
from app.catalogues.library import Library
from app.catalogues.retiring import require_on_sale
from app.configuration.choices import Choices, in_turn
from app.configuration.product import Product
from app.problems import documented
from app.refusals import Unknown
from app.sessions.routes.answering import (
    CONFLICT,
    Include,
    SessionId,
    answer,
    answer_state,
    sessions_of,
    view_of,
)
from app.sessions.schemas.answers import Share, State
from app.sessions.schemas.requests import GivenRemove, Opening, Order
from app.sessions.store import Snapshot
from app.sessions.threads import effort_to_name

router = APIRouter(tags=["sessions"], responses=documented(404))


@router.post("/sessions", status_code=201, response_model=State, responses=documented(401) | CONFLICT)
async def open_session(request: Request, body: Opening, include: Include = "") -> Response:
    """Opens a session. Whoever has its id can use it."""
    if body.catalogue is None:
        return await _reopen(request, await sessions_of(request).shared(body.share or ""), include)
    snapshot = await _snapshot(request, body.catalogue, body.version, body)
    return answer_state(await sessions_of(request).open(snapshot, view_of(include)), 201)


@router.post("/sessions/{id}/copy", status_code=201, response_model=State)
async def copy_session(request: Request, id: SessionId, include: Include = "") -> Response:
    """Opens a session with the same choices on the same version, and nothing to undo."""
    return await _reopen(request, await sessions_of(request).snapshot(id), include)


@router.post("/sessions/{id}/share", response_model=Share)
async def share_session(request: Request, id: SessionId) -> Response:
    """Freezes the choices. The token opens copies of them, and gives no access to this session."""
    return answer({"token": await sessions_of(request).share(id)})


@router.post("/catalogues/{slug}/configure", response_model=State, responses=CONFLICT)
async def configure(request: Request, slug: str, body: Order, include: Include = "") -> Response:
    """Validates and prices a list of choices on the published version, and keeps nothing."""
    snapshot = await _snapshot(request, slug, None, body)
    return answer(await sessions_of(request).open(snapshot, view_of(include), keep=False))


async def _reopen(request: Request, snapshot: Snapshot, include: str) -> Response:
    await request.app.state.database.read(require_on_sale, snapshot.catalogue)
    return answer_state(await sessions_of(request).open(snapshot, view_of(include), made_earlier=True), 201)


async def _snapshot(request: Request, slug: str, version: int | None, order: Order) -> Snapshot:
    def resolve(product: Product, _: Choices) -> Choices:
        return in_turn(choice.resolve(product.names) for choice in order.choices)

    blank = Snapshot(slug, await _version(request, slug, version), (), order.market)
    if not order.choices:
        return blank
    effort = effort_to_name(
        sum(len(each.values) if isinstance(each, GivenRemove) else 1 for each in order.choices)
    )
    return blank._replace(choices=await sessions_of(request).study(blank, resolve, effort))


async def _version(request: Request, slug: str, wanted: int | None) -> int:
    """The public learns nothing of a draft, not even whether it exists."""
    library: Library = request.app.state.library
    if wanted is None:
        return await library.published(slug)
    with suppress(Unknown):
        if wanted == await library.published(slug):
            return wanted
    await authenticate(request)
    await request.app.state.database.read(store.version, slug, wanted)  # it may be cached, but deleted
    return wanted
