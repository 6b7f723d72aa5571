"""Ranging over instances: what `sum`, `count`, `min`, `max`, `all` and `any` are applied to."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Generic, NamedTuple, TypeVar

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import TRUE, Condition
from compiler.language.arithmetic import ZERO, Quantity, all_of, combined, only_if
from compiler.language.paths import Local, NoPrevious, Several
from compiler.language.places import Place
from compiler.language.syntax import Mistake, Node, offset_of
from compiler.language.vocabulary import Vocabulary

T = TypeVar("T")

AGGREGATES = ("sum", "all", "any")  # beside count, min and max, which need no parts

_MOST_STEPS = 300_000


class Member(NamedTuple, Generic[T]):
    places: tuple[Place, ...]  # it counts while they exist
    meant: T


class Ranging:
    """Reads an argument again for each instance, as soon as a path in it turns out to stand for several."""

    def __init__(self, names: Vocabulary) -> None:
        self._names, self._depth = names, 0

    def members(
        self, arguments: Sequence[Node], read: Callable[[Node], T], anew: bool = True
    ) -> list[Member[T]]:
        """Inside another aggregate, several arguments are plain ones: `sum(max(bays.width, 500))`.

        With `anew`, a lone argument that has no part to itself takes one back from the outer aggregate, as
        `count(bays.width == max(bays.width))` needs.
        """
        names = self._names
        if not isinstance(names, Local) or (self._depth and len(arguments) > 1):
            return [Member((), read(each)) for each in arguments]
        self._depth += 1
        try:
            return [
                member
                for each in arguments
                for member in self._of(names, each, read, anew, len(arguments) == 1)
            ]
        finally:
            self._depth -= 1

    def _of(
        self, names: Local, node: Node, read: Callable[[Node], T], anew: bool, alone: bool
    ) -> list[Member[T]]:
        bound, named = len(names.trace.bound), len(names.trace.named)
        try:
            meant = read(node)
        except Several as several:
            return list(self._each(names, several, node, read, ()))
        if (
            alone
            and anew
            and (borrowed := [part for part in names.trace.bound[bound:] if part in names.bindings])
        ):
            outer = names.bindings.pop(part := max(borrowed, key=len))
            try:
                return self._of(names, node, read, False, alone)
            finally:
                names.bindings[part] = outer
        return [Member(tuple(dict.fromkeys(names.trace.named[named:])) if alone else (), meant)]

    def _each(
        self, names: Local, several: Several, node: Node, read: Callable[[Node], T], places: tuple[Place, ...]
    ) -> Iterator[Member[T]]:
        trace = names.trace
        trace.steps += len(several.instances)
        if trace.steps > _MOST_STEPS:
            message = f"The aggregates range over too many instances: the limit is {_MOST_STEPS:,} in all."
            raise Mistake("limit", message, offset_of(node))
        try:
            for instance in several.instances:
                names.bindings[several.part], firsts = instance, trace.firsts
                here = (*(each for each in places if each is not instance.parent), instance)
                try:
                    with suppress(NoPrevious):
                        meant = read(node)
                        if trace.firsts == firsts:
                            yield Member(here, meant)
                except Several as further:
                    yield from self._each(names, further, node, read, here)
                trace.firsts = firsts
        finally:
            names.bindings.pop(several.part, None)


def holding(member: Member[Condition]) -> Condition:
    condition = member.meant
    for place in member.places:
        condition = place.holding(condition)
    return condition


def every(members: Sequence[Member[Condition]]) -> Condition:
    def required(member: Member[Condition]) -> Condition:
        condition = member.meant
        for place in member.places:
            condition = place.requiring(condition)
        return condition

    return c.And(tuple(map(required, members)))


def total(members: Sequence[Member[Quantity]]) -> Quantity:
    def addend(member: Member[Quantity]) -> Quantity:
        term = member.meant.term
        for place in member.places:
            term = place.or_zero(term)
        return Quantity(term, sound=_sound(member))

    return combined(c.Sum, list(map(addend, members)))


def extreme(function: str, members: Sequence[Member[Quantity]]) -> Quantity:
    """The least or the greatest of those that apply, and n/a if none does."""
    guards = [holding(Member(places, each.applies)) for places, each in members]
    some, term = extreme_where(function, guards, [each.term for _, each in members])
    return Quantity(only_if(some, term), some, all_of(map(_sound, members)))


def extreme_where(
    function: str, guards: Sequence[Condition], terms: Sequence[c.Term]
) -> tuple[Condition, c.Term]:
    """That some guard holds, and the extreme of those terms. One that cannot win stands in for the rest."""
    if not terms:
        return c.FALSE, ZERO
    wanted, opposite = (c.Least, c.Greatest) if function == "min" else (c.Greatest, c.Least)
    certain = [term for guard, term in zip(guards, terms, strict=True) if guard == TRUE]
    filler = certain[0] if certain else opposite(tuple(terms))
    pairs = zip(guards, terms, strict=True)
    chosen = wanted(tuple(term if guard == TRUE else c.IfElse(guard, term, filler) for guard, term in pairs))
    return TRUE if certain else c.Or(tuple(guards)), chosen


def _sound(member: Member[Quantity]) -> Condition:
    return TRUE if member.meant.sound == TRUE else every([Member(member.places, member.meant.sound)])
