"""The open sessions and recent orders of a catalogue, and how many of them a version would not allow."""

import time
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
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

    sessions: list[tuple[str | None, bytes, list[bytes]]]  # the market, the first choices, and the log
    orders: list[tuple[str, bytes]]  # the reference, and what was frozen


class _Wish(NamedTuple):
    market: str | None
    choices: Choices
    whole: bool  # it names every variable, as an order does, so one that is gone counts only as an extra


def customers_of(connection: Connection, slug: str) -> Customers:
    ours = select(sessions.c.id, sessions.c.market, sessions.c.choices)
    ours = ours.where(sessions.c.catalogue == slug, sessions.c.version > 0)  # not those of previews
    latest = ours.order_by(sessions.c.used_at.desc(), sessions.c.id).limit(_MOST).subquery()
    entries = select(session_actions.c.session, session_actions.c.entry)
    entries = entries.join(latest, latest.c.id == session_actions.c.session)
    logs = defaultdict(list)
    for id, entry in connection.execute(entries.order_by(session_actions.c.revision)):
        logs[id].append(bytes(entry))
    recent = select(orders.c.reference, orders.c.frozen).order_by(orders.c.number.desc()).limit(_MOST)
    recent = recent.where(orders.c.catalogue == slug, orders.c.created_at > time.time() - ORDER_DAYS * 86_400)
    return Customers(
        [(market, bytes(choices), logs[id]) for id, market, choices in connection.execute(select(latest))],
        [(reference, bytes(frozen)) for reference, frozen in connection.execute(recent)],
    )


def concerned(customers: Customers, product: Product) -> dict[str, Any]:
    allows = cache(_Judge(product).allows)
    refused = [reference for reference, frozen in customers.orders if not allows(_of_order(frozen))]
    return {
        "sessions": {
            "checked": len(customers.sessions),
            "refused": sum(not allows(_of_session(*each)) for each in customers.sessions),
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
        self._names = product.names
        self._engines = {each: product.in_market(each).engine() for each in (None, *product.markets)}
        self._listed = {variable.id: variable.listed for variable in product.outline.variables}

    def allows(self, wish: _Wish) -> bool:
        engine = self._engines.get(wish.market if len(self._engines) > 1 else None)
        known = list(self._known(wish))
        if engine is None or None in known:
            return False
        return engine.admits([self._names.restriction(each) for each in known if each])

    def _known(self, wish: _Wish) -> Iterator[Assign | Remove | None]:
        """`None` for a choice of what is gone. Neither a budget nor a text decides whether it can be made."""
        has = self._names.has
        for choice in wish.choices:
            match choice:
                case Assign(variable, value) if variable not in self._listed:
                    if value == "true" or not (wish.whole or value in ("false", NOT_APPLICABLE)):
                        yield None
                case Assign(variable, value) if self._listed[variable]:
                    yield choice if has(variable, value) else None
                case Remove(variable, values) if self._listed.get(variable):
                    yield Remove(variable, tuple(each for each in values if has(variable, each)))


def _of_session(market: str | None, first: bytes, log: list[bytes]) -> _Wish:
    history = History.beginning(0, tuple(map(from_json, orjson.loads(first))))
    for entry in log:
        history = history.then(Entry.load(entry))
    return _Wish(market, history.choices, whole=False)


def _of_order(frozen: bytes) -> _Wish:
    summary = orjson.loads(frozen)["summary"]
    choices = tuple(Assign(each["variable"], each["value"]) for each in summary["values"])
    return _Wish(summary.get("market"), choices, whole=True)
