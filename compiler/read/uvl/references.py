"""What the names in a UVL constraint stand for: features, their attributes, and sums over these."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from compiler.catalogue.conditions import FALSE, TRUE, Amount, Condition, IfElse, In, Number, Or, Sum
from compiler.language.spelling import suggestion
from compiler.language.vocabulary import AlreadyReported
from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.uvl.arithmetic import ONE, ZERO, Quotient
from compiler.read.uvl.attributes import Attribute
from compiler.read.uvl.copies import Copies
from compiler.read.uvl.lines import Line

Operand = Condition | Quotient


@dataclass(frozen=True, slots=True)
class Numeric(Quotient):
    """An Integer feature, or the number of copies of one. As a condition, it is selected."""

    selected: Condition = TRUE


@dataclass(frozen=True, slots=True)
class Names:
    """What constraints can refer to, by the names that the root file would use."""

    literals: dict[str, In]
    attributes: dict[str, dict[str, Attribute]]
    subtrees: dict[str, range]
    refused: set[str]
    copies: Copies
    numeric: set[str]


def has_value(attributes: dict[str, Attribute], name: str) -> bool:
    """FeatureIDE writes `Price {unit 'EUR', value 4.5}`, and without a value where it only declares one."""
    declared = any(f"{name}.{each}" in attributes for each in ("unit", "type", "recursive", "configurable"))
    return name in attributes and (not declared or f"{name}.value" in attributes)


@dataclass(slots=True)
class References:
    line: Line
    prefix: str  # the aliases that lead from the root file to that of the line
    names: Names

    def named(self, name: str, at: int) -> Operand:
        """A feature, an attribute of one, or a constant."""
        literals, refused = self.names.literals, self.names.refused
        feature = full = self.prefix + name
        copies = self.names.copies
        while feature and feature not in literals and feature not in copies.homes and feature not in refused:
            feature = feature.rpartition(".")[0]
        if feature in refused:
            raise AlreadyReported
        if feature == full:
            literal = literals[meant := copies.name_of(feature)]
            return Numeric(Amount(literal.variable), ONE, literal) if meant in self.names.numeric else literal
        if feature:
            return Quotient(
                self._attribute(copies.name_of(feature, as_copy=True), full[len(feature) + 1 :], at)
            )
        if name.lower() in ("true", "false"):
            return TRUE if name.lower() == "true" else FALSE
        raise self._no_feature(name, at)

    def aggregate(self, at: int, bracket: int) -> tuple[Quotient, int]:
        """A call such as `sum(Price)` or `avg(Engine, Price)`, and the token after it."""
        line, names = self.line, self.names
        function = line.tokens[at].lower()
        if function not in ("sum", "avg"):
            message = f"The function {quoted(line.tokens[at])} is not supported, only sum and avg."
            raise line.fault("unsupported", message, at)
        name, after = line.reference(bracket + 1, "an attribute")
        holders = list(names.attributes)  # in an imported file too, as UVL's reference implementation has it
        if line.tokens[after] == ",":
            if (subtree := names.subtrees.get(names.copies.name_of(self.prefix + name))) is None:
                raise self._no_feature(name, bracket + 1)
            holders = [each for each in holders if names.literals[each].variable in subtree]
            name, after = line.reference(after + 1, "an attribute")
        if line.tokens[after] != ")":
            raise line.expected("')'", after)
        valued = (each for each in holders if has_value(names.attributes[each], name))
        terms = tuple(self._attribute(each, name, at) for each in valued)
        if not terms:
            known = {key for each in holders for key in names.attributes[each]}
            message = f"No feature here has the attribute {quoted(name)}.{suggestion(name, sorted(known))}"
            raise line.fault("unknown_attribute", message, after - 1)
        if function == "sum":
            return Quotient(Sum(terms)), after + 1
        # The average of nothing is 0.
        nothing = IfElse(Or(tuple(each.condition for each in terms)), ZERO, ONE)
        count = Sum((*(IfElse(each.condition, ONE, ZERO) for each in terms), nothing))
        return Quotient(Sum(terms), count), after + 1

    def _attribute(self, feature: str, name: str, at: int) -> IfElse:
        """It counts while its feature is selected."""
        attributes = self.names.attributes.get(feature, {})
        if name not in attributes:
            message = f"{quoted(feature)} has no attribute {quoted(name)}.{suggestion(name, attributes)}"
            raise self.line.fault("unknown_attribute", message, at)
        value = attributes.get(f"{name}.value", attributes[name])
        if not isinstance(value, Decimal):
            message = f"The attribute {quoted(name)} of {quoted(feature)} is not a number."
            raise self.line.fault("unsupported", f"{message} Constraints support only numeric ones.", at)
        return IfElse(self.names.literals[feature], Number(Fraction(value)), ZERO)

    def _no_feature(self, name: str, at: int) -> Fault:
        message = f"There is no feature {quoted(name)}.{suggestion(self.prefix + name, self.names.literals)}"
        return self.line.fault("unknown_variable", message, at)
