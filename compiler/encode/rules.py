"""Encodes each rule as the simplest constraints that say the same."""

from collections.abc import Sequence
from dataclasses import replace

from compiler.catalogue import Catalogue
from compiler.catalogue import conditions as c
from compiler.constraints import AtMostOne, Clause, Constraint, Distinct, Piece, Problem, disjunction
from compiler.diagnostics import CatalogueError, Diagnostic, Location
from compiler.encode.circuit import CircuitWriter
from compiler.encode.clauses import clauses_of, literals_of
from compiler.encode.distinct import exceeds, keys_of, pairwise_apart
from compiler.encode.pieces import PieceBuilder, operands_of
from compiler.encode.polynomials import Polynomial, difference
from compiler.encode.spines import Spines
from compiler.encode.wide_rules import WideRules
from compiler.forest import FALSE, TRUE, Diagram
from compiler.options import Limit, Options, TooLarge
from engine.runs import complement
from engine.stored.cnf import ALWAYS

_PATIENCE = 50_000  # steps on one condition's diagram, before its parts get helper variables
_DISTINCT_NODES = 5_000  # an AllDifferent that would need more is left to matching


def encode(catalogue: Catalogue, options: Options, deadline: float) -> Problem:
    encoding, outline = _Encoding(catalogue, options, deadline), catalogue.outline

    def require(condition: c.Condition, position: int) -> None:
        try:
            encoding.require(condition, position)
        except (TooLarge, RecursionError):
            citation = catalogue.rules[position].citation
            raise _too_large(f"Rule {citation.id}", citation.location) from None

    for position, rule in enumerate(catalogue.rules):
        require(rule.condition, position)
    for position, (charge, cases) in enumerate(zip(outline.charges, catalogue.charge_cases, strict=True)):
        try:
            encoding.define_charge(len(outline.variables) + position, cases)
        except (TooLarge, RecursionError):
            raise _too_large(f"Price {charge.id}", charge.location) from None
    encoding.spines.release(encoding.constraints, require)
    del encoding.spines  # a cycle, which would leave the whole catalogue to the garbage collector
    circuit, tallied = encoding.circuit.circuit(), encoding.circuit.tallied(encoding.wide)
    return Problem(encoding.sizes, encoding.constraints, circuit, tallied)


def _too_large(subject: str, location: Location | None) -> CatalogueError:
    message = f"{subject} does not fit the compile budget on its own. Split it into rules on fewer variables."
    return CatalogueError([Diagnostic("error", "rule_too_large", message, location)])


