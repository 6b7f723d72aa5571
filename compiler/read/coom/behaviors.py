"""The rules and defaults that COOM's statements come to, in every instance of their structure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from compiler.catalogue import Citation, Rule
from compiler.catalogue import conditions as c
from compiler.catalogue.formulas import Formulas
from compiler.catalogue.outline import Default, Variable
from compiler.language.wording import quoted
from compiler.read.bounds import Fact
from compiler.read.coom.meaning import Meaning, Operand, Reading
from compiler.read.coom.objects import Object, Product
from compiler.read.coom.operands import Listed, Quantity
from compiler.read.coom.tree import Cell, Combinations, Expression, Operation, Path, Statement
from compiler.read.instances import within
from compiler.read.report import Fault, Report
from compiler.read.tables import Numbering, table_of
from engine.runs import Runs, merged, size_of


class Behaviors:
    def __init__(self, unrolled: Product, report: Report) -> None:
        self._product, self._meaning, self._report = unrolled, Meaning(unrolled, report), report
        self.rules: list[Rule] = []
        self.facts: list[Fact] = []
        self.formulas = Formulas()
        self._defaults: dict[int, list[tuple[tuple[int, int], Default]]] = {}

    def add(self, name: str, statement: Statement, origin: Object) -> None:
        meaning, body = self._meaning, statement.body
        meaning.origin = origin
        premises = [meaning.conditions(each) for each in statement.conditions]
        if statement.kind == "default" and isinstance(body, Operation):
            self._add_default(statement, body, premises)
            return
        whole = body.columns[0] if isinstance(body, Combinations) else body
        conclusions = list(self._tables(body)) if isinstance(body, Combinations) else meaning.conditions(body)
        clauses = []
        for guards, (*given, conclusion) in meaning.together([*premises, conclusions], whole):
            unless = [*self._there(guards, origin), *given]
            clauses.append(c.Or((*map(c.Not, unless), conclusion)) if unless else conclusion)
            if self._product.unbounded and not given:
                self._note(conclusion, unless, origin)
        if clauses:
            message = (
                within(origin.label, {"": statement.explanation}, joint=": ") if statement.explanation else {}
            )
            text = within(origin.label, {"": statement.text}, joint=": ")[""]
            citation = Citation(f"{origin.id}.{name}".lstrip("."), message, statement.location, text)
            self.rules.append(Rule(citation, clauses[0] if len(clauses) == 1 else c.And(tuple(clauses))))

    def variables(self) -> list[Variable]:
        """With their defaults. A higher priority comes first, then more conditions, then the earlier."""
        variables = self._product.variables.copy()
        for position, ranked in self._defaults.items():
            defaults = [each for _, each in sorted(ranked, key=lambda entry: entry[0], reverse=True)]
            plain = next((each for each in defaults if each.when is None and each.formula is None), None)
            before = tuple(defaults[: defaults.index(plain)] if plain else defaults)
            variables[position] = replace(
                variables[position], default=plain.value if plain else None, defaults=before
            )
        return variables

    def _there(self, guards: Sequence[c.Condition], origin: Object) -> list[c.Condition]:
        """The origin is there if one of its own variables applies."""
        own = {each.exists for slot in origin.slots.values() for each in slot.objects[:1]}
        needed = [] if origin.exists == c.TRUE or own.intersection(guards) else [origin.exists]
        return list(dict.fromkeys([*needed, *guards]))

    def _note(self, conclusion: c.Condition, guards: Sequence[c.Condition], origin: Object) -> None:
        """It is a fact for the variables that apply only where all the guards hold."""
        own = [slot for slot in origin.slots.values() if slot.objects]
        implied = {origin.exists, *(slot.objects[0].exists for slot in own if slot.certain)}
        objects = (slot.objects[0] for slot in own)
        binds = {
            one.variable
            for one in objects
            if one.variable is not None and {*guards} <= {*implied, one.exists}
        }
        self.facts.append(Fact(conclusion, binds if guards else None))

    def _tables(self, table: Combinations) -> Iterator[Reading[c.Condition]]:
        columns = [self._meaning.operands(each) for each in table.columns]
        for guards, operands in self._meaning.together(columns, table.columns[0]):
            kinds = ((table.allow, True), (table.forbid, False))
            parts = [self._rows(table.columns, operands, rows, allow) for rows, allow in kinds if rows]
            yield Reading(guards, parts[0] if len(parts) == 1 else c.And(tuple(parts)))

    def _rows(
        self,
        columns: Sequence[Expression],
        operands: Sequence[Operand],
        rows: list[tuple[Cell, ...]],
        allow: bool,
    ) -> c.Condition:
        numberings = [Numbering[Cell]() for _ in columns]
        index = np.stack([each.of(row[at] for row in rows) for at, each in enumerate(numberings)], axis=1)
        cells = [
            [self._cell(column, operand, cell) for cell in numbering.distinct]
            for column, operand, numbering in zip(columns, operands, numberings, strict=True)
        ]
        positions = list(
            dict.fromkeys(position for each in operands if (position := _variable(each)) is not None)
        )
        if len(positions) == len(columns):
            runs = [
                [self._runs(cell, at) for cell in column] for at, column in zip(positions, cells, strict=True)
            ]
            plain = [[each for each in column if each is not None] for column in runs]
            if plain == runs:
                return table_of(positions, plain, index, allow)
        matches = c.Or(
            tuple(c.And(tuple(cells[at][cell] for at, cell in enumerate(row))) for row in index.tolist())
        )
        return matches if allow else c.Not(matches)

    def _cell(self, column: Expression, operand: Operand, cell: Cell) -> c.Condition:
        if cell is None:
            return c.TRUE
        tests = []
        for relation, value in cell:
            written = Operation(relation, (column, value), value.location)
            for guards, other in self._meaning.operands(value):
                test = self._meaning.compare(operand, relation, other, written)
                tests.append(c.And((*guards, test)) if guards else test)
        return c.Or(tuple(tests))

    def _runs(self, cell: c.Condition, position: int) -> Runs | None:
        """None if the cell does more than test the variable."""
        if not isinstance(cell, c.Or):
            return ((0, self._product.variables[position].size - 1),)
        tests = [each for each in cell.operands if isinstance(each, c.In) and each.variable == position]
        return (
            merged(run for each in tests for run in each.values) if len(tests) == len(cell.operands) else None
        )

    def _add_default(
        self, statement: Statement, equation: Operation, premises: list[list[Reading[c.Condition]]]
    ) -> None:
        meaning = self._meaning
        if equation.operator != "=" or not isinstance(equation.operands[0], Path):
            raise Fault("type", "A default gives a feature one value.", equation.location)
        holding = [c.Or(tuple(c.And((*guards, each)) for guards, each in ways)) for ways in premises]
        rank = statement.priority, len(statement.conditions)
        for _, target in meaning.operands(equation.operands[0]):
            position = _variable(target)
            if position is None or (isinstance(target, Listed) and not target.ordered):
                raise Fault(
                    "type", f"{quoted(str(equation.operands[0]))} cannot have a default.", equation.location
                )
            for guards, value in meaning.operands(equation.operands[1]):
                entries = self._entries(target, value, equation, (*holding, *guards))
                self._defaults.setdefault(position, []).extend((rank, each) for each in entries)

    def _entries(
        self, target: Operand, value: Operand, equation: Operation, when: tuple[c.Condition, ...]
    ) -> Iterator[Default]:
        if isinstance(target, Listed) and isinstance(value, Listed):
            for at, constant in enumerate(value.constants):
                if constant in target.constants:
                    source = c.And((*when, c.In(value.variable, ((at, at),))))
                    yield Default(self.formulas.add(source), target.constants.index(constant))
            return
        formula, equal = (
            self.formulas.unless_true(c.And(when)),
            self._meaning.compare(target, "=", value, equation),
        )
        if isinstance(equal, c.In) and size_of(equal.values):
            yield Default(formula, equal.values[0][0])
        elif isinstance(target, Quantity):
            wish = self._meaning.quantity(value, equation.operands[1])
            yield Default(formula, formula=self.formulas.add(wish.term))


def _variable(operand: Operand) -> int | None:
    if isinstance(operand, Quantity) and isinstance(operand.term, c.Amount):
        return operand.term.variable
    return operand.variable if isinstance(operand, Listed) else None
