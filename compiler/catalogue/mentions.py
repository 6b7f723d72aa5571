"""Which variables a condition names."""

from dataclasses import fields, is_dataclass

from compiler.catalogue import conditions as c


def variables_in(condition: c.Condition | c.Term, in_tests: bool = True) -> set[int]:
    """Without `in_tests`, only those whose numbers it works with."""
    found, seen, pending = set[int](), set[int](), list[object]([condition])
    while pending:
        match thing := pending.pop():
            case c.Amount(variable) | c.Attribute(variable):
                found.add(variable)
            case c.In(variable):
                found.update([variable] * in_tests)
            case c.Table(variables) | c.AllDifferent(variables):
                found.update(variables * in_tests)
            case tuple():
                pending += thing
            case _ if is_dataclass(thing) and id(thing) not in seen:
                seen.add(id(thing))
                pending += [getattr(thing, field.name) for field in fields(thing)]
    return found
