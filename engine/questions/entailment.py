"""Entailment over several diagrams, where no count of the whole is known."""

import math
from itertools import pairwise

import numpy as np

from engine.questions.valid_domains import ValidDomains
from engine.runs import values_of
from engine.stepping.state import Engine
from engine.stepping.views import engine_domain
from engine.stored.model import Model


def is_entailed(model: Model, engine: Engine, valid: ValidDomains) -> bool:
    """Every constraint allows all combinations, and no two of the author's variables are tied together.

    A helper variable with several values makes this say no: it is sound, but not complete.
    """
    sizes, graph = engine.domains.size, model.graph
    seen = np.unique(model.views.variable[: model.authored])
    undecided = sizes[seen] > 1
    if valid.open_variables() != np.count_nonzero(undecided):
        return False
    if valid.combinations() != math.prod(sizes[seen][undecided].tolist()):
        return False
    by_layer = sizes[graph.layer_variable].tolist()
    layers = pairwise(graph.first_layer.tolist())
    for count, (first, end) in zip(valid.counter.counts(), layers, strict=True):
        if count != math.prod(by_layer[first:end]):
            return False
    return all(_keys_are_apart(model, engine, *members) for members in pairwise(model.distincts.first_member))


def _keys_are_apart(model: Model, engine: Engine, first: int, end: int) -> bool:
    distincts = model.distincts
    keys = [
        distincts.keys[distincts.first_key[member] + value]
        for member in range(first, end)
        for value in values_of(engine_domain(engine, distincts.member_variable[member]))
    ]
    return len(set(keys)) == len(keys)
