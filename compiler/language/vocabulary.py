"""The names that rules, tables and tests can use."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from compiler.catalogue.outline import Variable
from compiler.language.arithmetic import Quantity
from compiler.language.domain import Domain
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted


class AlreadyReported(Exception):
    """A name is used whose declaration was refused. A second error would only distract from the first."""


class NotYetKnown(Exception):
    """A computed value is used whose formula has not been read yet."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name = name


class Vocabulary:
    def __init__(
        self, variables: Sequence[Variable], sets: Mapping[str, Sequence[int]], refused: Iterable[str] = ()
    ) -> None:
        every = [Domain(position, each) for position, each in enumerate(variables)]
        self.domains: Mapping[str, Domain] = {
            each.variable.id: each for each in every if each.variable.kind != "text"
        }
        self.texts: Mapping[str, Domain] = {
            each.variable.id: each for each in every if each.variable.kind == "text"
        }
        self.numbers: dict[str, Quantity] = {}  # attributes and computed values
        self.awaited: set[str] = set()  # computed values that are not yet among them
        self.refused = set(refused)
        self.sets: Mapping[str, list[Domain]] = {
            name: [self.domains[variables[at].id] for at in sets[name]] for name in sets
        }

    def id_of(self, name: str) -> str:
        """Outside of parts, a name is its id."""
        return str(name)

    def find(self, name: str) -> Domain | None:
        if name not in self.domains and not self.refused.isdisjoint((name, name.partition(".")[0])):
            raise AlreadyReported
        return self.domains.get(name)

    def number(self, name: str) -> Quantity | None:
        """An attribute or a computed value. A variable of the same name comes first."""
        if name in self.awaited:
            raise NotYetKnown(name)
        return None if self.find(name) else self.numbers.get(name)

    def heading(self, name: str) -> Domain | None:
        """The heading of a column may differ from its variable in letter case, as long as that is clear."""
        alike = self._by_folded_name.get(name.casefold(), [])
        return self.find(name) or (alike[0] if len(alike) == 1 else None)

    def lacks(self, name: str) -> str:
        """Says that there is no such variable, and what the author may have meant."""
        if name in self.sets:
            members = listed((each.variable.id for each in self.sets[name]), most=3)
            return f"{quoted(name)} is a set. Name one of its members, {members}, or use count({name})."
        if name in self.texts:
            return f"{quoted(name)} is a text, which no rule or formula can read."
        if name in self.numbers:
            return f"{quoted(name)} is worked out, and only a variable can stand here."
        if (holder := name.rpartition(".")[0]) in self.domains:
            return self._lacks_attribute(holder, name[len(holder) + 1 :])
        if owner := self._owners.get(name):
            return f"{quoted(name)} is a value, not a variable. Write: {owner} == {name}"
        if holders := [each for each in self.sets if f"{each}.{name}" in self.domains]:
            return f"{quoted(name)} is a member of a set. Write: {holders[0]}.{name}"
        known = [*self.domains, *self.sets, *self.numbers, *sorted(self.awaited)]
        return f"There is no variable {quoted(name)}.{suggestion(name, known)}"

    def _lacks_attribute(self, holder: str, key: str) -> str:
        """Without a guess, since the nearest attribute is another quantity altogether."""
        opening = f"{quoted(holder)} has no attribute {quoted(key)}."
        if key in self.domains[holder].ids:
            return f"{opening} To ask for that value, write: {holder} == {key}"
        keys = [each[len(holder) + 1 :] for each in self.numbers if each.rpartition(".")[0] == holder]
        advice = f"Give each of its values one, as in 'attributes: {{{key}: 1}}'."
        return f"{opening} {f'It has {listed(keys)}.' if keys else advice}"

    def needs_quotes(self, text: str, offset: int) -> str | None:
        """An id with signs or spaces that stands unquoted in the text, around the offset."""
        for name in self._awkward:
            start = text.find(name, max(0, offset - len(name)), offset + len(name))
            if start >= 0 and not text[:start].endswith(("'", '"')):
                return name
        return None

    @cached_property
    def _owners(self) -> dict[str, str]:
        return {value: name for name, domain in self.domains.items() for value in domain.ids}

    @cached_property
    def _awkward(self) -> list[str]:
        names = {*self.domains, *self._owners, *self.numbers, *self.awaited} - {"n/a"}
        awkward = (each for each in names if not each.replace(".", "").replace("_", "").lstrip("-").isalnum())
        return sorted((each for each in awkward if len(each) > 1), key=lambda each: (-len(each), each))

    @cached_property
    def _by_folded_name(self) -> dict[str, list[Domain]]:
        alike: dict[str, list[Domain]] = {}
        for name, domain in self.domains.items():
            alike.setdefault(name.casefold(), []).append(domain)
        return alike
