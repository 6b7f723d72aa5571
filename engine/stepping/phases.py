"""What Python asks of an engine at each step."""

from engine.errors import Misuse
from engine.kernels.domains import mark_changed, remove
from engine.kernels.edges import count_edge
from engine.kernels.jit import inline, kernel
from engine.kernels.propagation import backtrack, checkpoint, propagate
from engine.kernels.signatures import hash_edge
from engine.kernels.struct import Ints
from engine.kernels.tables import NONE, Engine
from engine.kernels.views import keep_view
from engine.kernels.worklist import add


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
def _settled(engine: Engine, mark: int) -> int:
    if propagate(engine):
        return mark
    backtrack(engine, mark)
    return NONE


@kernel
def close_phase(engine: Engine, mark: int) -> None:
    backtrack(engine, mark)
