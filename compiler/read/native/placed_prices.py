"""The prices of parts, as lines of each instance."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from compiler.catalogue.draft import PriceDraft
from compiler.catalogue.nodes import Word
from compiler.language.paths import Id, Local
from compiler.read.instances import within
from compiler.read.native.scope import Scope


def placed_price(name: str, draft: PriceDraft, scope: Scope, prices: Mapping[str, PriceDraft]) -> PriceDraft:
    """With the label of its instance, and whole ids in `of`. `prices` are those of all places, by id."""
    if scope.place.id and draft.percent is not None and draft.of is None:
        raise scope.fault(
            "missing", "Inside a part, a 'percent' needs 'of', to say which lines it means.", draft
        )
    of = draft.of and tuple(each for word in draft.of for each in _shares(word, scope, prices))
    return replace(draft, label=within(scope.place.label, draft.label, name), of=of)


def _shares(word: Word, scope: Scope, prices: Mapping[str, PriceDraft]) -> Iterator[Word]:
    """A variable of the type part stands for all the lines of its instances, percentages aside."""
    names = scope.names
    if not isinstance(names, Local):
        yield word
        return
    for place, rest in list(names.every(word)):
        if rest not in place.parts:
            yield Id(place.full(rest), word.location)
            continue
        whole, inside = names.whole, f"{place.full(rest)}["
        priced = [
            *(name for name, draft in prices.items() if draft.percent is None and name.startswith(inside)),
            *(
                name
                for name, domain in (*whole.domains.items(), *whole.texts.items())
                if (name.startswith(inside) or f"{name}[" == inside)
                and (
                    domain.variable.unit_price
                    or any(each.price or each.prices for each in domain.variable.values)
                )
            ),
        ]
        yield from (Id(name, word.location) for name in priced or [place.full(rest)])
