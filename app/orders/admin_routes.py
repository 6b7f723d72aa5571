"""The maker's routes: finding and exporting orders, setting their status, and erasing their contacts."""

from collections.abc import AsyncIterator, Sequence
from typing import Annotated, Literal

from fastapi import APIRouter, Path, Query, Request, Response
from fastapi.responses import StreamingResponse

from app.access.guard import Admin, admin_router
from app.database.database import Database
from app.database.metadata import Record
from app.orders import store
from app.orders.documents import tables
from app.orders.schemas import Orders, ReceivedOrder, Status, StatusChange, for_maker
from app.problems import documented
from app.sessions.routes.answering import answer

Reference = Annotated[str, Path(description="The order's reference, or its id.")]
Cursor = Annotated[str, Query(pattern=r"^[0-9]{0,9}$", description="The `next` of the page before.")]

_TEXT = r"^[^\x00]*$"
_EXPORT_BATCH = 50

_reading = admin_router("orders", scope="orders")
_changing = admin_router("orders")


@_reading.get("/admin/orders", response_model=Orders, responses={200: {"content": {tables.CSV: {}}}})
async def list_orders(
    request: Request,
    search: Annotated[
        str, Query(max_length=200, pattern=_TEXT, description="Words of the reference, contact or note.")
    ] = "",
    status: Status | None = None,
    catalogue: Annotated[str, Query(max_length=100, pattern=_TEXT)] = "",
    limit: Annotated[int, Query(ge=1, le=1000)] = 50,
    cursor: Cursor = "",
    format: Annotated[
        Literal["json", "csv", "bom"],
        Query(description="All that match as CSV: with a row for each order, or for each of its parts."),
    ] = "json",
) -> Response:
    """Newest first."""
    database: Database = request.app.state.database
    wanted = store.Filter(search, status, catalogue)
    if format != "json":
        first = await database.read(store.listed, wanted, _EXPORT_BATCH, None)
        table, name = (tables.ORDERS, "orders") if format == "csv" else (tables.PARTS, "parts")
        headers = {"content-disposition": f'attachment; filename="{name}.csv"'}
        return StreamingResponse(_export(database, wanted, table, first), 200, headers, tables.CSV)
    found = await database.read(store.listed, wanted, limit + 1, int(cursor) if cursor else None)
    following = str(found[limit - 1].number) if len(found) > limit else None
    return answer({"orders": list(map(for_maker, found[:limit])), "next": following})


@_reading.get("/admin/orders/{reference}", response_model=ReceivedOrder, responses=documented(404))
async def read_received_order(request: Request, reference: Reference) -> Response:
    return answer(for_maker(await request.app.state.database.read(store.named, reference)))


@_changing.post("/admin/orders/{reference}/status", response_model=ReceivedOrder, responses=documented(404))
async def set_order_status(
    request: Request, admin: Admin, reference: Reference, body: StatusChange
) -> Response:
    order = await request.app.state.database.transact(store.set_status, reference, body.status, admin)
    return answer(for_maker(order))


@_changing.delete("/admin/orders/{reference}/contact", status_code=204, responses=documented(404))
async def erase_contact(request: Request, admin: Admin, reference: Reference) -> None:
    """Erases the contact and the note for good. The order stays."""
    await request.app.state.database.transact(store.erase, reference, admin)


async def _export(
    database: Database, wanted: store.Filter, table: tables.Table, batch: Sequence[Record]
) -> AsyncIterator[bytes]:
    yield table.heading()
    while batch:
        yield table.rows(map(for_maker, batch))
        batch = await database.read(store.listed, wanted, _EXPORT_BATCH, batch[-1].number)


router = APIRouter()
router.include_router(_reading)
router.include_router(_changing)
