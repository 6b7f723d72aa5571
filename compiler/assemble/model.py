"""Puts diagrams, views and prices together as the engine's model."""

from collections.abc import Sequence

import numpy as np

from compiler.assemble.flat_arrays import Layout
from compiler.catalogue.outline import Outline
from compiler.constraints import Problem
from compiler.diagnostics import CatalogueError, Diagnostic
from compiler.simplify.rewriting import Simplified
from compiler.table import Built
from engine.arithmetic.unrolling import tally_of
from engine.jit.struct import Longs
from engine.stored.cnf import Cnf
from engine.stored.model import Model, starts_of
from engine.stored.plan import Plan
from engine.stored.tally import Tally

# An author waits for a tally even where it fails. So it gets all this only where no formula keeps a
# catalogue from compiling in release 0.1.0, whose counts must stay.
_TALLY_EFFORT = 150_000_000
_MOST_MONEY = 2**52  # minor units; the engine adds them in floating point, which is exact up to there


def assemble(
    outline: Outline,
    simplified: Simplified,
    diagrams: Sequence[Built],
    cnf: Cnf,
    problem: Problem,
    wildcard_edges: bool,
) -> Model:
    layout, sizes = Layout(wildcard_edges), simplified.sizes
    for diagram in diagrams:
        layout.add(diagram)
    views = simplified.views[: len(outline.variables) + len(outline.charges)]
    tallied, effort = problem.tallied, _TALLY_EFFORT // (10 if problem.circuit.formulas else 1)
    tally = (
        tally_of(outline.sizes(), tallied.circuit, tallied.order, tallied.covered, effort)
        if tallied
        else Tally()
    )
    free = set(simplified.views[:, 0].tolist()).difference(layout.layer_variable)
    covered = {variable for variable in views[tally.covered, 0].tolist() if sizes[variable] > 1}
    layout.add_free(sorted(free - covered), sizes)
    layout.add_free(sorted(free & covered), sizes)  # apart, as the tally counts in place of whole diagrams
    number = {variable: place for place, variable in enumerate(dict.fromkeys(layout.layer_variable))}
    views = np.column_stack(([number[variable] for variable in views[:, 0].tolist()], views[:, 1:]))
    size = [sizes[variable] for variable in number]
    distincts = simplified.distincts
    lists = {
        "layer_variable": [number[variable] for variable in layout.layer_variable],
        "size": size,
        "first_member": starts_of(np.array([len(each.variables) for each in distincts])),
        "member_variable": [number[variable] for each in distincts for variable in each.variables],
        "first_key": starts_of(np.array([len(row) for each in distincts for row in each.keys])),
        "keys": [key for each in distincts for row in each.keys for key in row],
        "view_variable": views[:, 0],
        "view_low": views[:, 1],
        "view_high": views[:, 2],
        "view_inside": views[:, 3],
        "dead": [],
        "witnesses": [],
    }
    arrays = {name: np.array(field, np.int32) for name, field in lists.items()}
    plan = Plan(cost=costs(outline, views, size), **layout.arrays(), **arrays)
    steps = [variable.step_count for variable in outline.variables]
    return Model(plan, cnf, steps, outline.base_price, problem.circuit, tally)


def costs(outline: Outline, views: Longs, sizes: Sequence[int]) -> Longs:
    """Each of the engine's values costs what the author's values that it stands for do together."""
    first_value, cost = starts_of(np.array(sizes)), np.zeros(sum(sizes), np.int64)
    if outline.currency is None:
        return cost
    prices = outline.prices()
    if abs(outline.base_price) + sum(max(map(abs, row)) for row in prices) >= _MOST_MONEY:
        message = f"The prices could add up to more than {_MOST_MONEY:,} minor units, which is the limit."
        raise CatalogueError([Diagnostic("error", "prices_too_large", message)])
    for (variable, low, high, inside), row in zip(views.tolist(), prices, strict=True):
        own = cost[first_value[variable] : first_value[variable + 1]]
        if low < 0:
            own += row
        else:
            own += row[1 - inside]
            own[low : high + 1] += row[inside] - row[1 - inside]
    return cost
