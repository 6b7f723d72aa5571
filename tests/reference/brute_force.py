"""What a catalogue means, by trying every assignment on its uncompiled rules."""

import itertools
import math
import operator
from fractions import Fraction

from compiler.catalogue import Catalogue
from compiler.catalogue import conditions as c

Solution = tuple[int, ...]

RELATIONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
ROUNDINGS = {
    "floor": math.floor,
    "ceiling": math.ceil,
    "nearest": lambda number: int(number + Fraction(1 if number > 0 else -1, 2)),
}


def assignments(catalogue: Catalogue) -> list[Solution]:
    """Every tuple of values, valid or not, in lexicographic order."""
    return list(itertools.product(*(range(variable.size) for variable in catalogue.outline.variables)))


def solutions(catalogue: Catalogue) -> list[Solution]:
    """The valid configurations, in lexicographic order."""
    return [
        each
        for each in assignments(catalogue)
        if all(holds(catalogue, rule.condition, each) for rule in catalogue.rules)
    ]


def holds(catalogue: Catalogue, condition: c.Condition, solution: Solution) -> bool:
    match condition:
        case c.In(variable, values):
            return _within(values, solution[variable])
        case c.Not(operand):
            return not holds(catalogue, operand, solution)
        case c.And(operands):
            return all(holds(catalogue, each, solution) for each in operands)
        case c.Or(operands):
            return any(holds(catalogue, each, solution) for each in operands)
        case c.Iff(left, right):
            return holds(catalogue, left, solution) == holds(catalogue, right, solution)
        case c.Between(least, most, operands):
            return least <= sum(holds(catalogue, each, solution) for each in operands) <= most
        case c.Compare(left, relation, right):
            return RELATIONS[relation](
                value_of(catalogue, left, solution), value_of(catalogue, right, solution)
            )
        case c.Table(columns, cells, rows, allow):
            return allow == any(
                all(_within(cells[at][cell], solution[columns[at]]) for at, cell in enumerate(row))
                for row in rows.tolist()
            )
        case c.AllDifferent(variables):
            ids = [catalogue.outline.variables[each].value_id(solution[each]) for each in variables]
            ids = [each for each in ids if each != "n/a"]
            return len(set(ids)) == len(ids)
    raise TypeError(condition)


def charge_positions(catalogue: Catalogue, solution: Solution) -> tuple[int, ...]:
    """For each charge, the position of the amount that applies, or the number of amounts if none does."""
    return tuple(
        next((at for at, case in enumerate(cases) if holds(catalogue, case, solution)), len(cases))
        for cases in catalogue.charge_cases
    )


def listed_prices(catalogue: Catalogue, solution: Solution) -> int:
    outline = catalogue.outline
    values = sum(variable.price(value) for variable, value in zip(outline.variables, solution, strict=True))
    applied = zip(outline.charges, charge_positions(catalogue, solution), strict=True)
    return values + sum((*charge.amounts, 0)[at] for charge, at in applied)


def total(catalogue: Catalogue, solution: Solution) -> int:
    lines = sum(formula(catalogue, each.amount, solution) for each in catalogue.outline.formula_prices)
    return catalogue.outline.base_price + listed_prices(catalogue, solution) + int(lines)


def formula(catalogue: Catalogue, position: int, solution: Solution) -> Fraction:
    written = catalogue.formulas[position]
    if isinstance(written, c.Condition):
        return Fraction(holds(catalogue, written, solution))
    return value_of(catalogue, written, solution)


def _within(runs, value: int) -> bool:
    return any(low <= value <= high for low, high in runs)


def value_of(catalogue: Catalogue, term: c.Term, solution: Solution) -> Fraction:
    match term:
        case c.Number(value):
            return value
        case c.Amount(variable):
            return catalogue.outline.variables[variable].amount(solution[variable])
        case c.Sum(operands):
            return sum((value_of(catalogue, each, solution) for each in operands), Fraction(0))
        case c.Product(operands):
            return math.prod((value_of(catalogue, each, solution) for each in operands), start=Fraction(1))
        case c.IfElse(condition, then, otherwise):
            return value_of(catalogue, then if holds(catalogue, condition, solution) else otherwise, solution)
        case c.Attribute(variable, amounts):
            charges = charge_positions(catalogue, solution) if variable >= len(solution) else ()
            return amounts[(*solution, *charges)[variable]]
        case c.ListedPrices():
            return Fraction(listed_prices(catalogue, solution))
        case c.Quotient(dividend, divisor) | c.Remainder(dividend, divisor):
            divide = operator.truediv if isinstance(term, c.Quotient) else operator.mod
            by = value_of(catalogue, divisor, solution)
            return by and divide(value_of(catalogue, dividend, solution), by)
        case c.Rounded(operand, direction):
            return Fraction(ROUNDINGS[direction](value_of(catalogue, operand, solution)))
        case c.Least(operands) | c.Greatest(operands):
            pick = min if isinstance(term, c.Least) else max
            return pick(value_of(catalogue, each, solution) for each in operands)
    raise TypeError(term)
