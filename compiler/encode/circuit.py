"""Puts a catalogue's circuit together: its formulas, its wide rules, and its total."""

from collections.abc import Sequence
from fractions import Fraction

from compiler.catalogue import Catalogue
from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Computed
from compiler.constraints import Tallied
from compiler.diagnostics import CatalogueError, Diagnostic, Location
from compiler.encode.gates import GateMaker, added
from compiler.encode.wide_rules import WideRules, parts_of, variables_in
from engine.stored.circuit import Circuit
from engine.stored.cnf import ALWAYS

_ADVICE = (
    "can leave the range of exact arithmetic, which has 18 digits, decimals included. Give its constants "
    "fewer decimals, narrow its numbers, or round a part of it first, as in round(a / b, 0.001)."
)


class CircuitWriter:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue, self._maker = catalogue, GateMaker(catalogue.outline)
        self._rules: list[tuple[int, int]] = []
        self._conditions: list[c.Condition] = []
        self._errors: list[Diagnostic] = []

    def require(self, condition: c.Condition, rule: int) -> None:
        citation = self._catalogue.rules[rule].citation
        self._add(condition, rule, f"The rule {citation.id}", citation.location)

    def _add(self, condition: c.Condition, rule: int, subject: str, location: Location | None) -> None:
        self._rules.append((rule, self._checked(self._maker.condition(condition), subject, location)))
        self._conditions.append(condition)

    def define_charge(self, variable: int, cases: Sequence[c.Condition]) -> None:
        charge = self._catalogue.outline.charges[variable - len(self._catalogue.outline.variables)]
        for value, case in enumerate(cases):
            first = c.And((case, c.Between(0, 0, tuple(cases[:value]))))
            condition = c.Iff(c.In(variable, ((value, value),)), first)
            self._add(condition, ALWAYS, f"The price {charge.id}", charge.location)

    def circuit(self) -> Circuit:
        catalogue, outline, maker = self._catalogue, self._catalogue.outline, self._maker
        searched = bool(outline.currency and (self._rules or outline.formula_prices))
        priced = searched or (outline.currency and catalogue.formulas)
        total, subtotal = self._total() if priced else (None, None)
        formulas = tuple(map(maker.fraction, catalogue.formulas))
        for check in catalogue.checks:
            self._checked(formulas[check.condition][0], "This formula", check.diagnostic.location)
        computed = tuple(None if each.hidden else self._shown(each) for each in outline.computed)
        if self._errors:
            raise CatalogueError(self._errors[:1])  # the others mostly follow from it
        gates, rules = tuple(maker.wiring.gates), tuple(self._rules)
        return Circuit(gates, formulas, rules, total, searched, subtotal, computed)

    def tallied(self, wide: WideRules) -> Tallied | None:
        """All rules around the wide ones, as a circuit of their own."""
        catalogue, variables = self._catalogue, self._catalogue.outline.variables
        if not self._rules or (groups := wide.tallied_with(variables_in(*self._conditions))) is None:
            return None
        covered, maker = {variable for group in groups for variable in group}, GateMaker(catalogue.outline)
        order = [
            variable
            for group in groups
            for variable in sorted(
                (v for v in group if v < len(variables)), key=lambda v: max(variables[v].size, 16)
            )
        ]
        for variable in order:
            maker.wiring.input(variable, variables[variable].size)
        conditions = [rule.condition for rule in catalogue.rules if variables_in(rule.condition) & covered]
        gates = list(map(maker.condition, conditions))
        if not order or not maker.wiring.fits(gates):
            return None
        return Tallied(
            Circuit(tuple(maker.wiring.gates), rules=tuple(enumerate(gates))), order, sorted(covered)
        )

    def _term(self, formula: int) -> c.Term:
        written = self._catalogue.formulas[formula]
        if isinstance(written, c.Condition):
            return c.IfElse(written, c.Number(Fraction(1)), c.Number(Fraction(0)))
        return written

    def _shown(self, computed: Computed) -> tuple[int, int]:
        digits = 6 if computed.decimals is None else computed.decimals
        scaled = c.Product((self._term(computed.value), c.Number(Fraction(10**digits))))
        applies = c.TRUE if computed.applies is None else self._catalogue.formulas[computed.applies]
        gates = self._maker.whole(c.Rounded(scaled, "nearest")), self._maker.fraction(applies)[0]
        value, holds = (
            self._checked(each, f"The computed value {computed.id}", computed.location) for each in gates
        )
        return value, holds

    def _total(self) -> tuple[int, int]:
        """And the subtotal, to which percentages are wired, so that a bound on it is one on them."""
        maker, prices = self._maker, self._catalogue.outline.formula_prices
        lines = [self._term(each.amount) for each in prices]
        plain = c.Sum(tuple(line for line in lines if not _is_percentage(line)))
        subtotal = maker.whole(c.Sum((c.ListedPrices(), plain)))
        maker.listed = added(maker.form(subtotal), maker.term(plain).numerator.times(-1))
        for price, line in zip(prices, lines, strict=True):
            self._checked(maker.whole(line), f"The price {price.id}", price.location)
        return self._checked(maker.whole(c.Sum((c.ListedPrices(), *lines))), "The total", None), subtotal

    def _checked(self, gate: int, subject: str, location: Location | None) -> int:
        if not self._maker.wiring.fits([gate]):
            self._errors.append(Diagnostic("error", "numbers_too_large", f"{subject} {_ADVICE}", location))
        return gate


def _is_percentage(line: c.Term) -> bool:
    return any(isinstance(each, c.ListedPrices) for each in parts_of(line))
