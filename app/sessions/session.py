"""What one process remembers of a session. All of it can be rebuilt from the log."""

from collections.abc import Collection
from typing import Any, NamedTuple

from app.configuration.configuration import Configuration, Conflict
from app.configuration.product import Product
from app.configuration.state import Extra, start_state, state
from app.configuration.stranded import stranded_state
from app.sessions.history import Entry, History
from app.sessions.store import Snapshot

# Measured, and rounded up for what the allocator wastes.
_SESSION_BYTES = 1_000
_ENGINE_OBJECT_BYTES = 12_000
_ENTRY_BYTES = 800
_CHOICE_BYTES = 200


class View(NamedTuple):
    """How a client wants a state shown."""

    extras: Collection[Extra] = ()
    delta: bool = False


class Session:
    """For one request at a time. The engine lags or leads the history freely, and is moved when needed."""

    def __init__(self, id: str, snapshot: Snapshot, used_at: int) -> None:
        self.id, self.catalogue, self.used_at = id, snapshot.catalogue, used_at
        self.market = snapshot.market
        self.answered: tuple[int, object] | None = None  # the last revision made here, and in which period
        self.history = History.beginning(snapshot.version, snapshot.choices)
        self.keys: dict[str | None, int] = {}  # the revision that each idempotency key made
        self.configuration: Configuration | None = None
        self._engine_bytes = 0

    @property
    def snapshot(self) -> Snapshot:
        return Snapshot(self.catalogue, self.history.version, self.history.choices, self.market)

    @property
    def nbytes(self) -> int:
        logged = _ENTRY_BYTES * self.history.revision + _CHOICE_BYTES * self.history.weight
        return _SESSION_BYTES + logged + (self._engine_bytes if self.configuration else 0)

    def record(self, entry: Entry, history: History | None = None) -> None:
        """`history` is what the entry leads to, if the caller has worked that out."""
        self.history = history or self.history.then(entry)
        if entry.key is not None:
            self.keys[entry.key] = self.history.revision

    def current(self, product: Product) -> Configuration:
        configuration = self._configuration_on(product)
        configuration.move(self.history.choices)
        return configuration

    def state(self, product: Product, view: View) -> dict[str, Any]:
        """Raises `Conflict` if the choices are impossible."""
        heading = self._heading(self.history, product)
        if product.nothing_left:
            raise Conflict(product, self.history.choices)
        if not self.history.choices and not view.extras:
            return heading | start_state(product)
        return heading | state(self.current(product), view.extras)

    def stranded(self, history: History, product: Product, view: View) -> dict[str, Any]:
        """The state of choices that may need something unavailable."""
        return self._heading(history, product) | stranded_state(product, history.choices, view.extras)

    def preview(self, entry: Entry, after: History, product: Product, view: View) -> dict[str, Any]:
        """The answer to an action that is not recorded yet. `product` is the version that it leads to."""
        standing = after.choices[: len(after.choices) - len(entry.add)]
        if product.nothing_left:
            raise Conflict(product, standing, entry.add)
        configuration = self._configuration_on(product)
        delta = view.delta and after.version == self.history.version
        if delta := delta and configuration.try_move(self.history.choices):
            configuration.engine.changes()
        if not configuration.try_move(after.choices):
            raise Conflict(product, standing, entry.add)
        only = configuration.engine.changes() if delta else None
        return {**self._heading(after, product), **state(configuration, view.extras, only), **entry.remarks}

    def _configuration_on(self, product: Product) -> Configuration:
        if self.configuration is None or self.configuration.product is not product:
            self.configuration = Configuration(product)
            self._engine_bytes = _ENGINE_OBJECT_BYTES + self.configuration.engine.nbytes * 11 // 10
        return self.configuration

    def _heading(self, history: History, product: Product) -> dict[str, Any]:
        return {
            "id": self.id,
            "revision": history.revision,
            "catalogue": self.catalogue,
            "version": history.version,
            **({"market": product.market} if product.market else {}),
            **({"unavailable": ()} if product.unavailable else {}),
            "can_undo": bool(history.done),
            "can_redo": bool(history.undone),
        }
