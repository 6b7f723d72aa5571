"""The actions that add, copy and remove an instance of a part."""

from fastapi import APIRouter, Response
from pydantic import Field

from app.problems import documented
from app.sessions import actions
from app.sessions.routes.acting import terms_of
from app.sessions.routes.action_options import ActionRoute, Turn
from app.sessions.routes.answering import CONFLICT
from app.sessions.schemas.answers import State
from app.sessions.schemas.requests import Concessions

router = APIRouter(
    prefix="/sessions/{id}",
    tags=["actions"],
    route_class=ActionRoute,
    responses=documented(404, 412) | CONFLICT,
)


class _Rearranging(Concessions):
    count: int | None = Field(
        None, description="How many the customer sees while that is open; else as proposed."
    )


class PartAction(_Rearranging):
    part: str = Field(description="Such as `bays`.")


class InstanceAction(_Rearranging):
    instance: str = Field(description="Such as `bays[2]`.")


@router.post("/add-instance", response_model=State)
async def add_instance(turn: Turn, body: PartAction) -> Response:
    """Adds one after the last."""
    return await turn.take(actions.rearrange("add", body.part, body.count, terms_of(turn, body)))


@router.post("/copy-instance", response_model=State)
async def copy_instance(turn: Turn, body: InstanceAction) -> Response:
    """Puts one with the same choices right after it. Later instances move up, with their choices."""
    return await turn.take(actions.rearrange("copy", body.instance, body.count, terms_of(turn, body)))


@router.post("/remove-instance", response_model=State)
async def remove_instance(turn: Turn, body: InstanceAction) -> Response:
    """Takes it out with its choices. Later instances move down, with theirs."""
    return await turn.take(actions.rearrange("remove", body.instance, body.count, terms_of(turn, body)))
