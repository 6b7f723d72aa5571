"""The open sessions and recent orders of a catalogue, and how many of them a version would not allow."""

import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import orjson
from sqlalchemy import Connection, select

from app.configuration.choices import Assign, Choices, Remove, from_json
from app.configuration.product import Product
from app.orders.sql import orders
from app.sessions.history import Entry, History
from app.sessions.sql import session_actions, sessions
from compiler.catalogue.outline import NOT_APPLICABLE

ORDER_DAYS = 90
_MOST = 5_000  # of each kind: the latest
_NAMED_ORDERS = 10


class Customers(NamedTuple):
    """As stored. They are decoded in a child process."""

    sessions: list[tuple[int, bytes, list[bytes]]]  # the first version and choices, and the log
    orders: list[tuple[str, bytes]]  # the reference, and what was frozen


def customers_of(connection: Connection, slug: str) -> Customers:
    ours = select(sessions.c.id, sessions.c.version, sessions.c.choices)
    ours = ours.where(sessions.c.catalogue == slug, sessions.c.version > 0)  # not those of previews
    latest = ours.order_by(sessions.c.used_at.desc(), sessions.c.id).limit(_MOST).subquery()
    entries = select(session_actions.c.session, session_actions.c.entry)
    logs = defaultdict(list)
    for id, entry in connection.execute(
        entries.join(latest, latest.c.id == session_actions.c.session).order_by(session_actions.c.revision)
    ):
        logs[id].append(bytes(entry))
    recent = select(orders.c.reference, orders.c.frozen).order_by(orders.c.number.desc()).limit(_MOST)
    recent = recent.where(orders.c.catalogue == slug, orders.c.created_at > time.time() - ORDER_DAYS * 86_400)
    return Customers(
        [(version, bytes(choices), logs[id]) for id, version, choices in connection.execute(select(latest))],
        [(reference, bytes(frozen)) for reference, frozen in connection.execute(recent)],
    )


def concerned(customers: Customers, product: Product) -> dict[str, Any]:
    allows = _Judge(product).allows
    sessions = Counter(_choices_now(*each) for each in customers.sessions)
    refused = [
        reference for reference, frozen in customers.orders if not allows(_ordered(frozen), whole=True)
    ]
    return {
        "sessions": {
            "checked": sessions.total(),
            "refused": sum(count for choices, count in sessions.items() if not allows(choices, whole=False)),
        },
        "orders": {
            "checked": len(customers.orders),
            "refused": len(refused),
            "references": refused[:_NAMED_ORDERS],
            "days": ORDER_DAYS,
        },
    }


class _Judge:
    def __init__(self, product: Product) -> None:
        self._names, self._engine = product.names, product.engine()
        self._variables = {variable.id for variable in product.outline.variables}
        self._texts = {variable.id for variable in product.outline.variables if variable.kind == "text"}

    def allows(self, choices: Choices, whole: bool) -> bool:
        """An order is `whole`: it names every variable, so one that is gone counts only as an extra."""
        known = list(self._known(choices, whole))
        return None not in known and self._engine.admits(
            [self._names.restriction(each) for each in known if each]
        )

    def _known(self, choices: Choices, whole: bool) -> Iterator[Assign | Remove | None]:
        """`None` for a choice of what is gone. A budget is no part of the product."""
        has = self._names.has
        for choice in choices:
            match choice:
                case Assign(variable) if variable in self._texts:
                    continue  # no rule reads a text
                case Assign(variable, value) if variable in self._variables:
                    yield choice if has(variable, value) else None
                case Assign(_, value) if value == "true" or not (whole or value in ("false", NOT_APPLICABLE)):
                    yield None
                case Remove(variable, values) if variable in self._variables:
                    yield Remove(variable, tuple(each for each in values if has(variable, each)))


def _choices_now(version: int, first: bytes, log: list[bytes]) -> Choices:
    history = History.beginning(version, tuple(map(from_json, orjson.loads(first))))
    for entry in log:
        history = history.then(Entry.load(entry))
    return history.choices


def _ordered(frozen: bytes) -> Choices:
    return tuple(
        Assign(each["variable"], each["value"]) for each in orjson.loads(frozen)["summary"]["values"]
    )
