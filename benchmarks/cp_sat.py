"""A catalogue's rules for CP-SAT, which is asked for the bounds of the numbers, or for all valid values."""

import time
from typing import Any

from compiler.catalogue import Catalogue
from compiler.encode.gates import GateMaker
from engine.stored.circuit import CHOICE, FLOOR, GREATER, LINEAR, LOOKUP, PRODUCT, WITHIN, Gate, cone


class CpSat:
    def __init__(self, catalogue: Catalogue) -> None:
        from ortools.sat.python import cp_model

        self._library: Any = cp_model
        self._model, self._solver = self._library.CpModel(), self._library.CpSolver()
        self._solver.parameters.num_workers = 1  # on models so small, more only take longer to start
        self._solver.parameters.max_time_in_seconds = 1.0
        variables, maker = catalogue.outline.variables, GateMaker(catalogue.outline)
        rules = [maker.condition(rule.condition) for rule in catalogue.rules]
        inputs = [maker.wiring.input(at, variable.size) for at, variable in enumerate(variables)]
        outputs: dict[int, Any] = {}
        for at in cone(maker.wiring.gates, rules + inputs):
            gate = maker.wiring.gates[at]
            outputs[at] = self._model.new_int_var(gate.least, gate.most, "")
            self._define(outputs[at], gate, [outputs[x] for x in gate.operands])
        for rule in rules:
            self._model.add(outputs[rule] == 1)
        self._inputs = [outputs[gate] for gate in inputs]
        self._sizes = [variable.size for variable in variables]
        self._open = {at for at, variable in enumerate(variables) if variable.steps}

    def bounds_after(self, variable: int, value: int) -> None:
        """Finds only the least and the greatest value of each open number."""
        self._model.add(self._inputs[variable] == value)
        self._open.discard(variable)
        for number in self._open:
            for aim in (self._model.minimize, self._model.maximize):
                aim(self._inputs[number])
                if self._solver.solve(self._model) == self._library.INFEASIBLE:
                    raise RuntimeError("CP-SAT finds no solution where the engine has one")

    def values_after(self, variable: int, value: int, seconds: float) -> list[set[int]] | None:
        """The valid values, or None if time runs out. Each solution proves all its values, and is steered
        towards those that none has proved."""
        self._model.add(self._inputs[variable] == value)
        self._solver.parameters.search_branching = self._library.FIXED_SEARCH
        deadline, proved = time.monotonic() + seconds, [set[int]() for _ in self._inputs]
        while (left := deadline - time.monotonic()) > 0:
            self._solver.parameters.max_time_in_seconds = left
            outcome = self._solver.solve(self._wanting_more_than(proved))
            if outcome == self._library.INFEASIBLE:
                return proved
            if outcome != self._library.UNKNOWN:
                for values, each in zip(proved, self._inputs, strict=True):
                    values.add(self._solver.value(each))
        return None

    def _wanting_more_than(self, proved: list[set[int]]) -> Any:
        model, news = self._model.clone(), []
        for each, size, values in zip(self._inputs, self._sizes, proved, strict=True):
            if others := sorted(set(range(size)) - values):
                news.append(is_new := model.new_bool_var(""))
                unproved = self._library.Domain.from_values(others)
                model.add_linear_expression_in_domain(each, unproved).only_enforce_if(is_new)
        model.add_bool_or(news)
        model.add_decision_strategy(news, self._library.CHOOSE_FIRST, self._library.SELECT_MAX_VALUE)
        return model

    def _define(self, output: Any, gate: Gate, x: list[Any]) -> None:
        model, k = self._model, gate.constants
        if gate.kind == LINEAR:
            model.add(output == sum(factor * each for factor, each in zip(k, x, strict=False)) + k[-1])
        elif gate.kind == LOOKUP:
            model.add_element(x[0], k, output)
        elif gate.kind == WITHIN:
            inside = self._library.Domain(*k)
            model.add_linear_expression_in_domain(x[0], inside).only_enforce_if(output)
            model.add_linear_expression_in_domain(x[0], inside.complement()).only_enforce_if(~output)
        elif gate.kind == PRODUCT:
            model.add_multiplication_equality(output, x)
        elif gate.kind == FLOOR:  # it rounds towards zero, which is the same for measures
            model.add_division_equality(output, *x)
        elif gate.kind == GREATER:
            model.add_max_equality(output, x)
        elif gate.kind == CHOICE:
            model.add_element(x[0], [x[2], x[1]], output)
