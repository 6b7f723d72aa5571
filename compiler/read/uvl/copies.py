"""Feature cardinalities: such a feature becomes the number of its copies, and each copy a subtree."""

from dataclasses import dataclass, field, replace

from compiler.catalogue.outline import Instance, Part, Text
from compiler.read import limits
from compiler.read.feature_tree import Branch, Feature, FeatureTree
from compiler.read.instances import numbered, within
from compiler.read.report import check_limit


class SeveralCopies(Exception):
    """A constraint names a feature that each copy has, and nothing says which copy is meant."""

    def __init__(self, counter: str) -> None:
        super().__init__(counter)
        self.counter = counter


@dataclass(slots=True)
class Copies:
    """Features are written once, but have a name in each copy, such as Bay[2].Door."""

    homes: dict[str, tuple[str, ...]] = field(default_factory=dict)  # the repeated features around each
    written: dict[str, str] = field(default_factory=dict)  # the name that each feature is written under
    counters: dict[str, Feature] = field(default_factory=dict)
    bindings: dict[str, str] = field(default_factory=dict)  # by counter, the copy that is meant for now

    def unrolled(self, root: Feature) -> Feature:
        _size(root)
        return self._unrolled(root, "", {}, ())

    def name_of(self, written: str, as_copy: bool = False) -> str:
        """A repeated feature is its counter, unless it is wanted `as_copy`."""
        prefix = ""
        for home in self.homes.get(written, ()):
            prefix = f"{self._bound(prefix + home)}."
        name = prefix + written
        return self._bound(name) if as_copy and name in self.counters else name

    def of(self, counter: str) -> list[Feature]:
        return self.counters[counter].branches[0].children

    def parts(self, tree: FeatureTree) -> tuple[Part, ...]:
        def part(name: str, counter: Feature) -> Part:
            spans = ((each, tree.subtrees[each.name]) for each in self.of(name))
            instances = (Instance(each.name, each.label, span.start, span.stop) for each, span in spans)
            least = counter.numbers.start if counter.numbers else 0
            title = numbered({}, self.written[f"{name}[1]"], None)
            return Part(name, tree.literals[name].variable, least, tuple(instances), title)

        return tuple(part(*each) for each in self.counters.items())

    def _bound(self, counter: str) -> str:
        if counter not in self.bindings:
            raise SeveralCopies(counter)
        return self.bindings[counter]

    def _unrolled(self, feature: Feature, prefix: str, outer: Text, homes: tuple[str, ...]) -> Feature:
        name, label = prefix + feature.name, within(outer, {}, feature.name)
        self.homes[feature.name] = homes
        if feature.copies is None:
            self.written[name] = feature.name
            return replace(
                feature, name=name, label=label, branches=self._below(feature, prefix, outer, homes)
            )
        least, most = feature.copies
        counter = Feature(
            name, feature.location, label=label, numbers=range(least, most + 1), copies=(least, most)
        )
        counter.branches.append(Branch("copies", feature.location))
        self.counters[name] = counter
        for number in range(1, most + 1):
            own, title = f"{name}[{number}]", within(outer, numbered({"": feature.name}, "", number))
            self.written[own] = feature.name
            below = self._below(feature, f"{own}.", title, (*homes, feature.name))
            self.of(name).append(replace(feature, name=own, label=title, branches=below, copies=None))
        return counter

    def _below(self, feature: Feature, prefix: str, outer: Text, homes: tuple[str, ...]) -> list[Branch]:
        return [
            replace(branch, children=[self._unrolled(each, prefix, outer, homes) for each in branch.children])
            for branch in feature.branches
        ]


def _size(feature: Feature) -> int:
    size = 1 + sum(_size(each) for branch in feature.branches for each in branch.children)
    size = size if feature.copies is None else 1 + size * feature.copies[1]
    check_limit(size, limits.VARIABLES, "features, once the cardinalities are unrolled", feature.location)
    return size
