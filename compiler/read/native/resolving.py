"""From the nodes of a native file or a workbook to its catalogue."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from compiler.catalogue import Catalogue, Expectation, Rule
from compiler.catalogue.conditions import In
from compiler.catalogue.draft import CaseDraft, Draft, PriceDraft, RuleDraft, VariableDraft
from compiler.catalogue.nodes import Cell, Node, Word
from compiler.catalogue.outline import FormulaPrice, Outline, Section, Variable
from compiler.language.paths import Local, Trace
from compiler.language.spelling import suggestion
from compiler.language.vocabulary import AlreadyReported, Vocabulary
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.money import Currency
from compiler.read.native.attributes import declare_attributes
from compiler.read.native.bom import Bom
from compiler.read.native.computed import computed_values
from compiler.read.native.defaults import with_defaults
from compiler.read.native.formula_prices import FormulaPrices
from compiler.read.native.layers import layers_of
from compiler.read.native.markets import (
    check_markets,
    discounts_of,
    home_currency,
    markets_of,
    tax_of,
    with_market_variable,
)
from compiler.read.native.patterns import pattern
from compiler.read.native.placed_prices import placed_price
from compiler.read.native.prices import Charges, is_listed
from compiler.read.native.rules import implied_rules, placed_rules
from compiler.read.native.scope import Scope
from compiler.read.native.shaping import Shaper
from compiler.read.native.turns import with_turns
from compiler.read.native.unrolling import Unrolled, unroll
from compiler.read.native.variables import Declarations
from compiler.read.report import Fault, Report, check_limit

Named = TypeVar("Named", RuleDraft, PriceDraft)


def assemble(root: Node, report: Report) -> Catalogue:
    shaper = Shaper(report)
    draft = shaper.draft(root)
    check_limit(len(draft.rules), limits.RULES, "rules", draft.location)
    currency, base_price = Currency(), 0
    with report:
        if code := home_currency(draft):
            currency = Currency.named(code, code.location)
    with report:
        if draft.base_price is not None:
            base_price = currency.amount(draft.base_price, draft.base_price.location)
    currency.markets = markets_of(draft, currency, base_price, report)
    written, draft = draft, with_market_variable(draft, report)
    declared, names, unrolled = _declare(draft, shaper.misshapen, currency, report)
    root_place = next(iter(unrolled.places))
    seen = Local(names, root_place, Trace()) if root_place.parts else names
    scope = Scope(seen, report, "In the catalogue", place=root_place)
    for name, (_, variable) in unrolled.variables.items():
        declare_attributes(name, variable, names, report)
    computed = computed_values(unrolled.places, scope)

    rules: list[Rule] = []
    for name, (place, variable) in unrolled.variables.items():
        with report:
            own = scope.at(place).within(f"In the 'when' of {quoted(name)}")
            rules += implied_rules(name, variable, declared.sets.get(name), own)
        with report:
            if variable.default is not None:
                own = scope.at(place).within(f"In the default of {quoted(name)}")
                for position, proposing in with_defaults(name, variable, own).items():
                    declared.variables[position] = proposing
    bom = Bom(declared.variables, computed)
    for place, contents in unrolled.places.items():
        for title, rule in _named(contents.rules, "rule", report):
            with report:
                rules += placed_rules(title, rule, scope.at(place).within(f"In the rule {quoted(title)}"))
        bom.add(contents.bom, scope.at(place))
    charges, lines = Charges(currency), FormulaPrices(currency, base_price)
    formula_prices = _prices(unrolled, declared.variables, scope, charges, lines)
    rules += charges.rules
    expectations = []
    for number, case in enumerate(draft.tests, 1):
        title = str(case.name or f"test-{number}")
        expectations.append(_expectation(title, case, scope.within(f"In the test {quoted(title)}")))

    outline = Outline(
        draft.name,
        tuple(declared.variables),
        draft.description,
        _sections(draft, report),
        tuple(declared.sets.values()),
        currency.of_outline(report, "Give the catalogue one, as in 'currency: EUR'."),
        currency.decimals,
        base_price,
        tuple(charges.charges),
        computed=tuple(computed.values()),
        picture=layers_of(draft.picture, scope, computed),
        formula_prices=formula_prices,
        sku=pattern(draft.sku, scope.within("In the 'sku'"), computed) if draft.sku else (),
        parts=tuple(unrolled.parts),
        bom=tuple(bom.lines),
        articles=bom.articles(scope),
        markets=tuple(currency.markets.values()),
        tax=tax_of(draft, None, report),
        discounts=discounts_of(draft, report),
    )
    check_markets(draft, outline, scope)
    catalogue = Catalogue(
        outline,
        tuple(rules),
        tuple(charges.cases),
        tuple(expectations),
        formulas=tuple(scope.formulas.written),
        checks=tuple(scope.formulas.checks),
        draft=written,
    )
    return with_turns(catalogue)


def _declare(
    draft: Draft, misshapen: set[str], currency: Currency, report: Report
) -> tuple[Declarations, Vocabulary, Unrolled]:
    declared = Declarations(currency, report)
    refused = misshapen - draft.variables.keys() - draft.computed.keys()

    def declare(name: Word, variable: VariableDraft, may_be_absent: bool) -> bool:
        try:
            declared.declare(name, variable, name not in misshapen, may_be_absent)
        except AlreadyReported:
            refused.add(name)
        except Fault as fault:
            refused.add(name)
            if name not in misshapen:
                report.add(fault.diagnostic)
        check_limit(len(declared.variables), limits.VARIABLES, "variables", name.location)
        return name not in refused

    unrolled = unroll(draft, declared.variables, declare, report)
    sets = {name: group.members for name, group in declared.sets.items()}
    return declared, Vocabulary(declared.variables, sets, refused), unrolled


def _prices(
    unrolled: Unrolled, variables: Sequence[Variable], scope: Scope, charges: Charges, lines: FormulaPrices
) -> tuple[FormulaPrice, ...]:
    written = [
        (place, title, price)
        for place, contents in unrolled.places.items()
        for title, price in _named(contents.prices, "price", scope.report)
    ]
    by_id = {place.full(title): price for place, title, price in written}
    for place, title, price in written:
        with scope.report:
            own = scope.at(place).within(f"In the price {quoted(title)}")
            adding = charges if is_listed(price, own) else lines
            adding.add(place.full(title), placed_price(title, price, own, by_id), own)
    if unrolled.parts:
        lines.list_small_ones(variables, charges)
    ids = [place.full(title) for place, title, price in written if price.id or place.id]
    return lines.resolved(charges.charges, ids)


def _named(drafts: Sequence[Named], what: str, report: Report) -> Iterator[tuple[str, Named]]:
    """Each with its id. One without an id is named after its position."""
    taken = {each.id for each in drafts}
    seen: dict[str, Word] = {}
    for number, draft in enumerate(drafts, 1):
        if draft.id and draft.id in seen:
            message = f"The {what} {quoted(draft.id)} is already declared at {seen[draft.id].location}."
            report.error("duplicate", message, draft.id.location)
        elif draft.id:
            seen[draft.id] = draft.id
        name = str(draft.id or f"{what}-{number}")
        while not draft.id and name in taken:
            name += "+"
        yield name, draft


def _sections(draft: Draft, report: Report) -> tuple[Section, ...]:
    sections: dict[str, Section] = {}
    for each in draft.sections:
        if each.id in sections:
            report.error("duplicate", f"The section {quoted(each.id)} is declared twice.", each.id.location)
        sections[each.id] = Section(str(each.id), each.label, each.description)
    for name in (variable.section for variable in draft.variables.values()):
        if name and name not in sections:
            if draft.sections and report.takes_warnings:
                message = f"The section {quoted(name)} is not among those declared."
                report.warn("unknown_section", message + suggestion(name, sections), name.location)
            sections[name] = Section(str(name))
    return tuple(sections.values())


def _expectation(name: str, case: CaseDraft, scope: Scope) -> Expectation:
    choices: list[In] = []
    for heading, cell in case.choices.items():
        with scope.report, scope.naming_one(heading):
            choices += _choices(heading, cell, scope)
    return Expectation(name, tuple(choices), case.expect == "valid", case.location)


def _choices(heading: Word, cell: Cell, scope: Scope) -> list[In]:
    """Unlike a table, a test must not name what is missing: it would pass for the wrong reason."""
    owner = next((name for name in (heading, heading.lower()) if name in scope.names.sets), None)
    if owner is not None:
        members = {
            each.variable.id.removeprefix(f"{scope.names.id_of(owner)}."): each
            for each in scope.names.sets[owner]
        }
        for word in cell:
            if word not in members:
                message = f"{quoted(owner)} has no member {quoted(word)}.{suggestion(word, members)}"
                raise scope.fault("unknown_value", message, word)
        return [each.has(int(name in cell)) for name, each in members.items()]
    domain = scope.variable(heading)
    if len(cell) != 1:
        raise scope.fault("shape", f"Give one value for {quoted(heading)}.", heading)
    if (value := domain.value(cell[0])) is None:
        raise scope.fault("unknown_value", domain.lacks(cell[0]), cell[0])
    return [domain.has(value)]
