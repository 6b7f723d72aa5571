"""The routes that ask about a session and change nothing."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, TypeVar

from fastapi import APIRouter, Query, Request, Response

from app.access.guard import admin_router
from app.configuration.availability import is_possible
from app.configuration.choices import Choices
from app.configuration.configuration import Configuration
from app.configuration.diagram import picture
from app.configuration.differences import differences
from app.configuration.explanation import why_not
from app.configuration.listing import page
from app.configuration.product import Product
from app.configuration.stranded import remainder
from app.configuration.summary import Summary
from app.orders.requests import MOST_QUANTITY
from app.problems import documented
from app.sessions.routes.answering import Include, SessionId, answer, answer_state, sessions_of, view_of
from app.sessions.schemas import answers
from app.sessions.schemas.catalogue import CatalogueDescription, Diagram
from app.sessions.schemas.requests import Assignment
from app.sessions.store import Snapshot
from app.sessions.threads import Effort

T = TypeVar("T")

router = APIRouter(prefix="/sessions/{id}", tags=["sessions"], responses=documented(404))
for_admins = admin_router("sessions")

_CSV_HEADERS = {"content-disposition": 'attachment; filename="summary.csv"'}


@router.get("", response_model=answers.State)
async def read_session(request: Request, id: SessionId, include: Include = "") -> Response:
    """The state. Its ETag is the revision."""
    return answer_state(await sessions_of(request).state(id, view_of(include)))


@router.get("/catalogue", response_model=CatalogueDescription)
async def read_session_catalogue(request: Request, id: SessionId) -> Response:
    """The catalogue, in the version that the session is on."""
    snapshot, described = await _study(request, id, lambda product, _: product.describe())
    return answer({"slug": snapshot.catalogue, "version": snapshot.version, **described})


@router.post("/explain", response_model=answers.Explanation)
async def explain(request: Request, id: SessionId, body: Assignment) -> Response:
    """Why a value is not offered. For one that is, all lists are empty."""

    def work(product: Product, choices: Choices) -> dict[str, Any]:
        return why_not(product, choices, product.names.assign(body.variable, body.value))

    return answer((await _study(request, id, work))[1])


@router.get("/differences", response_model=answers.Differences)
async def read_differences(request: Request, id: SessionId) -> Response:
    """What each value would do to the proposal's total, or by how much it would exceed the budget."""
    return answer((await _study(request, id, lambda *of: differences(of[0], remainder(*of).choices)))[1])


@router.get("/configurations", response_model=answers.Page)
async def list_configurations(
    request: Request, id: SessionId, limit: Annotated[int, Query(ge=1, le=1000)] = 20, cursor: str = ""
) -> Response:
    """The remaining configurations, in the order of the variables and their values."""

    def work(product: Product, choices: Choices) -> dict[str, Any]:
        if product.unavailable and not is_possible(product, choices):
            return {"configurations": [], "next": None}
        return page(Configuration(product, choices), limit, cursor)

    return answer((await _study(request, id, work))[1])


@router.get("/summary", response_model=answers.Summary, responses={200: {"content": {"text/csv": {}}}})
async def summarize(
    request: Request,
    id: SessionId,
    format: Literal["json", "csv"] = "json",
    language: Annotated[str, Query(description="Of the labels in the CSV.")] = "",
) -> Response:
    """Each value with its origin, and the price lines. Open variables take their defaults."""

    def as_json(product: Product, choices: Choices) -> dict[str, Any]:
        left = remainder(product, choices)
        summary = Summary(Configuration(product, left.choices)).as_json()
        return summary | {"complete": False, "unavailable": left.unavailable} if left.unavailable else summary

    if format == "csv":
        _, table = await _study(request, id, lambda *of: Summary(_possible(*of)).as_csv(language))
        return Response(table, headers=_CSV_HEADERS, media_type="text/csv")
    snapshot, summary = await _study(request, id, as_json)
    return answer({"catalogue": snapshot.catalogue, "version": snapshot.version, **summary})


@router.get("/estimate", response_model=answers.Estimate)
async def estimate(
    request: Request, id: SessionId, quantity: Annotated[int, Query(ge=1, le=MOST_QUANTITY)] = 1
) -> Response:
    """What an order of so many would cost now, with its discount and its tax."""

    def work(product: Product, choices: Choices) -> dict[str, Any]:
        summary = Summary(_possible(product, choices))
        heading = {"quantity": quantity, "currency": product.outline.currency, "each": summary.total}
        return heading | summary.for_quantity(quantity)

    return answer((await _study(request, id, work))[1])


@for_admins.get("/sessions/{id}/diagram", response_model=Diagram, responses=documented(404))
async def read_live_diagram(request: Request, id: SessionId) -> Response:
    """What the session's choices have left of the diagram."""

    def work(product: Product, choices: Choices) -> dict[str, Any]:
        return picture(product.outline, _possible(product, choices).engine)

    return answer((await _study(request, id, work))[1])


def _possible(product: Product, choices: Choices) -> Configuration:
    return Configuration(product, remainder(product, choices).choices)


async def _study(request: Request, id: str, work: Callable[[Product, Choices], T]) -> tuple[Snapshot, T]:
    sessions = sessions_of(request)
    snapshot = await sessions.snapshot(id)
    return snapshot, await sessions.study(snapshot, work, Effort.SEARCH)
