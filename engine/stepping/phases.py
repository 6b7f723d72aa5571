"""What Python asks of an engine at each step."""

from engine.errors import Misuse
from engine.jit.decorators import inline, kernel
from engine.jit.struct import Ints
from engine.jit.worklist import add
from engine.stepping.backtrack import backtrack, checkpoint
from engine.stepping.domains import keep, mark_changed, remove
from engine.stepping.edges import count_edge
from engine.stepping.node_hashes import hash_edge
from engine.stepping.remove_edge import propagate
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@kernel
def bring_to_life(engine: Engine) -> None:
    """Counts every edge of a new engine, and leaves all to be looked at in its first phase."""
    for edge in range(len(engine.graph.source)):
        count_edge(engine, edge, 1)
        if engine.reduction.on:
            hash_edge(engine, edge, 1)
    for layer, variable in enumerate(engine.graph.layer_variable):
        add(engine.weakened, layer)
        add(engine.narrowed, variable)
        add(engine.uncounted, engine.graph.layer_diagram[layer])
        mark_changed(engine, variable)


@kernel
def open_phase(engine: Engine, removals: Ints) -> int:
    """Removes runs (variable, low, high) of values. Returns the checkpoint before, or NONE on a conflict."""
    mark = checkpoint(engine)
    for position in range(0, len(removals), 3):
        remove(engine, removals[position], removals[position + 1], removals[position + 2])
    return _settled(engine, mark)


@kernel
def open_phase_within(engine: Engine, view: int, low: int, high: int) -> int:
    """The same for the usual step, which keeps one run of a view's values and so needs no array."""
    views = engine.views
    if not 0 <= view < len(views.variable):
        raise Misuse("there is no such variable")
    if not 0 <= low <= high < views.first_value[view + 1] - views.first_value[view]:
        raise Misuse("the variable has no such values")
    mark = checkpoint(engine)
    keep_view(engine, view, low, high)
    return _settled(engine, mark)


@inline
def keep_view(engine: Engine, view: int, low: int, high: int) -> None:
    views = engine.views
    if views.low[view] == NONE:
        keep(engine, views.variable[view], low, high)
    elif low == high == views.inside[view]:
        keep(engine, views.variable[view], views.low[view], views.high[view])
    elif low == high:
        remove(engine, views.variable[view], views.low[view], views.high[view])


@inline
def _settled(engine: Engine, mark: int) -> int:
    if propagate(engine):
        return mark
    backtrack(engine, mark)
    return NONE


@kernel
def close_phase(engine: Engine, mark: int) -> None:
    backtrack(engine, mark)
