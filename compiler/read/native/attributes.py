"""Numbers that belong to values, such as the rate of each fabric."""

from collections.abc import Sequence
from fractions import Fraction

from compiler.catalogue.conditions import TRUE, Attribute, In, Sum
from compiler.catalogue.draft import ValueDraft, VariableDraft
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.language.arithmetic import Quantity
from compiler.language.domain import Domain
from compiler.language.spelling import nearest
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import listed, quoted
from compiler.read.numbers import parse_number
from compiler.read.report import Report

_Column = dict[str, Fraction]  # an attribute, by the id of a value


def declare_attributes(name: str, draft: VariableDraft, names: Vocabulary, report: Report) -> None:
    """A set's attribute is the sum over its chosen members. A Boolean's is 0 while it is false."""
    values = draft.values if draft.type != "boolean" else [draft.as_value()]
    for key, column in _columns(name, values, report).items():
        if name in names.sets:
            members = zip(names.sets[name], _member_ids(name, names), strict=True)
            shares = {
                domain.variable.id: _attribute(domain, {"true": column.get(member, Fraction(0))})
                for domain, member in members
            }
            names.numbers |= {f"{member}.{key}": share for member, share in shares.items()}
            total = Sum(tuple(share.term for share in shares.values()))
            names.numbers[f"{name}.{key}"] = Quantity(total, next(iter(shares.values())).applies)
        else:
            names.numbers[f"{name}.{key}"] = _attribute(names.domains[name], column)


def _member_ids(name: str, names: Vocabulary) -> list[str]:
    return [each.variable.id[len(name) + 1 :] for each in names.sets[name]]


def _attribute(domain: Domain, column: _Column) -> Quantity:
    amounts = tuple(column.get(value, Fraction(0)) for value in domain.ids)
    applies = TRUE if domain.applicable == domain.everything else In(domain.position, domain.applicable)
    return Quantity(Attribute(domain.position, amounts), applies)


def _columns(name: str, values: Sequence[ValueDraft], report: Report) -> dict[str, _Column]:
    columns: dict[str, _Column] = {}
    for value in values:
        if value.id == NOT_APPLICABLE:
            if value.attributes:
                message = f"While {quoted(name)} is n/a, so are its attributes. Do not give n/a any."
                report.error("attribute", message, value.id.location)
            continue
        for key, text in value.attributes.items():
            column = columns.setdefault(str(key), {})
            with report:
                column[value.id] = Fraction(parse_number(text, text.location))
    for used in columns:
        lacking = [each for each in values if used not in each.attributes and each.id != NOT_APPLICABLE]
        if lacking:
            report.error("missing_attribute", _lack(name, used, lacking, values), lacking[0].id.location)
    return columns


def _lack(name: str, key: str, lacking: Sequence[ValueDraft], values: Sequence[ValueDraft]) -> str:
    having = next(each for each in values if key in each.attributes)
    alike = nearest(key, lacking[0].attributes.keys() - having.attributes.keys())
    advice = f"If {quoted(alike)} is the same, spell both alike" if alike else f"Write '{key}: 0' if it is 0"
    return (
        f"The value {quoted(having.id)} of {quoted(name)} has the attribute {quoted(key)}, so every value "
        f"needs it. It is missing from {listed(each.id for each in lacking)}. {advice}."
    )
