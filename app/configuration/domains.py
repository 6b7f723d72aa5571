"""The engine's domains in the author's names, at a cost that follows what changed."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from compiler.catalogue.outline import Variable
from engine.configurator import Configurator
from engine.runs import Runs, intersection

MASK_BITS = 64


class Offer(NamedTuple):
    """Named values and runs of steps, by variable. A conditional number is in both."""

    domains: dict[str, tuple[str, ...]]
    ranges: dict[str, list[tuple[str, str]]]

    def add(self, variable: Variable, domain: Runs, step_id: Callable[[int], str] | None = None) -> None:
        steps = variable.step_count
        if variable.values and variable.listed:
            named = (variable.values[max(low - steps, 0) : max(high + 1 - steps, 0)] for low, high in domain)
            self.domains[variable.id] = tuple([value.id for run in named for value in run])
        if steps:
            runs = intersection(domain, ((0, steps - 1),)) if variable.values else domain
            name = step_id or variable.value_id
            self.ranges[variable.id] = [(name(low), name(high)) for low, high in runs]


class Domains:
    """Reads plain variables, those with few values and no steps, from the engine's masks in bulk."""

    def __init__(self, variables: Sequence[Variable], start: Configurator) -> None:
        self._variables = variables
        self._plain = [each.kind in ("choice", "boolean") and each.size <= MASK_BITS for each in variables]
        self._others = [at for at, plain in enumerate(self._plain) if not plain]
        self._named = lru_cache(maxsize=1 << 14)(self._name)
        self._step_id = lru_cache(maxsize=1 << 12)(lambda at, step: variables[at].value_id(step))
        self._start_masks = start.masks().copy()
        self.start = self.of(start, range(len(variables)))

    def of(self, engine: Configurator, variables: Sequence[int]) -> Offer:
        offer = Offer({}, {})
        for at, mask in zip(variables, engine.masks().take(variables).tolist(), strict=True):
            if self._plain[at]:
                offer.domains[self._variables[at].id] = self._named(at, mask)
            else:
                offer.add(self._variables[at], engine.domain(at), partial(self._step_id, at))
        return offer

    def whole(self, engine: Configurator) -> Offer:
        count = len(self._variables)
        narrowed = np.flatnonzero(engine.masks()[:count] != self._start_masks[:count]).tolist()
        news = self.of(engine, list({*narrowed, *self._others}))
        return Offer(self.start.domains | news.domains, self.start.ranges | news.ranges)

    def undecided(self, engine: Configurator) -> list[bool]:
        """For each variable, whether it is left with more than one value."""
        masks = engine.masks()[: len(self._variables)]
        several: list[bool] = (np.bitwise_count(masks) > 1).tolist()
        for at in self._others:
            domain = engine.domain(at)
            several[at] = domain[0][0] != domain[-1][1] and self._variables[at].kind != "text"
        return several

    def _name(self, at: int, mask: int) -> tuple[str, ...]:
        return tuple([value.id for bit, value in enumerate(self._variables[at].values) if mask >> bit & 1])
