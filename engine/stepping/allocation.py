"""Allocates what one session owns."""

import numpy as np

from engine.errors import Malformed
from engine.jit.struct import Ints, Longs, Struct
from engine.jit.worklist import worklist
from engine.stepping.nogoods import KEPT
from engine.stepping.phases import bring_to_life, open_phase
from engine.stepping.state import Domains, Engine, Live, Matching, Nogoods, Reduction
from engine.stored.arrays import NONE
from engine.stored.model import Model, starts_of

_IMMUTABLE = ("shared", "variables", "graph", "distincts", "views")


def new_engine(model: Model, reducing: bool) -> Engine:
    """With full domains and no edge counted: see `phases.bring_to_life`."""
    graph, variables = model.graph, len(model.variables.size)
    nodes, edges = len(graph.node_layer), len(graph.source)
    live = Live(
        alive=np.ones(edges, np.bool_),
        children=_ints(nodes),
        parents=_ints(nodes),
        support=_ints(len(graph.label_low)),
        skipping=_ints(len(graph.interval_first)),
        cover=_ints(len(graph.layer_variable)),
        trail=_ints(edges + 1 + 2 * nodes * reducing),
        top=0,
        head=0,
        deaths=0,
    )
    live.children[0] = live.parents[0] = live.parents[graph.first_node[1:] - 1] = 1
    return Engine(
        shared=int(not model.exact),
        variables=model.variables,
        graph=graph,
        distincts=model.distincts,
        views=model.views,
        domains=_domains(model),
        live=live,
        reduction=_reduction(model, reducing),
        matching=_matching(model),
        nogoods=_nogoods(model),
        narrowed=worklist(variables),
        weakened=worklist(len(graph.layer_variable)),
        unmatched=worklist(len(model.distincts.first_member) - 1),
        unweighed=worklist(variables * reducing),
        unreported=worklist(variables),
        uncounted=worklist(len(graph.first_node) - 1),
    )


def fresh_engine(model: Model, reducing: bool = False) -> Engine:
    """With the domains in which sessions begin."""
    engine = new_engine(model, reducing)
    bring_to_life(engine)
    if open_phase(engine, model.plan.dead) == NONE:
        raise Malformed("it has no solution")
    return engine


def copy_engine(engine: Engine) -> Engine:
    """Parts that are switched off never change, and are shared."""
    return engine.copy(**{name: getattr(engine, name).copy() for name in _owned(engine)})


def owned_bytes(engine: Engine) -> int:
    parts: list[Struct] = [getattr(engine, name) for name in _owned(engine)]
    return sum(part.nbytes for part in parts)


def _owned(engine: Engine) -> list[str]:
    idle = set(_IMMUTABLE)
    if not engine.reduction.on:
        idle |= {"reduction", "unweighed"}
    if not len(engine.matching.value):
        idle |= {"matching", "unmatched"}
    if not engine.shared:
        idle.add("nogoods")
    return [name for name in engine.fields() if name not in idle]


def _ints(length: int, fill: int = 0) -> Ints:
    return np.full(length, fill, np.int32) if fill else np.zeros(length, np.int32)


def _longs(length: int) -> Longs:
    return np.zeros(length, np.int64)


def _domains(model: Model) -> Domains:
    size = model.variables.size
    words = np.full(len(model.variables.word_variable), -1, np.int64)
    words[model.variables.first_word[1:] - 1] = ~(np.int64(-2) << (size - 1) % 64)
    values = len(model.variables.cost)
    return Domains(words=words, size=size.copy(), trail_word=_ints(values), trail_bits=_longs(values), top=0)


def _reduction(model: Model, on: bool) -> Reduction:
    graph = model.graph
    nodes = len(graph.node_layer) * on
    return Reduction(
        on=int(on),
        name=np.arange(nodes, dtype=np.int32),
        holder=np.arange(nodes, dtype=np.int32),
        bulk=np.diff(graph.first_parent)[:nodes] + 1,
        ring=np.arange(nodes, dtype=np.int32),
        heir=_ints(nodes, NONE),
        kept=_ints(nodes, NONE),
        lost_name=_ints(nodes, NONE),
        weight=_longs(len(graph.label_low) * on),
        domain_weight=_longs(len(graph.layer_variable) * on),
        covered=_longs(nodes),
        hash=_longs(nodes),
        names=_longs(nodes),
        dirty=_longs((nodes + 63) // 64),
        cursor=0,
        bucket=_ints((2 << nodes.bit_length()) * on, NONE),
        filed=_ints(2 * nodes, NONE),
        after=_ints(2 * nodes),
        before=_ints(2 * nodes),
        sums=_longs((int(model.variables.size.max()) + 1) * on),
        seen=_ints(nodes),
        work=0,
    )


def _matching(model: Model) -> Matching:
    members = len(model.distincts.member_variable)
    widest = int(np.diff(model.distincts.first_member).max(initial=0))
    return Matching(
        value=_ints(members, NONE),
        owner=_ints(int(model.distincts.keys.max(initial=-1)) + 1),
        queue=_ints(widest + 1),
        taker=_ints(members),
        taken=_ints(members),
        reach=_longs(widest * (widest // 64 + 1)),
    )


def _nogoods(model: Model) -> Nogoods:
    if model.exact:
        return Nogoods(recorded=_ints(0), first_word=_ints(0), words=_longs(0), hits=0)
    first_word = starts_of(np.diff(model.variables.first_word)[model.graph.layer_variable])
    recorded = _ints(len(model.graph.first_node) - 1)
    return Nogoods(recorded=recorded, first_word=first_word, words=_longs(KEPT * first_word[-1]), hits=0)
