"""One catalogue version, loaded and shared by all its customers."""

import copy
import threading
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from app.configuration.choices import Remove
from app.configuration.defaults import Defaults
from app.configuration.description import describe
from app.configuration.diagram import picture
from app.configuration.domains import Domains
from app.configuration.figures import figures
from app.configuration.names import Names
from app.configuration.price_list import PriceList
from app.configuration.shelf import Shelf
from app.configuration.texts import Texts
from app.refusals import Impossible, Invalid
from compiler.artifact import load
from compiler.assemble.markets import repriced
from compiler.catalogue.markets import in_market
from compiler.catalogue.outline import Outline
from engine.blame.clashing_rules import Blame
from engine.configurator import Configurator, Restriction

_BYTES_FOR_A_NAME = 1000  # measured: a variable or a value with its labels, and its place in the tables here
_SMALL = 200_000  # edges, or their worth in names: even the worst step then takes only milliseconds


class Product:
    """Immutable, and safe to use from any thread. Raises `ArtifactError` for a damaged artifact.

    As loaded, it is in its first market with everything available. `in_market` and `without` give others.
    """

    def __init__(
        self,
        artifact: bytes,
        *,
        dynamic_reduction: bool = False,
        step_seconds: float = 10.0,
        explain_seconds: float = 2.0,
        shelf: Shelf | None = None,
    ) -> None:
        self.artifact = load(artifact)
        self.outline, self.model = self.artifact.outline, self.artifact.model
        self.step_seconds, self.explain_seconds = step_seconds, explain_seconds
        self.shelf = shelf or Shelf()
        self._dynamic_reduction = dynamic_reduction
        self._blame: Blame | None = None
        self._blame_lock = threading.Lock()
        self.markets = [market.id for market in self.outline.markets]
        self.unavailable: tuple[Remove, ...] = ()
        self.nothing_left = False
        self._stocked: Product | None = None
        self._enter(self.markets[0] if self.markets else None)
        self.defaults = Defaults(self.outline, self.artifact.rules)
        self.required = _required(self.outline)
        names = sum(1 + len(variable.values) for variable in self.outline.variables)
        searches = not self.model.exact or self.model.circuit.searches
        self.small: bool = not searches and len(self.model.graph.source) + 10 * names < _SMALL
        self.nbytes: int = self.model.nbytes + len(artifact) + _BYTES_FOR_A_NAME * names
        self.nbytes *= len(self.markets) or 1

    def in_market(self, market: str | None) -> "Product":
        if market in (None, self.market):
            return self
        if market not in self.markets:
            known = f"It has {', '.join(self.markets)}." if self.markets else "It has no markets."
            raise Invalid("unknown_market", f"This version is not sold in that market. {known}")
        if market not in self._in_markets:
            twin = copy.copy(self)
            twin._enter(market)
            self._in_markets.setdefault(market, twin)
        return self._in_markets[market]

    def without(self, unavailable: Iterable[Remove]) -> "Product":
        """With these removals beneath all choices. Those of values that this version lacks mean nothing."""
        known: dict[str, dict[str, None]] = defaultdict(dict)
        for each in unavailable:
            for variable in self.names.meant_by(each.variable):
                known[variable] |= dict.fromkeys(self.names.known(variable, each.values))
        if not (removes := tuple([Remove(variable, tuple(ids)) for variable, ids in known.items() if ids])):
            return self
        twin = copy.copy(self)
        twin._stocked = copy.copy(self)  # a copy, so that a cache of twins does not keep this one alive
        twin.unavailable, twin.beneath = removes, [*self.beneath, *map(self.names.restriction, removes)]
        twin._begin()
        return twin

    @property
    def stocked(self) -> "Product":
        """The same with everything available."""
        return self._stocked or self

    def engine(self) -> Configurator:
        """A new engine with nothing chosen."""
        engine = Configurator(
            self.model, dynamic_reduction=self._dynamic_reduction, seconds=self.step_seconds
        )
        if self.nothing_left or (self.beneath and not engine.push(self.beneath)):
            lacking = [{"variable": each.variable, "values": each.values} for each in self.unavailable]
            raise Impossible("unavailable", "Nothing of this product is available now.", unavailable=lacking)
        return engine

    def blame(self) -> Blame:
        """Built on first use: most of the time, most versions are never asked why."""
        with self._blame_lock:
            if self._blame is None:
                outline, model = self.outline, self.model
                self._blame = Blame(model.cnf, outline.prices, outline.base_price, model.circuit)
            return self._blame

    def describe(self) -> dict[str, Any]:
        """All that a page needs to show the catalogue, but for `slug` and `version`."""
        return {"market": self.market, **self.shelf.addressed(describe(self.outline, self.artifact.rules))}

    def picture(self) -> dict[str, Any]:
        return picture(self.outline, self.engine())

    def _enter(self, market: str | None) -> None:
        self.market, self.beneath = market, list[Restriction]()  # what no choice and no repair can lift
        if market is not None:
            at = self.markets.index(market)
            self.outline = in_market(self.artifact.outline, self.artifact.outline.markets[at])
            self.model = repriced(self.artifact.model, self.outline)
            self.beneath = [Restriction(0, ((at, at),))]
        self._in_markets: dict[str | None, Product] = {}
        self._blame = None
        self.texts = Texts(self.outline)
        self.names = Names(self.outline, one_diagram=self.model.exact)
        self.price_list = PriceList(self.outline, self.model)
        self._begin()

    def _begin(self) -> None:
        try:
            start = self.engine()
        except Impossible:
            self.nothing_left = True
            return
        if empty := self.texts.left_empty(()):
            start.push(empty)
        self.domains = Domains(self.outline.variables, start)
        self.start_figures = figures(self.outline, start)


def _required(outline: Outline) -> dict[str, tuple[int, ...]]:
    """The variables and sets that a customer must decide, each with its members."""
    sets = {at: group for group in outline.groups if group.kind == "set" for at in group.members}
    return dict(
        (sets[at].id, sets[at].members) if at in sets else (each.id, (at,))
        for at, each in enumerate(outline.variables)
        if each.required
    )
