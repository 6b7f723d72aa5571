"""Lines of the total that are worked out: formulas, and percentages of other lines."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import product
from typing import TypeVar

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import Condition, Term
from compiler.catalogue.draft import PriceDraft
from compiler.catalogue.evaluation import Evaluation
from compiler.catalogue.markets import charge_in, variable_in
from compiler.catalogue.mentions import variables_in
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Charge, FormulaPrice, Market, Variable
from compiler.language.arithmetic import only_if
from compiler.language.domain import Domain
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.money import Currency
from compiler.read.native.prices import Charges
from compiler.read.native.scope import Scope
from compiler.read.numbers import parse_number
from engine.runs import runs_of

Priced = TypeVar("Priced", Variable, Charge)

_BASE = ("base", "base_price")
_MOST_LISTED = 256  # combinations of the values that a formula reads


@dataclass(frozen=True, slots=True)
class _Line:
    draft: PriceDraft
    scope: Scope
    when: Condition


class FormulaPrices:
    """First `add` every line, since a percentage may come before the lines that it is a share of."""

    def __init__(self, currency: Currency, base_price: int) -> None:
        self._currency, self._markets = currency, list(currency.markets.values())
        self._base = self._by_market(base_price, lambda market: market.base_price)
        self._lines: dict[str, _Line] = {}
        self._amounts: dict[str, Term] = {}  # in minor units

    def add(self, name: str, draft: PriceDraft, scope: Scope) -> None:
        self._currency.first_price = self._currency.first_price or draft.location
        when = scope.when_within(draft.when)
        if draft.formula is not None:
            amount = scope.formula(draft.formula, when).term
            rated = c.Product((amount, self._by_market(1, lambda market: market.rate)))
            minor = Fraction(10**self._currency.decimals)
            self._amounts[name] = _line(when, rated if self._markets else amount, minor)
        self._lines[name] = _Line(draft, scope, when)

    def list_small_ones(self, variables: Sequence[Variable], charges: Charges) -> None:
        """Makes a grid of each formula on a few values. Search is slow on a line for every instance."""
        for name, amount in list(self._amounts.items()) if not self._markets else ():
            draft, when = self._lines[name].draft, self._lines[name].when
            term = amount.then if isinstance(amount, c.IfElse) else amount
            sizes = {at: variables[at].size for at in sorted(variables_in(term))}
            if math.prod(sizes.values()) > _MOST_LISTED or variables_in(when, in_tests=False):
                continue
            cells = [dict(zip(sizes, values, strict=True)) for values in product(*map(range, sizes.values()))]
            amounts = tuple(int(Evaluation(variables, cell).number(term)) for cell in cells)
            sku = str(draft.sku) if draft.sku else None
            charges.charges.append(Charge(name, amounts, draft.label, sku, draft.location))
            charges.cases.append(tuple(_case(when, cell) for cell in cells))
            del self._amounts[name], self._lines[name]

    def resolved(self, charges: Sequence[Charge], ids: Sequence[str]) -> tuple[FormulaPrice, ...]:
        """`ids` are all that the author gave to prices, including any that were refused."""
        everything = c.Sum((self._base, c.ListedPrices(), *self._amounts.values()))
        for name in self._percentages():
            draft, scope, when = self._lines[name].draft, self._lines[name].scope, self._lines[name].when
            with scope.report:
                assert draft.percent is not None
                share = Fraction(
                    parse_number(draft.percent.removesuffix("%").strip(), draft.percent.location)
                )
                if draft.of == ():
                    raise scope.fault("shape", "'of' is empty. Leave it out to mean all lines.", draft)
                words = dict.fromkeys(draft.of or ())
                named = [term for word in words for term in self._named(word, name, charges, ids)]
                self._amounts[name] = _line(when, c.Sum(tuple(named)) if words else everything, share / 100)
        return tuple(self._price(name, line) for name, line in self._lines.items() if name in self._amounts)

    def _percentages(self) -> list[str]:
        """Each after the percentages that it is a share of."""
        lines = {name: line for name, line in self._lines.items() if line.draft.percent is not None}
        needs = {
            name: [of for of in line.draft.of or () if of in lines and of != name]
            for name, line in lines.items()
        }
        try:
            return list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            message = f"It is a share of itself: {' of '.join(map(quoted, circle))}."
            lines[circle[0]].scope.error("cycle", message, lines[circle[0]].draft)
            return []

    def _named(self, word: Word, own: str, charges: Sequence[Charge], ids: Sequence[str]) -> list[Term]:
        """Every line with that id: of a price, or of a variable's values."""
        scope = self._lines[own].scope
        names = scope.names
        single = names.find(word) or names.texts.get(word)
        domains = [single] if single else names.sets.get(word, [])
        of_values = [term for each in domains for term in self._value_prices(each)]
        of_prices: list[Term] = [
            self._looked_up(at, [(*each.amounts, 0) for each in self._everywhere(charge, charge_in)])
            for at, charge in enumerate(charges, len(names.domains) + len(names.texts))
            if charge.id == word and word in ids
        ]
        if word in self._amounts and word in ids:
            of_prices.append(self._amounts[word])
        if of_values and of_prices:
            message = f"{quoted(word)} is both a price and a variable with prices, so it stands for both."
            scope.warn("ambiguous", f"{message} Rename the price to mean only one.", word)
        if of_values or of_prices or (word in ids and word != own):
            return of_values + of_prices
        if word in _BASE and not domains:
            return [self._base]
        if word == own:
            raise scope.fault("cycle", "It cannot be a share of itself.", word)
        if not domains:
            known = [*(each for each in ids if each != own), *names.domains, *names.sets, _BASE[0]]
            message = f"There is no price or variable {quoted(word)}.{suggestion(word, known)}"
            raise scope.fault("unknown_price", message, word)
        scope.warn("unknown_price", f"No value of {quoted(word)} has a price, so it adds nothing.", word)
        return []

    def _value_prices(self, domain: Domain) -> Iterator[Term]:
        variables = self._everywhere(domain.variable, variable_in)
        if any(each.unit_price for each in variables):
            rate = _of_market([each.unit_price for each in variables])
            yield c.Rounded(c.Product((c.Amount(domain.position), rate)), "nearest")
        rows = [tuple(value.price for value in each.values) for each in variables]
        if any(map(any, rows)):
            yield self._looked_up(domain.position, rows)

    def _everywhere(self, priced: Priced, convert: Callable[[Market, Priced], Priced]) -> list[Priced]:
        return [convert(market, priced) for market in self._markets] or [priced]

    def _by_market(self, plain: int, of: Callable[[Market], int | Decimal]) -> Term:
        return _of_market([of(market) for market in self._markets] or [plain])

    def _looked_up(self, position: int, rows: Sequence[tuple[int, ...]]) -> Term:
        """`rows` has the prices of its values for each market."""
        terms = [
            only_if(
                c.In(0, runs_of(at for at, each in enumerate(rows) if each == row)),
                c.Attribute(position, tuple(map(Fraction, row))),
            )
            for row in dict.fromkeys(rows)
        ]
        return c.Sum(tuple(terms)) if len(terms) > 1 else c.Attribute(position, tuple(map(Fraction, rows[0])))

    def _price(self, name: str, line: _Line) -> FormulaPrice:
        formulas, draft = line.scope.formulas, line.draft
        price = FormulaPrice(name, formulas.add(self._amounts[name]), formulas.unless_true(line.when))
        sku = str(draft.sku) if draft.sku else None
        return replace(price, label=draft.label, sku=sku, location=draft.location)


def _line(when: Condition, amount: Term, factor: Fraction) -> Term:
    return only_if(when, c.Rounded(c.Product((amount, c.Number(factor))), "nearest"))


def _case(when: Condition, cell: dict[int, int]) -> Condition:
    tests = [c.In(variable, ((value, value),)) for variable, value in cell.items()]
    return c.And(tuple(tests if when == c.TRUE else [when, *tests]))


def _of_market(amounts: Sequence[int | Decimal]) -> Term:
    """One amount for each market, whose variable is the first."""
    exact = tuple(map(Fraction, amounts))
    return c.Attribute(0, exact) if len(set(exact)) > 1 else c.Number(exact[0])
