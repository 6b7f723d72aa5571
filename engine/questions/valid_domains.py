"""What is read off an engine after a step, each at the cost of what the step changed."""

import copy
import math
from typing import Self

import numpy as np
from numpy.typing import NDArray

from engine.jit.decorators import compiled
from engine.jit.worklist import worklist
from engine.questions.counter import Counter
from engine.questions.domain_masks import Report, refresh, take_changes
from engine.runs import Runs
from engine.stepping.state import Engine
from engine.stepping.views import engine_domain, runs_of_mask
from engine.stored.model import Model


class ValidDomains:
    def __init__(self, model: Model, engine: Engine) -> None:
        self._model, self._engine = model, engine
        self._report = Report(
            masks=np.zeros(len(model.views.variable), np.int64),
            told=np.zeros(model.authored, np.int64),
            sizes=np.zeros(model.authored, np.int32),
            moved=worklist(model.authored),
            authored=model.authored,
            undecided=0,
        )
        self._masks, self._refresh = self._report.masks.view(np.uint64), compiled(refresh)
        self._wide = frozenset(np.flatnonzero(np.diff(model.first_value) > 64).tolist())
        self._told: dict[int, Runs] = {}  # of the wide views
        self.counter = Counter(engine)

    def copy_for(self, engine: Engine) -> Self:
        twin = copy.copy(self)
        twin._engine, twin._report = engine, self._report.copy(moved=self._report.moved.copy())
        twin._masks = twin._report.masks.view(np.uint64)
        twin._told, twin.counter = self._told.copy(), self.counter.copy_for(engine)
        return twin

    @property
    def nbytes(self) -> int:
        return self._report.nbytes + self._report.moved.nbytes + self.counter.nbytes

    def masks(self) -> NDArray[np.uint64]:
        self._refresh(self._engine, self._report)
        return self._masks

    def domain(self, view: int) -> Runs:
        if view in self._wide:
            return engine_domain(self._engine, self._model.view_table[view][0])
        return runs_of_mask(self.masks().item(view))

    def changes(self) -> list[int]:
        changed: list[int] = compiled(take_changes)(self._engine, self._report).tolist()
        for view in self._wide.intersection(changed):
            before, self._told[view] = self._told.get(view), self.domain(view)
            if before == self._told[view]:
                changed.remove(view)
        changed.sort()
        return changed

    def open_variables(self) -> int:
        """How many of the author's variables still have a choice of values."""
        self._refresh(self._engine, self._report)
        return self._report.undecided

    def combinations(self) -> int:
        """The product of the author's domain sizes."""
        self._refresh(self._engine, self._report)
        sizes, repeats = np.unique(self._report.sizes, return_counts=True)
        return math.prod(map(pow, sizes.tolist(), repeats.tolist()))
