"""A model as it is stored: the arrays from which all of `engine.stored.arrays` follows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.errors import Malformed
from engine.jit.struct import Ints, Longs
from engine.stored.arrays import NONE


@dataclass(frozen=True, eq=False)
class Plan:
    """The fields mean what they do in `engine.stored.arrays`."""

    size: Ints
    cost: Longs
    first_node: Ints
    first_layer: Ints
    first_interval: Ints
    layer_variable: Ints
    first_label: Ints
    label_low: Ints
    label_high: Ints
    node_layer: Ints
    node_scope: Ints
    first_edge: Ints
    target: Ints
    label: Ints
    first_skip: Ints
    skips: Ints
    interval_first: Ints
    interval_last: Ints
    first_member: Ints
    member_variable: Ints
    first_key: Ints
    keys: Ints
    view_variable: Ints
    view_low: Ints
    view_high: Ints
    view_inside: Ints
    dead: Ints  # runs (variable, low, high) of values that propagation keeps but no solution has
    witnesses: Ints  # solutions that between them have all other values; none where no search is needed

    def validate(self) -> None:
        """Checks what the kernels trust, since they do not check their bounds."""
        try:
            self._validate_numbering()
            self._validate_diagrams()
            self._validate_values()
        except (IndexError, ValueError) as error:
            raise Malformed("its arrays differ in length") from error

    def _validate_numbering(self) -> None:
        variables, layers, nodes = len(self.size), len(self.layer_variable), len(self.node_layer)
        diagrams, edges, members = len(self.first_node) - 1, len(self.target), len(self.member_variable)
        splits = (
            (self.first_node - 1, diagrams, nodes - 1),
            (self.first_layer, diagrams, layers),
            (self.first_interval, diagrams, len(self.interval_first)),
            (self.first_label, layers, len(self.label_low)),
            (self.first_edge, nodes, edges),
            (self.first_skip, edges, len(self.skips)),
            (self.first_member, len(self.first_member) - 1, members),
            (self.first_key, members, len(self.keys)),
        )
        for first, items, total in splits:
            _require(
                len(first) == items + 1 and first[0] == 0 and first[-1] == total, "a list is cut wrongly"
            )
            _require(np.diff(first) >= 0, "a list is cut wrongly")
        _require(len(self.node_scope) == nodes and len(self.cost) == self.size.sum(), "a list is cut short")
        for named in (self.layer_variable, self.member_variable, self.view_variable, self.dead[::3]):
            _require((named >= 0) & (named < variables), "a variable is unknown")
        _require(np.bincount(self.layer_variable, minlength=variables) > 0, "a variable is in no diagram")

    def _validate_diagrams(self) -> None:
        source = owners(self.first_edge)
        diagram = owners(self.first_node - 1)[source - 1]
        degree = np.diff(self.first_edge)
        _require(degree[0] == 0 and (degree[1:] > 0).all(), "a node has no edge")
        _require(np.diff(self.first_node) > 0, "a diagram has no node")
        inside = (self.target >= self.first_node[diagram]) & (self.target < source)
        _require(inside | (self.target == 0), "an edge leads upwards")
        layer = np.append(owners(self.first_label), NONE)[self.label]
        _require((self.label >= NONE) & (layer == self.node_layer[source]), "an edge has a foreign label")
        _require((layer == NONE) | (owners(self.first_layer)[layer] == diagram), "a node has a foreign layer")
        home = owners(self.first_interval)
        _require((self.skips >= 0) & (home[self.skips] == diagram[owners(self.first_skip)]), "a foreign skip")
        spans = (self.first_layer[home] <= self.interval_first) & (self.interval_first <= self.interval_last)
        _require(spans & (self.interval_last < self.first_layer[home + 1]), "an interval leaves its diagram")

    def _validate_values(self) -> None:
        tested = self.view_low != NONE
        runs = (
            (self.layer_variable[owners(self.first_label)], self.label_low, self.label_high),
            (self.view_variable[tested], self.view_low[tested], self.view_high[tested]),
            (self.dead[::3], self.dead[1::3], self.dead[2::3]),
        )
        for variable, low, high in runs:
            _require((low >= 0) & (low <= high) & (high < self.size[variable]), "a value is unknown")
        rows = self.witnesses.reshape(-1, len(self.size))
        _require((rows >= 0) & (rows < self.size), "a witness has an unknown value")
        _require(self.size > 0, "a variable has no value")
        _require(self.view_inside[tested] >> 1 == 0, "a Boolean has an unknown value")
        _require(np.diff(self.first_member) > 0, "an AllDifferent has no member")
        _require(np.diff(self.first_key) == self.size[self.member_variable], "a value has no key")
        _require((self.keys >= 0) & (self.keys < len(self.keys)), "a key is unknown")


def owners(first: Ints) -> Ints:
    """For each entry of a split list, the item that it belongs to."""
    return np.repeat(np.arange(len(first) - 1, dtype=np.int32), np.diff(first))


def _require(holds: bool | np.bool_ | NDArray[np.bool_], complaint: str) -> None:
    if not np.all(holds):
        raise Malformed(complaint)
