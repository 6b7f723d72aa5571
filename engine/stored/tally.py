"""A plain diagram of the rules around wide numbers, which serves only to count them.

It is far too large to propagate on for each customer, but a count only reads it, and only what it can reach.
"""

from dataclasses import dataclass, field

import numpy as np

from engine.errors import Malformed
from engine.jit.struct import Ints
from engine.stored.plan import owners


def _none() -> Ints:
    return np.zeros(0, np.int32)


@dataclass(frozen=True, eq=False)
class Tally:
    """Node 0 is the terminal, children come first, and every path passes every level. It may be empty."""

    covered: Ints = field(default_factory=_none)  # the views whose diagrams it counts in their place
    level_view: Ints = field(default_factory=_none)
    node_level: Ints = field(default_factory=_none)
    first_arc: Ints = field(default_factory=_none)  # by node
    arc_low: Ints = field(default_factory=_none)
    arc_high: Ints = field(default_factory=_none)
    arc_child: Ints = field(default_factory=_none)

    @property
    def nbytes(self) -> int:
        return self.node_level.nbytes + self.first_arc.nbytes + 3 * self.arc_low.nbytes

    def validate(self, sizes: Ints) -> None:
        if not len(self.node_level):
            return
        try:
            source = owners(self.first_arc)
            size = sizes[self.level_view[self.node_level[source]]]
            sound = (
                len(self.first_arc) == len(self.node_level) + 1
                and self.first_arc[0] == 0
                and len(source) == len(self.arc_low) == len(self.arc_high) == len(self.arc_child)
                and min(map(np.min, vars(self).values())) >= 0
                and max(self.covered.max(), self.level_view.max()) < len(sizes)
                and (
                    (self.arc_low <= self.arc_high) & (self.arc_high < size) & (self.arc_child < source)
                ).all()
            )
        except (IndexError, ValueError):
            sound = False
        if not sound:
            raise Malformed("its tally does not fit its variables")
