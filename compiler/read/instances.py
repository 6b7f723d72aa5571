"""What every format with parts shares: the names of instances, and the rule for when one exists."""

from compiler.catalogue import Citation, Rule
from compiler.catalogue.conditions import TRUE, Condition, Iff, In
from compiler.catalogue.outline import Text, Variable
from compiler.diagnostics import Location


def numbered(title: Text, name: str, number: int | None) -> Text:
    """What one instance is called, such as "Bay 2". Without a title, the part's name has to do."""
    title = title or {"": name[:1].upper() + name[1:]}
    return {language: f"{text} {number}" if number else text for language, text in title.items()}


def within(outer: Text, own: Text, name: str = "", joint: str = ", ") -> Text:
    """A label behind that of its instance, such as "Bay 2, width", in every language of either."""
    if not outer:
        return own
    own = own or {"": name}
    return {each: _in(outer, each) + joint + _in(own, each) for each in {**own, **outer}}


def _in(text: Text, language: str) -> str:
    return text.get(language) or text.get("") or next(iter(text.values()))


def has_instance(position: int, count: Variable, number: int) -> Condition:
    """The variable that counts a part's instances has reached this number."""
    least = int(count.amount(0))
    if number <= least and not count.values:
        return TRUE
    return In(position, ((max(number - least, 0), count.step_count - 1),))


def applies(position: int, variable: Variable) -> In:
    """Of a variable whose last value is n/a: it has another."""
    return In(position, ((0, variable.size - 2),))


def existence(name: str, label: Text, condition: Condition, location: Location | None) -> Rule:
    """Cites the condition that ties an instance's variables to its being there."""
    text = f"{_in(label, '')} has values exactly when it is there"
    return Rule(Citation(f"part:{name}", {}, location, text, implicit=True), condition)


def tied(position: int, variable: Variable, exists: Condition) -> Condition:
    return Iff(applies(position, variable), exists)
