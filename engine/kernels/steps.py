"""What Python asks of an engine at each step."""

from engine.kernels.domains import remove
from engine.kernels.edges import count_edge
from engine.kernels.jit import kernel
from engine.kernels.propagation import backtrack, checkpoint, propagate
from engine.kernels.signatures import hash_edge
from engine.kernels.struct import Ints
from engine.kernels.tables import NONE, Engine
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
        add(engine.unreported, variable)
        add(engine.uncounted, engine.graph.layer_diagram[layer])


@kernel
def open_phase(engine: Engine, removals: Ints) -> int:
    """Removes runs (variable, low, high) of values. Returns the checkpoint before, or NONE on a conflict."""
    mark = checkpoint(engine)
    for position in range(0, len(removals), 3):
        remove(engine, removals[position], removals[position + 1], removals[position + 2])
    if propagate(engine):
        return mark
    backtrack(engine, mark)
    return NONE


@kernel
def close_phase(engine: Engine, mark: int) -> None:
    backtrack(engine, mark)
