"""What is written once in a part is reviewed once, and not for each of its instances."""

from collections import Counter
from collections.abc import Iterator, Sequence

from compiler.catalogue import Catalogue
from compiler.catalogue.outline import NOT_APPLICABLE, Outline, Variable
from engine.configurator import Configurator
from engine.runs import intersection


def narrowed_variables(outline: Outline, start: Configurator) -> Iterator[tuple[int, Variable]]:
    """Those that the rules alone may have taken a value from."""
    masks = start.masks().tolist()
    for position, variable in _distinct(outline, start) if outline.parts else enumerate(outline.variables):
        if masks[position].bit_count() < variable.size:
            yield position, variable


def _distinct(outline: Outline, start: Configurator) -> Iterator[tuple[int, Variable]]:
    """Of those that are declared in one place and have the same values left, n/a aside, the first."""
    seen = set()
    for position, variable in enumerate(outline.variables):
        size = variable.size - (variable.value_id(variable.size - 1) == NOT_APPLICABLE)
        key = variable.location, size, intersection(start.domain(position), ((0, size - 1),))
        if variable.location is None or key not in seen:
            seen.add(key)
            yield position, variable


def in_every_instance(catalogue: Catalogue, written: Sequence[int], found: Iterator[int]) -> Iterator[int]:
    """Of the rules found, one for each that was found in all its instances."""
    if not catalogue.outline.parts:
        yield from found
        return
    rules = catalogue.rules
    unfound = Counter(rules[position].citation.location for position in written)
    for position in found:
        unfound[location := rules[position].citation.location] -= 1
        if not unfound[location]:
            yield position
