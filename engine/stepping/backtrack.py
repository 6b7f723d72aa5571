"""The paper's Backtrack."""

from engine.jit.decorators import inline, routine
from engine.jit.worklist import clear
from engine.stepping.domains import restore
from engine.stepping.edges import count_edge
from engine.stepping.node_hashes import file, hash_edge, weigh_all
from engine.stepping.reduction import RELEASED, hold, next_dirty, unfold
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@inline
def checkpoint(engine: Engine) -> int:
    """The heights of both trails, for `backtrack`."""
    return engine.live.top << 32 | engine.domains.top


@inline
def removals_at(mark: int) -> int:
    return mark & 0xFFFFFFFF


@routine
def backtrack(engine: Engine, mark: int) -> None:
    """Returns to a checkpoint, by walking both trails backwards."""
    live = engine.live
    while live.top > mark >> 32:
        live.top -= 1
        entry = live.trail[live.top]
        if entry >= 0:
            live.alive[entry] = True
            count_edge(engine, entry, 1)
            if engine.reduction.on:
                hash_edge(engine, entry, 1)
        elif ~entry & 1 == RELEASED:
            hold(engine, ~entry >> 1, 1, False)
        else:
            unfold(engine, ~entry >> 1)
    live.head = live.top
    restore(engine, removals_at(mark))
    clear(engine.narrowed)
    clear(engine.weakened)
    clear(engine.unmatched)
    if engine.reduction.on:
        weigh_all(engine)
        node = next_dirty(engine)
        while node != NONE:
            file(engine, node)
            node = next_dirty(engine)
