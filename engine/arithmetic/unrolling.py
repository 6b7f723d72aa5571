"""Builds the tally: gives the variables their values in turn, and shares nodes where the same is left."""

import math
from collections.abc import Sequence

import numpy as np

from engine.arithmetic.box import Box
from engine.arithmetic.intervals import operand, operand_range
from engine.arithmetic.narrowing import narrow, restore_point, save_point, spread
from engine.arithmetic.new_box import laid_out, new_box
from engine.arithmetic.rewiring import Rewired
from engine.arithmetic.scanning import offered
from engine.arithmetic.splitting import fill
from engine.arithmetic.survey import survey
from engine.jit.bits import scramble
from engine.jit.decorators import compiled, inline, kernel, routine
from engine.jit.struct import Ints, Longs, Struct
from engine.stepping.allocation import fresh_engine
from engine.stepping.backtrack import checkpoint
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import CHOICE, LINEAR, Circuit, cone
from engine.stored.tally import Tally
from engine.stored.unconstrained import unconstrained

_MOST_ARCS = 1_000_000  # which a count reads in a few milliseconds
_SLOTS = 1 << 21
_MOST_PATHS = 2**1000  # for a float
_UNSEEN = -2


class Unrolling(Struct):
    order: Ints  # the input gates
    slots: Longs  # a hash table of (one half of a key, its other half, the node)
    entries: int
    key: Longs  # by level: the slot of the node that is being built
    mark: Longs
    top: Longs
    value: Longs  # the run that is being tried
    last: Longs
    whole: Longs  # its number no longer matters, so that one run does
    begun: Longs  # where its arcs begin in `pending`
    pending: Ints  # (low, high, child)
    waiting: int
    node_level: Ints
    first_arc: Ints
    arcs: Ints
    nodes: int


def tally_of(
    sizes: Sequence[int], circuit: Circuit, order: Sequence[int], covered: Sequence[int], effort: int
) -> Tally:
    """Of the circuit's rules, over these of its inputs in order. Empty if it needs more gates looked at."""
    if math.prod(sizes[view] for view in order) > _MOST_PATHS:
        return Tally()
    model = unconstrained([[0] * size for size in sizes], circuit)
    rewired, depth = Rewired(model), len(order) + 1
    gates = laid_out(model, rewired)
    inputs, rules = gates.input_of[list(order)], [rewired.place[gate] for _, gate in circuit.rules]
    work = Unrolling(
        order=inputs,
        slots=np.zeros(3 * _SLOTS, np.int64),
        entries=0,
        **{
            name: np.zeros(depth, np.int64)
            for name in ("key", "mark", "top", "value", "last", "whole", "begun")
        },
        pending=np.empty(3 * sum(sizes), np.int32),
        waiting=0,
        node_level=np.zeros(_MOST_ARCS + 1, np.int32),
        first_arc=np.zeros(_MOST_ARCS + 2, np.int32),
        arcs=np.empty(3 * _MOST_ARCS, np.int32),
        nodes=1,
    )
    box, active = new_box(model, gates), cone(rewired.wiring.gates, [*rules, *inputs.tolist()])
    box.patience = effort // len(active)
    demands = np.array([(gate, 1, 1) for gate in rules], np.int64).ravel()
    if not compiled(unroll)(fresh_engine(model), box, np.array(active, np.int64), demands, work):
        return Tally()
    first_arc = work.first_arc[: work.nodes + 1].copy()
    low, high, child = work.arcs[: 3 * first_arc[-1]].reshape(-1, 3).T.copy()
    levels = np.array(order, np.int32), work.node_level[: work.nodes].copy()
    return Tally(np.array(covered, np.int32), *levels, first_arc, low, high, child)


