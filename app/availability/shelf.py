"""Each version as customers can have it now: in their market, and without what is unavailable."""

import asyncio
import time
from typing import NamedTuple
from weakref import WeakKeyDictionary

from app.availability import store
from app.availability.schedule import Period, Schedule
from app.catalogues.library import Library
from app.configuration.product import Product
from app.database.database import Database


class _Made(NamedTuple):
    period: Period
    product: asyncio.Task[Product]


class Shelf:
    """It may be behind the database. Readers `refresh` first, and the log refuses a step that was behind."""

    def __init__(self, database: Database, library: Library) -> None:
        self._database, self._library = database, library
        self._schedules: dict[str, Schedule] = {}
        self._made: WeakKeyDictionary[Product, dict[str | None, _Made]] = WeakKeyDictionary()

    async def refresh(self, slug: str) -> None:
        found = await self._database.read(store.schedule, slug, self._schedules.get(slug))
        if found.revision >= self._schedules.get(slug, found).revision:  # answers may overtake each other
            self._schedules[slug] = found

    async def period(self, slug: str, fresh: bool) -> Period:
        if fresh or slug not in self._schedules:
            await self.refresh(slug)
        return self._schedules[slug].at(time.time())

    async def product(self, slug: str, version: int, market: str | None, period: Period) -> Product:
        whole = await self._library.product(slug, version)
        market = market or whole.market
        if market == whole.market and not period.unavailable:
            return whole
        markets = self._made.setdefault(whole, {})
        made = markets.get(market)
        if made is None or made.period.name != period.name:
            work = asyncio.to_thread(lambda: whole.in_market(market).without(period.unavailable))
            made = markets[market] = _Made(period, asyncio.create_task(work))
        try:
            return made.product.result() if made.product.done() else await asyncio.shield(made.product)
        except Exception:
            markets.pop(market, None)
            raise
