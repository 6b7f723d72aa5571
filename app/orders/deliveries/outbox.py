"""Deliveries in the database. Any process may attempt one, under a lease that outlasts the attempt."""

import re
import secrets
from collections.abc import Sequence

from sqlalchemy import Connection, insert, select, tuple_, update

from app.access import audit_log
from app.database.clock import now
from app.database.metadata import Record
from app.orders.deliveries.outcome import Outcome
from app.orders.sql import deliveries, orders, receivers
from app.refusals import Unknown

ID = r"msg_[0-9a-f]{24}"

_SHOWN = (
    select(deliveries, orders.c.reference, receivers.c.kind, receivers.c.address)
    .join_from(deliveries, orders)
    .join_from(deliveries, receivers)
)


def enqueue(connection: Connection, order: int, at: float) -> None:
    """In the order's own transaction. The lock keeps a receiver from being removed meanwhile."""
    everyone = connection.scalars(select(receivers.c.id).with_for_update(read=True, key_share=True)).all()
    if rows := [{"id": f"msg_{secrets.token_hex(12)}", "receiver": each} for each in everyone]:
        connection.execute(
            insert(deliveries).values(order=order, status="pending", attempts=0, due_at=at), rows
        )


def awaited(connection: Connection) -> Sequence[Record]:
    """The receivers to which a delivery is due."""
    due = select(deliveries.c.id).where(
        deliveries.c.receiver == receivers.c.id, deliveries.c.due_at <= now(connection)
    )
    return connection.execute(select(receivers).where(due.exists())).all()


def claim(connection: Connection, receiver: str, seconds: float) -> Record | None:
    """The delivery that is most overdue. It falls due again unless it is settled within `seconds`."""
    at = now(connection)
    due = deliveries.c.receiver == receiver, deliveries.c.due_at <= at
    first = select(deliveries.c.id).where(*due).order_by(deliveries.c.due_at).limit(1)
    taking = update(deliveries).where(
        deliveries.c.id == first.with_for_update(skip_locked=True).scalar_subquery()
    )
    lease = {"lease": secrets.token_hex(12), "due_at": at + seconds}
    return connection.execute(taking.values(lease).returning(deliveries)).first()


def order_of(connection: Connection, delivery: Record) -> Record:
    return connection.execute(select(orders).where(orders.c.number == delivery.order)).one()


def settle(connection: Connection, delivery: Record, outcome: Outcome) -> None:
    """Only attempts that end are counted, so that no number of crashes makes a delivery fail."""
    at, attempts = now(connection), delivery.attempts + 1
    pause = outcome.pause(attempts)
    ending = update(deliveries).filter_by(id=delivery.id, lease=delivery.lease)
    connection.execute(
        ending.values(
            status="delivered" if outcome.delivered else "failed" if pause is None else "pending",
            attempts=attempts,
            attempted_at=at,
            outcome=outcome.text,
            due_at=None if pause is None else at + pause,
            lease=None,
        )
    )


def resend(connection: Connection, id: str, actor: str) -> Record:
    """Makes it due now, under the same id, whatever became of it before."""
    again = update(deliveries).filter_by(id=id).values(status="pending", due_at=now(connection), lease=None)
    if not re.fullmatch(ID, id) or not connection.execute(again).rowcount:
        raise Unknown("unknown_delivery", "There is no such delivery.")
    delivery = connection.execute(_SHOWN.where(deliveries.c.id == id)).one()
    audit_log.record(connection, actor, "resend", subject=delivery.reference)
    return delivery


def listed(
    connection: Connection, reference: str, status: str | None, limit: int, before: tuple[int, str] | None
) -> Sequence[Record]:
    """Those of the newest orders first."""
    query = _SHOWN.order_by(deliveries.c.order.desc(), deliveries.c.id.desc()).limit(limit)
    if reference:
        query = query.where(orders.c.reference == reference.upper())
    if status:
        query = query.where(deliveries.c.status == status)
    if before:
        query = query.where(tuple_(deliveries.c.order, deliveries.c.id) < before)
    return connection.execute(query).all()