@kernel
def unroll(engine: Engine, box: Box, active: Longs, demands: Longs, work: Unrolling) -> bool:
    """False if the patience or the room ends, or there is no solution. The root is the last node."""
    if not fill(engine, box, active, demands) or _enter(engine, box, work, 0) != _UNSEEN:
        return False
    level = 0
    while box.patience > 0 and 2 * work.entries < _SLOTS:
        gate, low = work.order[level], work.value[level]
        if low <= box.high[gate]:
            high = box.high[gate] if work.whole[level] else low
            child = NONE
            if narrow(engine, box, gate, low, high) and spread(engine, box):
                child = _enter(engine, box, work, level + 1)
            work.last[level] = high
            if child == _UNSEEN:
                level += 1
                continue
        else:
            child = _finish(work, level)
            level -= 1
            if level < 0 or child == _UNSEEN:
                return child >= 0
        restore_point(engine, box, work.mark[level], work.top[level])
        _add_arc(work, level, child)
        work.value[level] = offered(engine, box.gates.constant[work.order[level]], work.last[level] + 1, 1)
    return False


@routine
def _enter(engine: Engine, box: Box, work: Unrolling, level: int) -> int:
    """The node for what is left, NONE if that is nothing, or _UNSEEN once its building has begun."""
    box.patience -= 1
    if not survey(engine, box):
        return NONE
    if level == len(work.order):
        return 0
    one, other = _residue(engine, box, work, level)
    slot = one & (_SLOTS - 1)
    while work.slots[3 * slot] and (work.slots[3 * slot] != one or work.slots[3 * slot + 1] != other):
        slot = (slot + 1) & (_SLOTS - 1)
    if work.slots[3 * slot]:
        return int(work.slots[3 * slot + 2])
    work.slots[3 * slot], work.slots[3 * slot + 1], work.key[level] = one, other, slot
    work.entries += 1
    gate = work.order[level]
    work.mark[level], work.top[level] = checkpoint(engine), save_point(box)
    work.value[level], work.begun[level] = box.low[gate], work.waiting
    work.whole[level] = box.gates.coarse[gate] and not box.relevant[gate]
    return _UNSEEN


@inline
def _mixed(key: tuple[int, int], number: int) -> tuple[int, int]:
    return scramble(key[0] + number + 1), scramble((key[1] ^ number) + key[0])


@inline
def _residue(engine: Engine, box: Box, work: Unrolling, level: int) -> tuple[int, int]:
    """128 bits for the later variables' values, the relevant gates, and what is fixed beside those."""
    gates, key = box.gates, (level, 0)
    for later in range(level, len(work.order)):
        gate, variable = work.order[later], gates.constant[work.order[later]]
        key = _mixed(key, box.low[gate] << 32 | box.high[gate])
        if not gates.coarse[gate]:
            for word in range(
                engine.variables.first_word[variable], engine.variables.first_word[variable + 1]
            ):
                key = _mixed(key, engine.domains.words[word])
    for position in range(box.size):
        gate = box.active[position]
        if box.relevant[gate]:
            key, fixed = _mixed(key, gate), 0
            for at in operand_range(gates, gate):
                x = gates.operands[at]
                if box.reach_low[x] == box.reach_high[x]:
                    if gates.kind[gate] == LINEAR:
                        fixed += gates.factors[at] * box.reach_low[x]
                    else:
                        key = _mixed(_mixed(key, at), box.reach_low[x])
            if gates.kind[gate] == CHOICE:
                fixed = box.low[operand(gates, gate, 0)] + box.high[operand(gates, gate, 0)]
            key = _mixed(key, fixed)
    return key[0] | 1 << 62, key[1]


@inline
def _add_arc(work: Unrolling, level: int, child: int) -> None:
    pending, end = work.pending, work.waiting
    if end > work.begun[level] and pending[end - 1] == child and pending[end - 2] + 1 == work.value[level]:
        pending[end - 2] = work.last[level]
    elif child != NONE:
        pending[end], pending[end + 1], pending[end + 2] = work.value[level], work.last[level], child
        work.waiting += 3


@inline
def _finish(work: Unrolling, level: int) -> int:
    """Makes a node of the level's arcs. _UNSEEN if there is no room."""
    begun, end, node = work.begun[level], 3 * work.first_arc[work.nodes], NONE
    if end + work.waiting - begun > len(work.arcs):
        return _UNSEEN
    if work.waiting > begun:
        for at in range(begun, work.waiting):
            work.arcs[end + at - begun] = work.pending[at]
        node, work.nodes = work.nodes, work.nodes + 1
        work.node_level[node], work.first_arc[node + 1] = level, (end + work.waiting - begun) // 3
    work.slots[3 * work.key[level] + 2], work.waiting = node, begun
    return node
