"""Setting who hears of orders, and seeing whether they did. All of it takes a full admin key."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from fastapi import Query, Request
from pydantic import BaseModel, Field, model_validator

from app.access.guard import Admin, admin_router
from app.orders.deliveries import outbox, receivers
from app.orders.deliveries.webhooks import webhook_address
from app.orders.requests import email_address
from app.problems import documented
from app.refusals import Impossible

DeliveryStatus = Literal["pending", "delivered", "failed"]

router = admin_router("deliveries")


class ReceiverRequest(BaseModel):
    kind: receivers.Kind
    address: str = Field(max_length=2000, description="The webhook's URL, or the mail address.")

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        (webhook_address if self.kind == "webhook" else email_address)(self.address)
        return self


class Receiver(BaseModel):
    id: str
    kind: receivers.Kind
    address: str
    created_at: datetime


class NewReceiver(Receiver):
    secret: str | None = Field(description="What a webhook's messages are signed with. Shown only this once.")


class Receivers(BaseModel):
    receivers: list[Receiver]
    mail: bool = Field(description="Whether a mail server is set.")


class Delivery(BaseModel):
    id: str = Field(description="The `webhook-id`, which is the same in every attempt.")
    reference: str = Field(description="Of the order.")
    kind: receivers.Kind
    address: str
    status: DeliveryStatus
    attempts: int
    attempted_at: datetime | None
    outcome: str | None = Field(description="Of the last attempt, for people.")
    due_at: datetime | None = Field(description="When the next attempt is made, at the latest.")


class Deliveries(BaseModel):
    deliveries: list[Delivery]
    next: str | None = Field(description="The `cursor` of the next page.")


@router.get("/admin/receivers", response_model=Receivers)
async def list_receivers(request: Request) -> dict[str, Any]:
    state = request.app.state
    return {"receivers": await state.database.read(receivers.listed), "mail": bool(state.settings.smtp_url)}


@router.post("/admin/receivers", status_code=201, response_model=NewReceiver, responses=documented(409))
async def add_receiver(request: Request, admin: Admin, body: ReceiverRequest) -> Any:
    """It hears of every order from now on."""
    state = request.app.state
    if body.kind == "mail" and not state.settings.smtp_url:
        raise Impossible("no_mail_server", "Mail needs the settings VIABLE_SMTP_URL and VIABLE_MAIL_FROM.")
    return await state.database.transact(receivers.add, body.kind, body.address, admin)


@router.delete("/admin/receivers/{receiver}", status_code=204, responses=documented(404))
async def remove_receiver(request: Request, admin: Admin, receiver: str) -> None:
    """Its deliveries go with it, also those that have not arrived."""
    await request.app.state.database.transact(receivers.remove, receiver, admin)


@router.get("/admin/deliveries", response_model=Deliveries)
async def list_deliveries(
    request: Request,
    order: Annotated[str, Query(pattern=r"^[A-Za-z0-9-]{0,16}$", description="A reference.")] = "",
    status: DeliveryStatus | None = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 50,
    cursor: Annotated[str, Query(pattern=rf"^([0-9]{{1,9}}-{outbox.ID})?$")] = "",
) -> dict[str, Any]:
    """Those of the newest orders first."""
    number, _, id = cursor.partition("-")
    before = (int(number), id) if cursor else None
    found = await request.app.state.database.read(outbox.listed, order, status, limit + 1, before)
    following = f"{found[limit - 1].order}-{found[limit - 1].id}" if len(found) > limit else None
    return {"deliveries": found[:limit], "next": following}


@router.post("/admin/deliveries/{delivery}/resend", response_model=Delivery, responses=documented(404))
async def resend_delivery(request: Request, admin: Admin, delivery: str) -> Any:
    """Attempts it again at once, under the same id."""
    again = await request.app.state.database.transact(outbox.resend, delivery, admin)
    request.app.state.courier.wake()
    return again
