"""What is read off an engine after a step, each at the cost of what the step changed."""

import copy
import math
from typing import Self

import numpy as np

from engine.kernels.counting import count_changed
from engine.kernels.steps import report
from engine.kernels.struct import Longs
from engine.kernels.tables import NONE, Engine
from engine.model import Model
from engine.runs import Runs
from engine.views import engine_domain, runs_of_mask


class Readings:
    def __init__(self, model: Model, engine: Engine) -> None:
        self._model, self._engine = model, engine
        views = len(model.views.variable)
        self._masks = np.zeros(views, np.int64)
        self._sizes = np.zeros(views, np.int32)
        self._told: dict[int, int] = {}  # masks as of the last `changes`, of the views that moved since
        self._told_wide: dict[int, Runs] = {}  # the domains then, of views too wide for a mask
        self._counts = [1] * (len(model.graph.first_node) - 1)  # by diagram
        self._count = 1
        self.stale = True

    def copy_for(self, engine: Engine) -> Self:
        twin = copy.copy(self)
        twin._engine, twin._masks, twin._sizes = engine, self._masks.copy(), self._sizes.copy()
        twin._told, twin._told_wide, twin._counts = {}, self._told_wide.copy(), self._counts.copy()
        return twin

    @property
    def nbytes(self) -> int:
        return self._masks.nbytes + self._sizes.nbytes + 8 * len(self._counts)

    def masks(self) -> Longs:
        if self.stale:
            self.stale = False
            moved = report(self._engine, self._masks, self._sizes).tolist()
            self._told = dict(zip(moved[::2], moved[1::2], strict=True)) | self._told
        return self._masks

    def domain(self, view: int) -> Runs:
        variable, size, low, _, _ = self._model.view_table[view]
        if low == NONE and size > 64:
            return engine_domain(self._engine, variable)
        return runs_of_mask(self.masks().item(view))

    def changes(self) -> list[int]:
        mask_of, table, authored = self.masks().item, self._model.view_table, self._model.authored
        changed = []
        for view, told in self._told.items():
            if table[view][1] > 64 and table[view][2] == NONE:
                before, self._told_wide[view] = self._told_wide.get(view), self.domain(view)
                if before != self._told_wide[view] and view < authored:
                    changed.append(view)
            elif told != mask_of(view) and view < authored:
                changed.append(view)
        self._told = {}
        return sorted(changed)

    def open_variables(self) -> int:
        """How many of the author's variables still have a choice of values."""
        self.masks()
        return int(np.count_nonzero(self._sizes[: self._model.authored] > 1))

    def combinations(self) -> int:
        """The product of the author's domain sizes."""
        self.masks()
        sizes, repeats = np.unique(self._sizes[: self._model.authored], return_counts=True)
        return math.prod(map(pow, sizes.tolist(), repeats.tolist()))

    def counts(self) -> list[int]:
        """The solutions of each diagram on its own."""
        self.count()
        return self._counts

    def count(self) -> int:
        """The product of those."""
        if self._engine.uncounted.size:
            ends, limbs = count_changed(self._engine)
            digits, start, before, after = limbs.astype("<u4").tobytes(), 0, 1, 1
            for diagram, end in ends.reshape(-1, 2).tolist():
                before *= self._counts[diagram]
                self._counts[diagram] = int.from_bytes(digits[4 * start : 4 * end], "little")
                after, start = after * self._counts[diagram], end
            self._count = self._count // before * after
        return self._count
