"""What one word of a rule names: a variable, one of its values, or a number that is worked out."""

from compiler.catalogue.outline import is_numeral
from compiler.language.arithmetic import Quantity
from compiler.language.domain import Domain
from compiler.language.syntax import Node, is_bare, mistake_at, unbracketed, word_of
from compiler.language.vocabulary import Vocabulary


class Words:
    def __init__(self, names: Vocabulary) -> None:
        self._names = names

    def variable(self, node: Node) -> Domain | None:
        node = unbracketed(node)
        name = word_of(node)
        return None if name is None or (is_bare(node) and is_numeral(name)) else self._names.find(name)

    def domain(self, node: Node) -> Domain:
        """The variable that must stand here."""
        name = word_of(node) or ""
        if domain := self._names.find(name):
            return domain
        raise mistake_at("unknown_variable", self._names.lacks(name), node)

    def number(self, node: Node) -> Quantity | None:
        """The attribute or computed value that the node names."""
        name = word_of(unbracketed(node))
        return None if name is None or is_numeral(name) else self._names.number(name)


def value_of(domain: Domain, word: str, node: Node) -> int:
    if (value := domain.value(word)) is None:
        raise mistake_at("unknown_value", domain.lacks(word), node)
    return value


def numeric(domain: Domain, node: Node) -> Domain:
    if domain.non_numerals:
        raise mistake_at("type", domain.not_numeric(), node)
    return domain
