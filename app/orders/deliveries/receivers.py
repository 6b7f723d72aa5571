"""Who hears of orders. Whatever changes something expects to be in a transaction."""

import re
import secrets
from collections.abc import Sequence
from typing import Literal

from sqlalchemy import Connection, delete, insert, select

from app.access import audit_log
from app.database.clock import now
from app.database.metadata import Record
from app.orders.deliveries.webhooks import new_secret
from app.orders.sql import receivers
from app.refusals import Impossible, Unknown

Kind = Literal["webhook", "mail"]


def add(connection: Connection, kind: Kind, address: str, actor: str) -> Record:
    if connection.scalar(select(receivers.c.id).filter_by(kind=kind, address=address)):
        raise Impossible("receiver_exists", "This address hears of orders already.")
    receiver = {"id": secrets.token_hex(8), "kind": kind, "address": address, "created_at": now(connection)}
    adding = insert(receivers).values(**receiver, secret=new_secret() if kind == "webhook" else None)
    added = connection.execute(adding.returning(receivers)).one()
    audit_log.record(connection, actor, "add_receiver", subject=added.id)
    return added


def remove(connection: Connection, id: str, actor: str) -> None:
    """With its deliveries, those that still wait included."""
    if (
        not re.fullmatch("[0-9a-f]{16}", id)
        or not connection.execute(delete(receivers).filter_by(id=id)).rowcount
    ):
        raise Unknown("unknown_receiver", "There is no such receiver.")
    audit_log.record(connection, actor, "remove_receiver", subject=id)


def listed(connection: Connection) -> Sequence[Record]:
    return connection.execute(select(receivers).order_by(receivers.c.created_at)).all()
