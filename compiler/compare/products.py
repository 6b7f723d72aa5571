"""The products that one version has and another lacks.

A product is *kept* if the other version has one that agrees with it on every variable that both have, and
it has no *extra* switched on that the other lacks. So a new choice loses nothing, and a dropped extra does.
An extra is a Boolean that customers decide: not one that is always on, nor an abstract or mandatory feature.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from compiler import clock
from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue import conditions as c
from compiler.catalogue.outline import BOOLEAN, EMPTY, Outline, Variable
from compiler.catalogue.written import unnumbered
from compiler.compare.alignment import Alignment
from compiler.compare.elimination import Elimination
from compiler.compare.rewriting import Node, Nodes
from compiler.diagnostics import CatalogueError
from compiler.options import Options, TooLarge
from compiler.pipeline import compile_catalogue
from engine.configurator import Configurator, Restriction
from engine.errors import Unproved
from engine.runs import complement, contains, values_of

_EXAMPLES = 5
_CANDIDATES = 60  # from which the shortest examples are taken
_FOR_ONE_DEMAND = 5
_SEARCH_NODES = 20_000  # finding products needs no single diagram

Choices = tuple[tuple[int, int], ...]  # variables, each with a value


class Version(NamedTuple):
    catalogue: Catalogue
    engine: Configurator  # with nothing chosen


@dataclass(frozen=True)
class Missing:
    """`any` is None where the budget did not suffice to tell, and `count` where it cannot be counted."""

    any: bool | None
    count: int | None
    examples: list[dict[str, str]] = field(default_factory=list)


def missing(ours: Version, theirs: Version, options: Options) -> Missing:
    """Our products that are not kept. An example is choices that we allow and they refuse, none to spare."""
    comparison = _Comparison(ours, theirs, options)
    try:
        # Where there is no count to give, a value that is gone settles what could take a long search.
        uncounted = ours.engine.model.circuit.rules and ours.engine.count() is None
        if uncounted and (found := comparison.evident()).any:
            return found
        return comparison.searched()
    except (TooLarge, Unproved, CatalogueError, RecursionError):
        return comparison.evident()


class _Comparison:
    """Their rules become *demands* on our variables, which a product meets exactly when it is kept."""

    def __init__(self, ours: Version, theirs: Version, options: Options) -> None:
        self._ours, self._theirs, self._options = ours, theirs, options
        self._deadline = clock.now() + options.seconds
        self._variables, others = ours.catalogue.outline.variables, theirs.catalogue.outline.variables
        self._inward, self._outward = Alignment(others, self._variables), Alignment(self._variables, others)
        self._nodes, self._extras = Nodes(), _extras(ours)
        # A text makes no other product, even one that the diagram tells from an empty one for its price.
        texts = (
            at for at, each in enumerate(self._variables) if each.kind == "text" and each.values[0] == EMPTY
        )
        self._empty_texts = [c.In(at, complement(((1, 1),), self._variables[at].size)) for at in texts]
        self._elimination = Elimination(self._inward.variables, self._nodes)

    def evident(self) -> Missing:
        """What the domains alone show, which can prove a loss but never that there is none."""
        examples = self._examples(self._single_choices())
        return Missing(True if examples else None, None, examples)

    def searched(self) -> Missing:
        demands = self._demands()
        if not demands:
            return Missing(False, 0)
        # A flag for each demand. The domains then tell which ones a product can break.
        first = len(self._variables)
        flagged = [c.Iff(c.selected(first + at), demand) for at, demand in enumerate(demands)]
        engine = self._compiled(flagged, len(demands), _SEARCH_NODES)
        broken = {first + at: each for at, each in enumerate(demands) if engine.domain(first + at)[0][0] == 0}
        if not broken:
            return Missing(False, 0)
        found = (self._breaking(engine, flag, demand) for flag, demand in broken.items())
        examples = self._examples([*self._single_choices(), *islice(_in_turns(list(found)), _CANDIDATES)])
        if not self._elimination.exact:
            return Missing(True if examples else None, None, examples)
        return Missing(True, self._count(engine, broken), examples)

    def _demands(self) -> list[Node]:
        """Without the rules that we have too, since all our products meet those."""
        one, hidden = self._nodes.one, range(len(self._variables), len(self._inward.variables))
        known = {id(one(rule.condition)) for rule in self._ours.catalogue.rules}
        theirs = (one(self._inward.translated(rule.condition)) for rule in self._theirs.catalogue.rules)
        demands = self._elimination.without(hidden, (each for each in theirs if id(each) not in known))
        return [*map(one, self._known_values()), *(each for each in demands if id(each) not in known)]

    def _known_values(self) -> Iterator[c.Condition]:
        for at in range(len(self._variables)):
            if not self._shared(at):
                if at in self._extras:
                    yield c.Not(c.selected(at))
            elif None in self._outward.values(at):
                there = self._outward.position[at]
                everything = ((0, self._outward.variables[there].size - 1),)
                yield c.In(at, self._inward.runs(there, everything))

    def _shared(self, variable: int) -> bool:
        return self._outward.position[variable] < len(self._theirs.catalogue.outline.variables)

    def _compiled(self, further: Sequence[c.Condition], flags: int, nodes: int) -> Configurator:
        """Our rules and some more, without prices. An implicit rule is spared the search for redundancy."""
        if (seconds := self._deadline - clock.now()) <= 0:
            raise TooLarge
        conditions = [*(rule.condition for rule in self._ours.catalogue.rules), *self._empty_texts, *further]
        rules = tuple(Rule(Citation(str(at), implicit=True), each) for at, each in enumerate(conditions))
        variables = (*self._variables, *(Variable(f"*{at}", "boolean", BOOLEAN) for at in range(flags)))
        options = replace(self._options, seconds=seconds, nodes=min(nodes, self._options.nodes))
        return Configurator(compile_catalogue(Catalogue(Outline({}, variables), rules), options).model)

    def _count(self, engine: Configurator, broken: dict[int, Node]) -> int | None:
        self._ours.engine.push([Restriction(each.variable, each.values) for each in self._empty_texts])
        ours = self._ours.engine.count()
        self._ours.engine.backtrack()
        if ours is None:
            return None
        if not engine.push([Restriction(flag, ((1, 1),)) for flag in broken]):
            return ours
        if (kept := engine.count()) is None:
            with suppress(TooLarge, CatalogueError):
                kept = self._compiled(list(broken.values()), 0, self._options.nodes).count()
        return None if kept is None else ours - kept

    def _single_choices(self) -> Iterator[Choices]:
        """Values that we offer and they do not. Of a run of them, the first stands for all."""
        for at, variable in enumerate(self._variables):
            there, offered = self._outward.position[at], self._ours.engine.domain(at)
            if self._shared(at) and variable.kind != "text":
                gone = complement(self._inward.runs(there, self._theirs.engine.domain(there)), variable.size)
            else:
                gone = ((1, 1),) if at in self._extras else ()
            lost = (value for value in values_of(gone) if contains(offered, value))
            yield from (((at, value),) for value in islice(lost, 1 if variable.steps else _EXAMPLES))

    def _breaking(self, engine: Configurator, flag: int, demand: Node) -> Iterator[Choices]:
        """Each further example avoids the last choice of those before it."""
        restrictions = [Restriction(flag, ((0, 0),))]
        for _ in range(_FOR_ONE_DEMAND):
            if not engine.push(restrictions):
                return
            solution = engine.prefer([])
            engine.backtrack()
            choices = tuple((at, solution[at]) for at in sorted(self._nodes.scope(demand)))
            if not self._refused(choices):
                return
            yield (choices := self._fewest(choices))
            at, value = choices[-1]
            variable = self._variables[at]
            run = (0, variable.step_count - 1) if value < variable.step_count else (value, value)
            restrictions.append(Restriction(at, complement((run,), variable.size)))

    def _fewest(self, choices: Choices) -> Choices:
        """What is switched off goes first, since people think in what they choose."""
        for choice in sorted(
            choices, key=lambda each: (self._variables[each[0]].kind, each[1]) != ("boolean", 0)
        ):
            if self._refused(rest := tuple(each for each in choices if each != choice)):
                choices = rest
        return choices

    def _refused(self, choices: Choices) -> bool:
        restrictions = []
        for at, value in choices:
            if self._shared(at):
                if (there := self._outward.values(at)[value]) is None:
                    return True
                restrictions.append(Restriction(self._outward.position[at], ((there, there),)))
            elif at in self._extras and value == 1:
                return True
        return not self._theirs.engine.admits(restrictions)

    def _examples(self, candidates: Iterable[Choices]) -> list[dict[str, str]]:
        """The shortest first, but one on each set of variables before a second, in whichever instance."""
        kinds: dict[frozenset[str], list[Choices]] = defaultdict(list)
        for choices in sorted(dict.fromkeys(candidates), key=len):
            kinds[frozenset(unnumbered(self._variables[at].id) for at, _ in choices)].append(choices)
        return [
            {self._variables[at].id: self._variables[at].value_id(value) for at, value in choices}
            for choices in islice(_in_turns(list(map(iter, kinds.values()))), _EXAMPLES)
        ]


def _extras(version: Version) -> set[int]:
    outline = version.catalogue.outline
    mandatory = {member for group in outline.groups if group.kind == "mandatory" for member in group.members}
    booleans = {
        at for at, each in enumerate(outline.variables) if each.kind == "boolean" and not each.abstract
    }
    return {at for at in booleans - mandatory if version.engine.domain(at) != ((1, 1),)}


def _in_turns(sources: list[Iterator[Choices]]) -> Iterator[Choices]:
    for _ in range(_FOR_ONE_DEMAND):
        for source in sources:
            yield from islice(source, 1)
