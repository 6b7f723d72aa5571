"""Takes an order: once, of the state that the customer saw, and only while it can be sold."""

import hashlib
from decimal import Decimal
from typing import Any

import orjson

from app.configuration.availability import require_available
from app.configuration.choices import Choices
from app.configuration.configuration import Configuration
from app.configuration.product import Product
from app.database.database import Database
from app.database.metadata import Record
from app.orders import store
from app.orders.freezing import freeze
from app.orders.requests import OrderRequest
from app.refusals import Impossible, Invalid, Refusal
from app.sessions.service import Sessions
from app.sessions.threads import Effort


class Placing:
    """One request for an order."""

    def __init__(self, database: Database, session: str, request: OrderRequest, key: str) -> None:
        self._database, self._session, self._request = database, session, request
        # With the session's id in them, which the order does not keep, the digests give no contact away.
        self._key = _digest(session, key) if key else None
        self._fingerprint = _digest(session, request.model_dump()) if key else None

    async def earlier(self) -> Record | None:
        """The order that this request has made before, whatever has become of its session since."""
        order = await self._database.read(store.with_key, self._key) if self._key else None
        return order and self._own(order)

    async def place(self, sessions: Sessions, revisions: frozenset[str] | None, language: str) -> Record:
        try:
            return self._own(await self._place(sessions, revisions, language))
        except Refusal:
            if order := await self.earlier():  # a twin of this request got in before the cause
                return order
            raise

    async def _place(self, sessions: Sessions, revisions: frozenset[str] | None, language: str) -> Record:
        request = self._request

        def work(product: Product, choices: Choices) -> dict[str, Any]:
            require_available(product, choices)
            return freeze(Configuration(product, choices), request.quantity)

        snapshot = await sessions.snapshot(self._session, revisions)
        await self._database.read(store.require_published, snapshot.catalogue, snapshot.version)
        frozen = await sessions.study(snapshot, work, Effort.SEARCH)
        _require_price(request.unit_price, frozen["summary"]["total"])
        source = {"catalogue": snapshot.catalogue, "version": snapshot.version}
        frozen["summary"] = source | frozen["summary"]
        order = source | {
            "language": request.language or language,
            "quantity": request.quantity,
            "currency": frozen["summary"]["currency"],
            "total": frozen["total"],
            "key": self._key,
            "request": self._fingerprint,
            "contact": (request.contact and request.contact.model_dump(exclude_none=True)) or None,
            "note": request.note,
            "frozen": orjson.dumps(frozen),
        }
        values = {each["variable"]: each["value"] for each in frozen["summary"]["values"]}
        return await self._database.transact(store.place, order, values)

    def _own(self, order: Record) -> Record:
        if order.request not in (None, self._fingerprint):  # an erasure takes the digest too
            raise Invalid("key_reused", "This Idempotency-Key came with another order before.")
        return order


def _require_price(seen: str | None, actual: str | None) -> None:
    """A default that sells out changes the price, and leaves the revision as it was."""
    if seen is not None and (actual is None or Decimal(seen) != Decimal(actual)):
        raise Impossible("price_changed", f"One piece now costs {actual}, not {seen}.", unit_price=actual)


def _digest(*subject: object) -> str:
    return hashlib.blake2b(ascii(subject).encode(), digest_size=16).hexdigest()
