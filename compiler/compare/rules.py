"""The rules and formulas that were added, removed and changed."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, NamedTuple

from compiler.catalogue import Catalogue, Citation
from compiler.catalogue.written import once_each, unnumbered
from compiler.compare.alignment import Alignment
from compiler.compare.rewriting import Node, Nodes


class _Said(NamedTuple):
    citation: Citation
    meaning: int  # the same for conditions that are built alike


class Wording:
    """Compares in the values that both versions know, so that a new value changes no rule."""

    def __init__(self, old: Catalogue, new: Catalogue) -> None:
        self._old, self._new, self._nodes = old, new, Nodes()
        self._back = Alignment(new.outline.variables, old.outline.variables)
        self._forth = Alignment(old.outline.variables, new.outline.variables)
        self._return = Alignment(self._forth.variables, old.outline.variables)

    def rules(self) -> dict[str, list[Any]]:
        """An id may only tell a rule's position, so what rules say is matched before what they are called."""
        old, new = _said(self._old, self._before), _said(self._new, self._after)
        keys: list[Callable[[_Said], Hashable]] = [
            lambda said: (said.citation.id, said.citation.text, said.meaning),
            lambda said: (said.citation.text, said.meaning),
            lambda said: said.citation.text or said.meaning,
            lambda said: said.citation.id,
        ]
        pairs: list[tuple[_Said, _Said]] = []
        for key in keys:
            old, new = _pair_off(old, new, key, pairs)
        return {
            "added": list(map(_shown, new)),
            "removed": list(map(_shown, old)),
            "changed": [
                {"before": _shown(before), "after": _shown(after)}
                for before, after in pairs
                if _substance(before) != _substance(after)
            ],
        }

    def formulas(self) -> dict[str, list[dict[str, str]]]:
        """Computed values, and prices that are worked out or hang on conditions."""
        old, new = dict(_formulas(self._old, self._before)), dict(_formulas(self._new, self._after))
        was, now = _as_written(old), _as_written(new)
        found = {
            "added": [key for key in now if key not in was],
            "removed": [key for key in was if key not in now],
            "changed": _as_written(key for key in new if old.get(key, new[key]) != new[key]),
        }
        return {fate: [{"kind": kind, "id": id} for kind, id in keys] for fate, keys in found.items()}

    def _before(self, node: Node) -> int:
        return id(self._nodes.one(self._return.translated(self._forth.translated(node))))

    def _after(self, node: Node) -> int:
        return id(self._nodes.one(self._back.translated(node)))


def _said(catalogue: Catalogue, meaning: Callable[[Node], int]) -> list[_Said]:
    written = once_each((rule.citation for rule in catalogue.rules), catalogue.outline)
    return [_Said(citation, meaning(catalogue.rules[at].condition)) for at, citation in written.items()]


def _pair_off(
    old: list[_Said], new: list[_Said], key: Callable[[_Said], Hashable], pairs: list[tuple[_Said, _Said]]
) -> tuple[list[_Said], list[_Said]]:
    """Adds those with the same key to `pairs`, and returns the others."""
    waiting: dict[Hashable, deque[int]] = defaultdict(deque)
    for at, said in enumerate(old):
        waiting[key(said)].append(at)
    single = []
    for said in new:
        if partners := waiting[key(said)]:
            pairs.append((old[partners.popleft()], said))
        else:
            single.append(said)
    return [old[at] for at in sorted(at for each in waiting.values() for at in each)], single


def _substance(said: _Said) -> object:
    return said.citation.text, said.citation.message, said.meaning


def _shown(said: _Said) -> dict[str, Any]:
    rule = said.citation
    return {"id": rule.id, "text": rule.text, "message": rule.message, "implicit": rule.implicit}


def _as_written(keys: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return list(dict.fromkeys((kind, unnumbered(id)) for kind, id in keys))


def _formulas(
    catalogue: Catalogue, meaning: Callable[[Node], int]
) -> Iterator[tuple[tuple[str, str], object]]:
    def meanings(*positions: int | None) -> list[int]:
        return [meaning(catalogue.formulas[at]) for at in positions if at is not None]

    outline = catalogue.outline
    for computed in outline.computed:
        yield ("computed", computed.id), meanings(computed.value, computed.applies)
    for price in outline.formula_prices:
        yield ("price", price.id), meanings(price.amount, price.applies)
    for charge, cases in zip(outline.charges, catalogue.charge_cases, strict=True):
        yield ("price", charge.id), list(map(meaning, cases))
