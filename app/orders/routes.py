"""The customer's routes: placing an order, and reading it."""

import re
from typing import Annotated, Literal

from fastapi import APIRouter, Header, Path, Query, Request, Response

from app.database.metadata import Record
from app.http import API
from app.http.downloads import download
from app.http.tags import tags_of
from app.orders import store
from app.orders.documents import tables
from app.orders.placing import Placing
from app.orders.requests import LANGUAGE, OrderRequest
from app.orders.schemas import PlacedOrder, for_customer, for_maker
from app.problems import Problem, documented
from app.sessions.routes.answering import SessionId, answer, sessions_of
from app.sessions.service import Outdated

PDF = "application/pdf"

router = APIRouter(tags=["orders"], responses=documented(404))


@router.post(
    "/sessions/{id}/order", status_code=201, response_model=PlacedOrder, responses=documented(409, 412)
)
async def place_order(
    request: Request,
    id: SessionId,
    body: OrderRequest | None = None,
    if_match: Annotated[str, Header(description="The revision that the customer saw.")] = "",
    idempotency_key: Annotated[str, Header(description="A repeat only gets the first order.")] = "",
) -> Response:
    """Freezes the session's summary with its prices. Open variables take their defaults."""
    state = request.app.state
    placing = Placing(state.database, id, body or OrderRequest(), idempotency_key)
    if (order := await placing.earlier()) is None:
        state.order_pace.count(request, "orders")
        revisions = tags_of(if_match) if if_match else None
        try:
            order = await placing.place(sessions_of(request), revisions, _language(request))
        except Outdated as refusal:
            raise Problem(412, refusal.code, str(refusal), **refusal.facts) from None
        state.courier.wake()
    return answer(for_customer(order), 201, location=f"{API}/orders/{order.id}")


@router.get(
    "/orders/{id}", response_model=PlacedOrder, responses={200: {"content": {PDF: {}, tables.CSV: {}}}}
)
async def read_order(
    request: Request,
    id: Annotated[str, Path(description="The order's secret id.")],
    format: Literal["json", "pdf", "csv"] = "json",
    language: Annotated[
        str | None, Query(pattern=LANGUAGE, description="In place of the order's own.")
    ] = None,
) -> Response:
    """The order as it was placed, whatever has become of its session and its catalogue."""
    state = request.app.state
    order: Record = await state.database.read(store.with_id, id)
    if format == "json":
        return answer(for_customer(order))
    name, language = f"{order.reference}.{format}", language or order.language
    if format == "csv":
        return download(tables.of_order(for_maker(order), language), name, tables.CSV)
    state.order_pace.count(request, "documents")
    return download(await state.printer.pdf(for_maker(order), language), name, PDF)


def _language(request: Request) -> str:
    first = re.split(r"[,;]", request.headers.get("accept-language", ""))[0].strip()
    return first if re.fullmatch(LANGUAGE, first) else "en"
