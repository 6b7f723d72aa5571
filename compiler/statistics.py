"""What the compiler chose, and what it cost."""

import heapq
from collections import Counter
from dataclasses import asdict
from decimal import Decimal
from typing import Any

import numpy as np

from compiler.catalogue import Catalogue
from compiler.catalogue.outline import EMPTY
from compiler.constraints import AtMostOne, Problem
from engine.configurator import Configurator, Restriction
from engine.runs import complement
from engine.stored.arrays import NONE
from engine.stored.cnf import ALWAYS
from engine.stored.model import Model

_COSTLY = 10


def statistics_of(catalogue: Catalogue, problem: Problem, model: Model) -> dict[str, Any]:
    graph, count = model.graph, _count(catalogue, model)
    return {
        "strategy": "one diagram" if model.exact else "several diagrams",
        "wide_rules": len({rule for rule, _ in model.circuit.rules} - {ALWAYS}),
        "variables": len(catalogue.outline.variables),
        "diagram_variables": len(model.plan.size),
        "rules": len(catalogue.rules),
        "diagrams": 1 if model.exact else len(graph.first_node) - 1,
        "all_different": len(model.distincts.first_member) - 1,
        "nodes": len(graph.node_layer),
        "and_nodes": int(np.count_nonzero(np.diff(graph.first_edge)[graph.node_layer == NONE] > 1)),
        "edges": len(graph.source),
        "count": None if count is None else f"{Decimal(count):f}",  # `str` refuses very long integers
        "costly_rules": _costly_rules(catalogue, problem, model),
    }


def _count(catalogue: Catalogue, model: Model) -> int | None:
    """A text does not add to it, even one that the diagram tells from an empty one for its price."""
    engine = Configurator(model)
    for at, variable in enumerate(catalogue.outline.variables):
        if variable.kind == "text" and variable.values[0] == EMPTY:
            engine.push([Restriction(at, complement(((1, 1),), variable.size))])
    return engine.count()


def _costly_rules(catalogue: Catalogue, problem: Problem, model: Model) -> list[dict[str, Any]]:
    """The nodes of each variable, shared evenly among the rules that mention it."""
    graph, views = model.graph, model.views.variable.tolist()
    layers = graph.node_layer[graph.node_layer != NONE]
    nodes = np.bincount(graph.layer_variable[layers], minlength=len(model.plan.size)).tolist()
    mentions = {
        (each.rule, views[variable])
        for each in problem.constraints
        for variable in ([v for v, _ in each.literals] if isinstance(each, AtMostOne) else each.variables)
        if each.rule != ALWAYS and variable < len(views)
    }
    sharers, shares = Counter(variable for _, variable in mentions), dict[int, float]()
    for rule, variable in sorted(mentions):
        shares[rule] = shares.get(rule, 0) + nodes[variable] / sharers[variable]
    cited = [
        (catalogue.rules[rule].citation, round(shares[rule]))
        for rule in heapq.nlargest(_COSTLY, shares, shares.__getitem__)
    ]
    return [
        {"id": rule.id, "location": rule.location and asdict(rule.location), "nodes": n}
        for rule, n in cited
        if n
    ]
