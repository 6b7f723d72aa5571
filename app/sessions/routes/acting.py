"""The routes that add an action to a session's log."""

from fastapi import APIRouter, Response

from app.problems import documented
from app.sessions import actions
from app.sessions.routes.action_options import ActionRoute, Turn
from app.sessions.routes.answering import CONFLICT, sessions_of
from app.sessions.schemas import requests
from app.sessions.schemas.answers import State

router = APIRouter(
    prefix="/sessions/{id}",
    tags=["actions"],
    route_class=ActionRoute,
    responses=documented(404, 412) | CONFLICT,
)


@router.post("/assign", response_model=State)
async def assign(turn: Turn, body: requests.AssignAction) -> Response:
    """Chooses a value, in place of earlier choices on that variable."""
    return await turn.take(actions.assign(body.variable, body.value, terms_of(turn, body)))


@router.post("/remove", response_model=State)
async def remove(turn: Turn, body: requests.RemoveAction) -> Response:
    """Rules values out."""
    return await turn.take(actions.remove(body.variable, body.values, terms_of(turn, body)))


@router.post("/retract", response_model=State)
async def retract(turn: Turn, body: requests.Retraction) -> Response:
    """Withdraws every choice on a variable, and keeps the others."""
    return await turn.take(actions.retract(body.variable))


@router.post("/undo", response_model=State)
async def undo(turn: Turn) -> Response:
    """Takes back one action of any kind."""
    return await turn.take(actions.UNDO)


@router.post("/redo", response_model=State)
async def redo(turn: Turn) -> Response:
    """Repeats the action that was last taken back."""
    return await turn.take(actions.REDO)


@router.post("/reset", response_model=State)
async def reset(turn: Turn) -> Response:
    """Withdraws all choices, as one action."""
    return await turn.take(actions.RESET)


@router.post("/budget", response_model=State)
async def budget(turn: Turn, body: requests.BudgetAction) -> Response:
    """Offers only what can be had for at most this total."""
    return await turn.take(actions.budget(body.max_price, terms_of(turn, body)))


@router.post("/complete", response_model=State)
async def complete(turn: Turn, body: requests.Completion) -> Response:
    """Assigns every variable that is still open, as one action."""
    return await turn.take(actions.complete(body.strategy, body.seed))


@router.post("/upgrade", response_model=State)
async def upgrade(turn: Turn) -> Response:
    """Moves to the published version with as many choices as possible, and lists the others in `lost`."""
    sessions = sessions_of(turn.request)
    snapshot = await sessions.snapshot(turn.id)
    version = await turn.request.app.state.library.published(snapshot.catalogue)
    return await turn.take(
        actions.upgrade(version, await sessions.product(snapshot._replace(version=version)))
    )


def terms_of(turn: Turn, body: requests.Concessions) -> actions.Terms:
    return actions.Terms(body.retract, body.lift_budget, turn.options.on_conflict == "repair", body.yielding)
