"""Lines of the total that are worked out: formulas, and percentages of other lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import TRUE, Condition, Term
from compiler.catalogue.draft import PriceDraft
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Charge, FormulaPrice
from compiler.language.arithmetic import only_if
from compiler.language.domain import Domain
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.money import Currency
from compiler.read.native.scope import Scope
from compiler.read.numbers import parse_number

_BASE = ("base", "base_price")


@dataclass(frozen=True, slots=True)
class _Line:
    draft: PriceDraft
    scope: Scope
    when: Condition


class FormulaPrices:
    """First `add` every line, since a percentage may come before the lines that it is a share of."""

    def __init__(self, currency: Currency, base_price: int) -> None:
        self._currency, self._base = currency, c.Number(Fraction(base_price))
        self._lines: dict[str, _Line] = {}
        self._amounts: dict[str, Term] = {}  # in minor units

    def add(self, name: str, draft: PriceDraft, scope: Scope, exists: Condition = TRUE) -> None:
        """The line applies where its own `when` holds, and `exists` too."""
        self._currency.first_price = self._currency.first_price or draft.location
        when = scope.when_within(draft.when, exists)
        if draft.formula is not None:
            amount = scope.formula(draft.formula, when).term
            self._amounts[name] = _line(when, amount, Fraction(10**self._currency.decimals))
        self._lines[name] = _Line(draft, scope, when)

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
        of_values = [term for each in domains for term in _value_prices(each)]
        of_prices: list[Term] = [
            c.Attribute(at, tuple(map(Fraction, (*charge.amounts, 0))))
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

    def _price(self, name: str, line: _Line) -> FormulaPrice:
        formulas, draft = line.scope.formulas, line.draft
        price = FormulaPrice(name, formulas.add(self._amounts[name]), formulas.unless_true(line.when))
        sku = str(draft.sku) if draft.sku else None
        return replace(price, label=draft.label, sku=sku, location=draft.location)


def _line(when: Condition, amount: Term, factor: Fraction) -> Term:
    return only_if(when, c.Rounded(c.Product((amount, c.Number(factor))), "nearest"))


def _value_prices(domain: Domain) -> Iterator[Term]:
    variable = domain.variable
    if variable.unit_price:
        yield _line(TRUE, c.Amount(domain.position), Fraction(variable.unit_price))
    if any(value.price for value in variable.values):
        yield c.Attribute(domain.position, tuple(Fraction(value.price) for value in variable.values))
