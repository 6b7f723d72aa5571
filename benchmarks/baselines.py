"""Other ways to the valid domains."""

import importlib
import math
import time
from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from operator import and_, or_
from typing import Any

import numpy as np
from pysat.solvers import Solver

from benchmarks.customers import Path
from engine.configurator import Configurator
from engine.jit.struct import Flags
from engine.runs import intersection
from engine.stepping.views import removals_of
from engine.stored.arrays import NONE
from engine.stored.model import Model


class Sat:
    """One incremental solver, asked only about values that were valid before and no solution has shown.

    With `thorough`, it also keeps solutions as witnesses from step to step, drops what unit propagation
    refutes, and steers each search towards the values that are still unproved.
    """

    def __init__(self, model: Model, name: str, thorough: bool) -> None:
        cnf = self._cnf = model.cnf
        self._solver: Any = Solver(name=name, bootstrap_with=(clause for _, clause in cnf.clauses()))
        self._solver.add_clause([cnf.top, -cnf.top])
        self._literals = cnf.atom_literal[: cnf.first_atom[model.authored]]
        self._positions, self._thorough = np.abs(self._literals) - 1, thorough
        self._needed = int(self._positions.max()) + 1
        self._atoms = [(v, ((low, high),)) for v in range(model.authored) for low, high, _ in cnf.atoms(v)]
        self._valid = self._offered(Configurator(model))
        self._witnesses = self._step([], self._valid, [], math.inf)[1] if thorough else []

    def walk(self, path: Path, deadline: float) -> Iterator[int]:
        """The number of valid atoms after each step. Raises TimeoutError at a processor time."""
        valid, witnesses = self._valid, self._witnesses
        for length in range(1, len(path) + 1):
            valid, witnesses = self._step(self._cnf.assumptions(path[:length]), valid, witnesses, deadline)
            yield int(valid.sum())

    def expected(self, configurator: Configurator) -> int:
        return int(self._offered(configurator).sum())

    def _offered(self, configurator: Configurator) -> Flags:
        return np.array(
            [bool(intersection(configurator.domain(variable), run)) for variable, run in self._atoms]
        )

    def _step(
        self, assumed: list[int], before: Flags, known: list[Any], deadline: float
    ) -> tuple[Flags, list[Any]]:
        solver, literals, positions = self._solver, self._literals, self._positions
        doubtful, valid, witnesses = before.copy(), np.zeros_like(before), []
        if self._thorough:
            held = np.array(assumed, np.int32)
            witnesses = [each for each in known if (each[np.abs(held) - 1] == held).all()]
            for witness in witnesses:
                valid |= witness[positions] == literals
            doubtful &= ~valid & ~np.isin(-literals, solver.propagate(assumed)[1])
        for atom in np.flatnonzero(doubtful).tolist():
            if not doubtful[atom]:
                continue
            if time.process_time() > deadline:
                raise TimeoutError
            if self._thorough:
                solver.set_phases(literals[doubtful].tolist())
            doubtful[atom] = False
            if solver.solve([*assumed, literals.item(atom)]):
                witness = np.array(solver.get_model()[: self._needed], np.int32)
                witnesses += [witness] * self._thorough
                valid |= witness[positions] == literals
                doubtful &= ~valid
        return valid, witnesses


class Cudd:
    """A BDD with the plain diagram's own order. A step restricts it, and tests each value that was valid."""

    def __init__(self, model: Model) -> None:
        self._model, self._bdd = model, importlib.import_module("dd.cudd").BDD()
        graph, bdd = model.graph, self._bdd
        bdd.configure(reordering=False)
        self._values: dict[int, list[Any]] = {}
        for variable in graph.layer_variable.tolist():
            size = model.plan.size.item(variable)
            names = [f"x{variable}_{bit}" for bit in range((size - 1).bit_length())]
            bdd.declare(*names)
            codes = [
                bdd.cube({name: bool(x >> bit & 1) for bit, name in enumerate(names[::-1])})
                for x in range(size)
            ]
            self._values[variable] = [*codes[:-1], ~reduce(or_, codes[:-1], bdd.false)]
        nodes = [bdd.true]
        for node, (first, end) in list(enumerate(pairwise(graph.first_edge.tolist())))[1:]:
            branches = [self._label(edge) & nodes[graph.target[edge]] for edge in range(first, end)]
            nodes.append(reduce(and_ if graph.node_layer[node] == NONE else or_, branches))
        self._root = reduce(and_, (nodes[end - 1] for end in graph.first_node[1:]))

    def walk(self, path: Path, deadline: float) -> Iterator[int]:
        function, false = self._root, self._bdd.false
        valid = [value for values in self._values.values() for value in values]
        for choice in path:
            if time.process_time() > deadline:
                raise TimeoutError
            for variable, low, high in removals_of(self._model, [choice]).reshape(-1, 3).tolist():
                function &= ~reduce(or_, self._values[variable][low : high + 1], false)
            valid = [value for value in valid if not function <= ~value]
            yield len(valid)

    def expected(self, configurator: Configurator) -> int:
        return int(configurator.engine.domains.size.sum())

    def _label(self, edge: int) -> Any:
        graph = self._model.graph
        if (label := graph.label[edge]) == NONE:
            return self._bdd.true
        values = self._values[graph.layer_variable[graph.label_layer[label]]]
        return reduce(or_, values[graph.label_low[label] : graph.label_high[label] + 1])
