"""The names that rules, tables and tests can use."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from compiler.catalogue.outline import Variable
from compiler.language.domain import Domain
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted


class AlreadyReported(Exception):
    """A name is used whose declaration was refused. A second error would only distract from the first."""


class Vocabulary:
    def __init__(
        self, variables: Sequence[Variable], sets: Mapping[str, Sequence[int]], refused: Iterable[str] = ()
    ) -> None:
        self.domains = {each.id: Domain(position, each) for position, each in enumerate(variables)}
        self._refused = set(refused)
        self.sets = {name: [self.domains[variables[at].id] for at in sets[name]] for name in sets}

    def find(self, name: str) -> Domain | None:
        if name not in self.domains and not self._refused.isdisjoint((name, name.partition(".")[0])):
            raise AlreadyReported
        return self.domains.get(name)

    def heading(self, name: str) -> Domain | None:
        """The heading of a column may differ from its variable in letter case, as long as that is clear."""
        alike = self._by_folded_name.get(name.casefold(), [])
        return self.find(name) or (alike[0] if len(alike) == 1 else None)

    def lacks(self, name: str) -> str:
        """Says that there is no such variable, and what the author may have meant."""
        if name in self.sets:
            members = listed((each.variable.id for each in self.sets[name]), most=3)
            return f"{quoted(name)} is a set. Name one of its members, {members}, or use count({name})."
        if owner := self._owners.get(name):
            return f"{quoted(name)} is a value, not a variable. Write: {owner} == {name}"
        if holders := [each for each in self.sets if f"{each}.{name}" in self.domains]:
            return f"{quoted(name)} is a member of a set. Write: {holders[0]}.{name}"
        return f"There is no variable {quoted(name)}.{suggestion(name, [*self.domains, *self.sets])}"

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
        names = {*self.domains, *self._owners} - {"n/a"}
        awkward = (each for each in names if not each.replace(".", "").replace("_", "").lstrip("-").isalnum())
        return sorted((each for each in awkward if len(each) > 1), key=lambda each: (-len(each), each))

    @cached_property
    def _by_folded_name(self) -> dict[str, list[Domain]]:
        alike: dict[str, list[Domain]] = {}
        for name, domain in self.domains.items():
            alike.setdefault(name.casefold(), []).append(domain)
        return alike
