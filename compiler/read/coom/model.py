"""A COOM model as a catalogue."""

from collections import Counter

from compiler.catalogue import Catalogue
from compiler.catalogue.outline import Outline
from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.bounds import ranges_of
from compiler.read.coom.behaviors import Behaviors
from compiler.read.coom.declarations import parse
from compiler.read.coom.objects import Product
from compiler.read.coom.tokens import Tokens
from compiler.read.coom.tree import PRODUCT, Model, NumberType
from compiler.read.report import Fault, Report


def read_coom(filename: str, text: str, report: Report) -> Catalogue:
    model = parse(Tokens(filename, text), report)
    if PRODUCT not in model.structures:
        raise Fault("no_variables", "There is no 'product' block.", Location(filename, 1, 1))
    _leave_out_idle_numbers(model, report)
    unrolled = Product(model, {})
    behaviors = _behaviors(model, unrolled, report)
    if unrolled.unbounded:
        report.stop_on_errors()
        unrolled = Product(model, ranges_of(behaviors.facts, unrolled.variables, unrolled.unbounded))
        behaviors = _behaviors(model, unrolled, report)
    variables = behaviors.variables()
    for name, times in Counter(each.id for each in variables).items():
        if times > 1:
            location = next(each.location for each in variables if each.id == name)
            report.error("duplicate", f"Two features have the path {quoted(name)}.", location)
    outline = Outline({}, tuple(variables), parts=tuple(unrolled.parts))
    rules = (*unrolled.rules, *behaviors.rules)
    return Catalogue(outline, rules, formulas=tuple(behaviors.formulas.written))


def _leave_out_idle_numbers(model: Model, report: Report) -> None:
    """One without bounds cannot be offered, and if no statement names it, nothing else depends on it."""
    named = {name for *_, statements in model.behaviors for each in statements for name in each.names()}
    for features in model.structures.values():
        for name, feature in list(features.items()):
            kind = feature.type
            if isinstance(kind, NumberType) and None in (kind.low, kind.high) and name not in named:
                message = f"The number {quoted(name)} has no bounds and is in no rule, so it is left out."
                report.warn("skipped", f"{message} To offer it, write: num 0-100 {name}", feature.location)
                del features[name]


def _behaviors(model: Model, unrolled: Product, report: Report) -> Behaviors:
    behaviors, numbers = Behaviors(unrolled, report), Counter[str]()
    for structure, location, statements in model.behaviors:
        if structure not in model.structures:
            message = f"There is no structure {quoted(structure)}.{suggestion(structure, model.structures)}"
            report.error("unknown_type", message, location)
            continue
        for statement in statements:
            numbers[statement.kind] += 1
            with report:
                for origin in unrolled.objects[structure]:
                    behaviors.add(f"{statement.kind}-{numbers[statement.kind]}", statement, origin)
    return behaviors
