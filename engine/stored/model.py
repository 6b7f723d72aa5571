"""A compiled catalogue in integers: immutable, and shared by all its sessions."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.jit.struct import Ints
from engine.stored.arrays import NONE, Distincts, Graph, Variables, Views
from engine.stored.circuit import Circuit
from engine.stored.cnf import Cnf, Solver
from engine.stored.plan import Plan, owners
from engine.stored.scopes import bound_scopes
from engine.stored.tally import Tally

_BYTES_FOR_A_GATE = 600


class Model:
    """Its first `authored` views are the author's variables; the others tell which charges apply."""

    def __init__(
        self, plan: Plan, cnf: Cnf, steps: Sequence[int], base_price: int, circuit: Circuit, tally: Tally
    ) -> None:
        """`steps` says of each of the author's variables how many of its first values are a number's."""
        self.plan, self.cnf, self.circuit, self.tally = plan, cnf, circuit, tally
        self.steps, self.authored, self.base_price = steps, len(steps), base_price
        self.graph = _graph(plan)
        self.variables = _variables(plan, self.graph)
        self.distincts = Distincts(
            first_member=plan.first_member,
            member_variable=plan.member_variable,
            first_key=plan.first_key,
            keys=plan.keys,
        )
        self.views = _views(plan)
        self.first_value = self.views.first_value
        self.exact = len(plan.layer_variable) == len(plan.size) and not len(plan.member_variable)
        """The diagrams share no variable, so they are one: propagation keeps just what they allow."""
        self.starts: dict[bool, Any] = {}  # where sessions begin, by whether they reduce
        self.derived: dict[str, Any] = {}  # what higher floors work out once for all sessions

    def with_plan(self, plan: Plan, base_price: int | None = None) -> "Model":
        """The same rules with other costs or witnesses."""
        base_price = self.base_price if base_price is None else base_price
        return Model(plan, self.cnf, self.steps, base_price, self.circuit, self.tally)

    @cached_property
    def view_table(self) -> list[tuple[int, int, int, int, int]]:
        """For Python's sake: each view's variable, its size, and the view's low, high and inside."""
        views = self.views
        columns = (views.variable, self.plan.size[views.variable], views.low, views.high, views.inside)
        return list(zip(*(column.tolist() for column in columns), strict=True))

    @cached_property
    def atoms(self) -> int:
        """How many runs of values the constraints tell apart."""
        variables = self.variables
        value = np.arange(len(variables.cost)) - np.repeat(variables.first_value[:-1], variables.size)
        return int(np.count_nonzero(value == variables.atom_low))

    @cached_property
    def priced(self) -> list[int]:
        """The variables that have a value with a cost."""
        costs = np.maximum.reduceat(np.abs(self.plan.cost), self.variables.first_value[:-1])
        return np.flatnonzero(costs).tolist()

    @cached_property
    def untallied(self) -> list[int]:
        """The diagrams that count themselves."""
        covered = self.views.variable[self.tally.covered]
        homes = self.graph.layer_diagram[self.variables.home[covered[self.plan.size[covered] > 1]]]
        return sorted(set(range(len(self.graph.first_node) - 1)).difference(homes.tolist()))

    @cached_property
    def solver(self) -> Solver:
        return Solver(self.cnf)

    @property
    def nbytes(self) -> int:
        tables = (self.graph, self.variables, self.distincts, self.views, self.cnf, self.tally)
        gates = _BYTES_FOR_A_GATE * len(self.circuit.gates)
        return sum(table.nbytes for table in tables) + self.plan.witnesses.nbytes + gates


def starts_of(lengths: NDArray[Any]) -> Ints:
    """The `first_x` array of lists with these lengths."""
    return np.concatenate(([0], np.cumsum(lengths))).astype(np.int32)


def grouped(keys: Ints, groups: int) -> tuple[Ints, Ints]:
    """The positions of the keys, split by key. Those with the key NONE are left out."""
    order = np.argsort(keys, kind="stable").astype(np.int32)
    order = order[keys[order] != NONE]
    return starts_of(np.bincount(keys[order], minlength=groups)), order


def _graph(plan: Plan) -> Graph:
    first_support, supports = grouped(plan.label, len(plan.label_low))
    first_parent, parent_edges = grouped(plan.target, len(plan.node_layer))
    graph = Graph(
        first_node=plan.first_node,
        first_layer=plan.first_layer,
        first_interval=plan.first_interval,
        layer_variable=plan.layer_variable,
        layer_diagram=owners(plan.first_layer),
        first_label=plan.first_label,
        label_layer=owners(plan.first_label),
        label_low=plan.label_low,
        label_high=plan.label_high,
        first_support=first_support,
        supports=supports,
        node_layer=plan.node_layer,
        node_scope=plan.node_scope,
        scope_first=np.zeros_like(plan.node_layer),
        scope_last=np.zeros_like(plan.node_layer),
        first_edge=plan.first_edge,
        first_parent=first_parent,
        parent_edges=parent_edges,
        source=owners(plan.first_edge),
        target=plan.target,
        label=plan.label,
        first_skip=plan.first_skip,
        skips=plan.skips,
        interval_first=plan.interval_first,
        interval_last=plan.interval_last,
    )
    bound_scopes(graph)
    return graph


def _variables(plan: Plan, graph: Graph) -> Variables:
    first_word, first_value = starts_of((plan.size + 63) // 64), starts_of(plan.size)
    first_layer, layers = grouped(plan.layer_variable, len(plan.size))
    first_distinct, members = grouped(plan.member_variable, len(plan.size))

    variable = owners(first_value)
    begins = np.append(np.isin(variable, plan.member_variable), True)  # an atom, at each value
    labelled = first_value[plan.layer_variable[graph.label_layer]]
    for cuts in (first_value, labelled + plan.label_low, labelled + plan.label_high + 1):
        begins[cuts] = True
    cut, atom = np.flatnonzero(begins).astype(np.int32), np.cumsum(begins[:-1]) - 1
    return Variables(
        size=plan.size,
        first_word=first_word,
        word_variable=owners(first_word),
        first_value=first_value,
        first_layer=first_layer,
        layers=layers,
        home=layers[first_layer[:-1]],
        first_distinct=first_distinct,
        distincts=owners(plan.first_member)[members],
        atom_low=cut[atom] - first_value[variable],
        atom_high=cut[atom + 1] - first_value[variable] - 1,
        cost=plan.cost.astype(np.float64),
    )


def _views(plan: Plan) -> Views:
    first_view, views = grouped(plan.view_variable, len(plan.size))
    return Views(
        variable=plan.view_variable,
        low=plan.view_low,
        high=plan.view_high,
        inside=plan.view_inside,
        first_value=starts_of(np.where(plan.view_low == NONE, plan.size[plan.view_variable], 2)),
        first_view=first_view,
        views=views,
    )
