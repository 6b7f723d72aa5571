"""A model without diagrams, for asking about the circuit alone."""

from collections.abc import Sequence
from dataclasses import fields

import numpy as np

from engine.stored.arrays import NONE
from engine.stored.circuit import Circuit
from engine.stored.cnf import Cnf
from engine.stored.model import Model
from engine.stored.plan import Plan
from engine.stored.tally import Tally


def unconstrained(costs: Sequence[Sequence[int]], circuit: Circuit) -> Model:
    """A variable for each list of costs, and one edge that skips them all."""
    count, nothing = len(costs), np.zeros(0, np.int32)
    lists: dict[str, Sequence[int]] = {
        "size": list(map(len, costs)),
        "first_node": [1, 2],
        "first_layer": [0, count],
        "first_interval": [0, 1],
        "layer_variable": range(count),
        "first_label": [0] * (count + 1),
        "node_layer": [NONE, NONE],
        "node_scope": [0, 1],
        "first_edge": [0, 0, 1],
        "target": [0],
        "label": [NONE],
        "first_skip": [0, 1],
        "skips": [0],
        "interval_first": [0],
        "interval_last": [count - 1],
        "first_member": [0],
        "first_key": [0],
        "view_variable": range(count),
        "view_low": [NONE] * count,
        "view_high": [NONE] * count,
        "view_inside": [0] * count,
    }
    arrays = {
        each.name: np.array(lists.get(each.name, ()), np.int32)
        for each in fields(Plan)
        if each.name != "cost"
    }
    plan = Plan(cost=np.concatenate(costs, dtype=np.int64), **arrays)
    return Model(plan, Cnf(*[nothing] * len(fields(Cnf))), [0] * count, 0, circuit, Tally())