class _Encoding:
    def __init__(self, catalogue: Catalogue, options: Options, deadline: float) -> None:
        outline = catalogue.outline
        self.sizes = outline.sizes()
        self.constraints: list[Constraint] = []
        self._variables, self._options = outline.variables, options
        self._limit = Limit(options.edges, options.edges, deadline)
        self._expanded: dict[int, tuple[c.Compare, Polynomial]] = {}  # by identity, which an entry keeps
        self.wide, self.circuit = WideRules(catalogue, options), CircuitWriter(catalogue)
        self.spines = Spines(outline, self.sizes, self._expand, self._limit)

    def require(self, condition: c.Condition, rule: int) -> None:
        match condition:
            case c.Or() if (literals := literals_of(condition.operands, self.sizes)) is not None:
                if (clause := disjunction(literals, self.sizes)) is not None:
                    self.constraints.append(Clause(rule, clause))
            case c.And(operands):
                for operand in operands:
                    self.require(operand, rule)
            case c.AllDifferent(variables):
                keys = keys_of(condition, self._variables)
                if exceeds(keys, min(self._options.nodes, _DISTINCT_NODES)):
                    self.constraints.append(Distinct(rule, variables, keys))
                else:
                    self.require(pairwise_apart(condition, keys), rule)
            case c.Between(0 | 1, 1, operands) if tests := self._boolean_literals(operands):
                self.constraints.append(
                    AtMostOne(rule, tuple((each.variable, each.values) for each in tests))
                )
                self.require(c.Or(operands) if condition.least else c.TRUE, rule)
            case _ if not self._add_clauses(condition, rule):
                self._require_whole(condition, rule)

    def _require_whole(self, condition: c.Condition, rule: int) -> None:
        """The circuit is quicker than a large diagram, but a spine can keep a count where it cannot."""
        wide = self.wide.take(condition)
        may_weave = self._options.spines and not (wide and self.wide.keep_the_count(condition))
        if may_weave and self.spines.holds_back(condition, rule):
            return
        if wide:
            self.circuit.require(condition, rule)
            return
        try:
            self._add(condition, rule, _PATIENCE)
        except (TooLarge, RecursionError):
            self._add(self._with_helpers(condition), rule, None)

    def define_charge(self, variable: int, cases: Sequence[c.Condition]) -> None:
        if self.wide.take(*cases):
            self.circuit.define_charge(variable, cases)
            return
        try:
            diagram = self._builder().first_case(cases, variable, _PATIENCE + 100 * len(cases))
        except TooLarge:
            diagram = self._builder().first_case([self._literal(case) for case in cases], variable, None)
        self._add_piece(diagram, ALWAYS)

    def _add(self, condition: c.Condition, rule: int, patience: int | None) -> None:
        if not self._add_clauses(condition, rule):
            self._add_piece(self._builder().condition(condition, patience), rule)

    def _add_clauses(self, condition: c.Condition, rule: int) -> bool:
        try:
            self.constraints += [Clause(rule, literals) for literals in clauses_of(condition, self.sizes)]
        except (TooLarge, RecursionError):
            return False
        return True

    def _add_piece(self, diagram: Diagram, rule: int) -> None:
        if diagram.root != TRUE:
            self.constraints.append(Clause(rule, ()) if diagram.root == FALSE else Piece(rule, diagram))

    def _builder(self) -> PieceBuilder:
        return PieceBuilder(self._variables, self.sizes, self._expand, self._limit)

    def _expand(self, comparison: c.Compare) -> Polynomial:
        if id(comparison) not in self._expanded:
            polynomial = difference(comparison.left, comparison.right, self._literal)
            self._expanded[id(comparison)] = comparison, polynomial
        return self._expanded[id(comparison)][1]

    def _as_literal(self, condition: c.Condition) -> c.In | None:
        if isinstance(condition, c.Not) and (inner := self._as_literal(condition.operand)):
            return c.In(inner.variable, complement(inner.values, self.sizes[inner.variable]))
        return condition if isinstance(condition, c.In) else None

    def _boolean_literals(self, operands: Sequence[c.Condition]) -> list[c.In]:
        """The operands, if each tests another two-valued variable for one value."""
        tests = [each for each in map(self._as_literal, operands) if each and self.sizes[each.variable] == 2]
        proper = {each.variable for each in tests if each.values in (((0, 0),), ((1, 1),))}
        return tests if len(proper) == len(operands) else []

    def _literal(self, condition: c.Condition) -> c.In:
        """A test that holds exactly when the condition does. A helper is determined, so counts stay."""
        if literal := self._as_literal(condition):
            return literal
        helper = c.selected(len(self.sizes))
        self.sizes.append(2)
        try:
            self._add(c.Iff(helper, condition), ALWAYS, _PATIENCE)
        except (TooLarge, RecursionError):
            self._add(c.Iff(helper, self._with_helpers(condition)), ALWAYS, None)
        return helper

    def _with_helpers(self, condition: c.Condition) -> c.Condition:
        literals = tuple(map(self._literal, operands_of(condition)))
        if isinstance(condition, c.And | c.Or | c.Between):
            return replace(condition, operands=literals)
        if isinstance(condition, c.Not | c.Iff):
            return type(condition)(*literals)
        return condition
