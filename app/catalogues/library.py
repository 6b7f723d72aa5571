"""The loaded versions that all customers of one process share."""

import asyncio
import logging
import time
from collections import OrderedDict, deque
from contextlib import suppress
from weakref import WeakValueDictionary

from app.catalogues import store
from app.configuration.product import Product
from app.configuration.shelf import Shelf
from app.database.database import Database
from app.drafts.store import preview_artifact
from app.refusals import Unavailable
from app.settings import Settings
from compiler.artifact import ArtifactError
from engine.errors import Malformed

_Key = tuple[str, int]

_RETRY_SECONDS = 2  # before a damaged artifact is read again
_KEPT_PREVIEWS = 4

_log = logging.getLogger(__name__)


def load_product(slug: str, number: int, artifact: bytes, settings: Settings) -> Product:
    try:
        return Product(
            artifact,
            dynamic_reduction=settings.dynamic_reduction,
            step_seconds=settings.step_seconds,
            explain_seconds=settings.explain_seconds,
            shelf=Shelf(f"{settings.root_path}/assets/pictures/{slug}/{number}/", settings.picture_hosts),
        )
    except (ArtifactError, Malformed) as error:
        facts = {"catalogue": slug, "version": number, "cause": str(error)}
        _log.error("An artifact is unusable", extra=facts)
        detail = f"Version {number} of {slug!r} cannot be loaded. {error}"
        raise Unavailable("bad_artifact", detail) from error


class Library:
    """Versions never change, so they are cached. Which one is published is always asked of the database."""

    def __init__(self, database: Database, settings: Settings) -> None:
        self._database, self._settings = database, settings
        self._recent: OrderedDict[_Key, Product] = OrderedDict()
        self._in_use: WeakValueDictionary[_Key, Product] = WeakValueDictionary()  # evicted or not
        self._previews: deque[Product] = deque(maxlen=_KEPT_PREVIEWS)  # apart, so that they evict no version
        self._loading: dict[_Key, asyncio.Task[Product]] = {}
        self._damaged: dict[_Key, tuple[float, str]] = {}  # until when it counts as such, and why
        self._preloaded: dict[str, int] = {}
        self.nbytes = 0

    async def published(self, slug: str) -> int:
        """Raises `Unknown`."""
        return await self._database.read(store.published, slug)

    async def product(self, slug: str, number: int) -> Product:
        """A ready version, or below 0 a draft's preview. Raises `Unknown`, `Impossible` or `Unavailable`."""
        key = slug, number
        if (product := self._in_use.get(key)) is not None:
            self._keep(key, product)
            return product
        until, cause = self._damaged.get(key, (0.0, ""))
        if time.monotonic() < until:
            raise Unavailable("bad_artifact", cause)
        if key not in self._loading:
            self._loading[key] = asyncio.create_task(self._load(key))
        return await asyncio.shield(self._loading[key])

    async def preload(self) -> None:
        """Loads published versions while there is room, so that no customer has to wait for one."""
        for slug, _, _, number in await self._database.read(store.published_catalogues):
            if self._preloaded.get(slug) != number and self.nbytes < self._settings.catalogue_cache // 2:
                self._preloaded[slug] = number
                with suppress(Unavailable):
                    await self.product(slug, number)

    async def _load(self, key: _Key) -> Product:
        try:
            slug, number = key
            stored = store.artifact if number >= 0 else preview_artifact
            artifact = await self._database.read(stored, slug, abs(number))
            product = await asyncio.to_thread(load_product, *key, artifact, self._settings)
        except Unavailable as error:
            self._damaged[key] = time.monotonic() + _RETRY_SECONDS, str(error)
            raise
        finally:
            del self._loading[key]
        self._damaged.pop(key, None)
        self._in_use[key] = product
        self._keep(key, product)
        return product

    def _keep(self, key: _Key, product: Product) -> None:
        if key[1] < 0:
            if product not in self._previews:
                self._previews.append(product)
            return
        if key in self._recent:
            self._recent.move_to_end(key)
            return
        self._recent[key] = product
        self.nbytes += product.nbytes
        while self.nbytes > self._settings.catalogue_cache and len(self._recent) > 1:
            self.nbytes -= self._recent.popitem(last=False)[1].nbytes
