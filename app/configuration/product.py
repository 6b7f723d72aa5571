"""One catalogue version, loaded and shared by all its customers."""

import threading
from typing import Any

from app.configuration.defaults import Defaults
from app.configuration.description import describe
from app.configuration.diagram import picture
from app.configuration.domains import Domains
from app.configuration.figures import figures
from app.configuration.names import Names
from app.configuration.price_list import PriceList
from app.configuration.texts import Texts
from compiler.artifact import load
from compiler.catalogue.outline import Outline
from engine.blame.clashing_rules import Blame
from engine.configurator import Configurator

_BYTES_FOR_A_NAME = 1000  # measured: a variable or a value with its labels, and its place in the tables here
_SMALL = 200_000  # edges, or their worth in names: even the worst step then takes only milliseconds


class Product:
    """Immutable, and safe to use from any thread. Raises `ArtifactError` for a damaged artifact."""

    def __init__(
        self,
        artifact: bytes,
        *,
        dynamic_reduction: bool = False,
        step_seconds: float = 10.0,
        explain_seconds: float = 2.0,
    ) -> None:
        self.artifact = load(artifact)
        self.outline, self.model = self.artifact.outline, self.artifact.model
        self.step_seconds, self.explain_seconds = step_seconds, explain_seconds
        self._dynamic_reduction = dynamic_reduction
        self._blame: Blame | None = None
        self._blame_lock = threading.Lock()

        self.texts = Texts(self.outline)
        start = self.engine()
        if empty := self.texts.left_empty(()):
            start.push(empty)
        self.names = Names(self.outline, one_diagram=self.model.exact)
        self.domains = Domains(self.outline.variables, start)
        self.price_list = PriceList(self.outline, self.model)
        self.start_figures = figures(self.outline, start)
        self.defaults = Defaults(self.outline, self.artifact.rules)
        self.required = _required(self.outline)
        names = sum(1 + len(variable.values) for variable in self.outline.variables)
        searches = not self.model.exact or self.model.circuit.searches
        self.small: bool = not searches and len(self.model.graph.source) + 10 * names < _SMALL
        self.nbytes: int = self.model.nbytes + len(artifact) + _BYTES_FOR_A_NAME * names

    def engine(self) -> Configurator:
        """A new engine with nothing chosen."""
        return Configurator(self.model, dynamic_reduction=self._dynamic_reduction, seconds=self.step_seconds)

    def blame(self) -> Blame:
        """Built on first use: most of the time, most versions are never asked why."""
        with self._blame_lock:
            if self._blame is None:
                outline, model = self.outline, self.model
                self._blame = Blame(model.cnf, outline.prices, outline.base_price, model.circuit)
            return self._blame

    def describe(self) -> dict[str, Any]:
        """All that a page needs to show the catalogue, but for `slug` and `version`."""
        return describe(self.outline, self.artifact.rules)

    def picture(self) -> dict[str, Any]:
        return picture(self.outline, self.engine())


def _required(outline: Outline) -> dict[str, tuple[int, ...]]:
    """The variables and sets that a customer must decide, each with its members."""
    sets = {at: group for group in outline.groups if group.kind == "set" for at in group.members}
    return dict(
        (sets[at].id, sets[at].members) if at in sets else (each.id, (at,))
        for at, each in enumerate(outline.variables)
        if each.required
    )
