"""Decides, from estimates, which comparisons stay out of the diagrams and go to the circuit."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import cached_property

from networkx.utils import UnionFind

from compiler.catalogue import Catalogue
from compiler.catalogue import conditions as c
from compiler.encode.gates import GateMaker
from compiler.encode.spines import MOST_SPINE_EDGES
from compiler.options import Options
from engine.stored.circuit import CHOICE, FLOOR, INPUT, LOOKUP, WIDE, WITHIN, cone

# Edges of one comparison's diagram. Where no tally could count in its place, it may have more.
_MOST_EDGES = 20_000
_MOST_EDGES_TO_KEEP_A_COUNT = 1_500_000
_MOST_TALLIED = 48  # variables that rules tie together
_MOST_TALLIED_CELLS = 4_000


def parts_of(*roots: c.Condition | c.Term) -> Iterator[c.Condition | c.Term]:
    """These and all conditions and terms inside them, each object once."""
    seen, pending = set(map(id, roots)), list(roots)
    while pending:
        yield (part := pending.pop())
        if not isinstance(part, c.In | c.Table | c.Attribute):
            for value in (getattr(part, each.name) for each in fields(part)):
                for inner in value if isinstance(value, tuple) else (value,):
                    if isinstance(inner, c.Condition | c.Term) and id(inner) not in seen:
                        seen.add(id(inner))
                        pending.append(inner)


def variables_in(*roots: c.Condition | c.Term) -> set[int]:
    found: set[int] = set()
    for part in parts_of(*roots):
        if isinstance(part, c.In | c.Amount | c.Attribute):
            found.add(part.variable)
        elif isinstance(part, c.Table | c.AllDifferent):
            found.update(part.columns if isinstance(part, c.Table) else part.variables)
    return found


def _divides(part: c.Condition | c.Term) -> bool:
    """So that it is no polynomial, which a diagram would need."""
    if isinstance(part, c.Quotient):
        return not isinstance(part.divisor, c.Number)
    return isinstance(part, c.Remainder | c.Rounded)


class WideRules:
    def __init__(self, catalogue: Catalogue, options: Options) -> None:
        self._catalogue, self._forced = catalogue, options.wide_rules
        self._variables, self._maker = catalogue.outline.variables, GateMaker(catalogue.outline)

    def take(self, *conditions: c.Condition) -> bool:
        return any(isinstance(each, c.Compare) and self._is_wide(each) for each in parts_of(*conditions))

    def keep_the_count(self, condition: c.Condition) -> bool:
        return self.tallied_with(variables_in(condition)) is not None

    def _is_wide(self, comparison: c.Compare) -> bool:
        if any(map(_divides, parts_of(comparison))):
            return True
        if self._forced is not None:
            return self._forced
        numbers = self._numbers(comparison)
        if len(numbers) > 1 and not numbers.isdisjoint(self._measures):
            return self._fits(comparison)
        return self._is_large(comparison) and self._fits(comparison)

    def tallied_with(self, variables: Iterable[int]) -> list[list[int]] | None:
        """The variables and charges that rules tie to these, in groups. None if a tally cannot hold them."""
        tied, cells = self._ties
        leaders = dict.fromkeys(tied[variable] for variable in sorted(variables))
        if any(tied[variable] in leaders for variable in self._woven.values()):
            return None
        groups = [sorted(self._members[leader]) for leader in leaders]
        too_many = (
            len(g) > _MOST_TALLIED or sum(cells.get(v, 0) for v in g) > _MOST_TALLIED_CELLS for g in groups
        )
        return None if any(too_many) else groups

    @cached_property
    def _woven(self) -> dict[int, int]:
        """Products of three numbers, too much for a tally but fit for a spine; each with one number."""
        woven = {}
        rules = self._catalogue.rules if self._catalogue.outline.parts else ()
        for each in parts_of(*(rule.condition for rule in rules)):
            if isinstance(each, c.Compare) and len(numbers := self._numbers(each)) > 2:
                products = (part for part in parts_of(each) if isinstance(part, c.Product))
                sizes = sorted(self._variables[variable].size for variable in variables_in(each))
                if _MOST_EDGES < math.prod(sizes[:-1]) <= MOST_SPINE_EDGES and any(
                    sum(isinstance(factor, c.Amount) for factor in part.operands) > 2 for part in products
                ):
                    woven[id(each)] = min(numbers)
        return woven

    @cached_property
    def _ties(self) -> "tuple[UnionFind[int], dict[int, int]]":
        """Also the cells of the tables, by their first variable."""
        catalogue, cells = self._catalogue, dict[int, int]()
        tied: UnionFind[int] = UnionFind(range(len(catalogue.outline.sizes())))
        for rule in catalogue.rules:
            tied.union(*variables_in(rule.condition))
            for table in (
                each for each in parts_of(rule.condition) if isinstance(each, c.Table) and each.columns
            ):
                cells[table.columns[0]] = cells.get(table.columns[0], 0) + table.rows.size
        for charge, cases in enumerate(catalogue.charge_cases, len(self._variables)):
            tied.union(charge, *variables_in(*cases))
        return tied, cells

    @cached_property
    def _members(self) -> dict[int, set[int]]:
        return {self._ties[0][min(members)]: members for members in self._ties[0].to_sets()}

    @cached_property
    def _measures(self) -> set[int]:
        """The numbers that the circuit must reason about, with all that comparisons tie to them.

        Left in a diagram, such a comparison would be hidden from the relaxation, and would make each step
        of its numbers an atom.
        """
        catalogue, outline = self._catalogue, self._catalogue.outline
        conditions = [rule.condition for rule in catalogue.rules]
        conditions += [case for cases in catalogue.charge_cases for case in cases]
        tied: UnionFind[int] = UnionFind()
        seeds: set[int] = set()
        for comparison in (each for each in parts_of(*conditions) if isinstance(each, c.Compare)):
            tied.union(*(numbers := self._numbers(comparison)))
            if numbers and self._is_large(comparison):
                seeds |= numbers
        asked = [each.amount for each in outline.formula_prices]
        asked += [each.value for each in outline.computed if not each.hidden]
        read = variables_in(*(catalogue.formulas[formula] for formula in asked))
        measures = set(seeds)
        for numbers in tied.to_sets():
            wide = sorted(size for v in numbers if (size := self._variables[v].size) > WIDE)
            searched = bool(wide and numbers & read) or (len(wide) > 2 and math.prod(wide[:-1]) > _MOST_EDGES)
            if numbers & seeds or (searched and self.tallied_with(numbers) is not None):
                measures |= numbers
        return measures

    def _numbers(self, comparison: c.Compare) -> set[int]:
        amounts = (each.variable for each in parts_of(comparison) if isinstance(each, c.Amount))
        return {variable for variable in amounts if self._variables[variable].steps}

    def _fits(self, comparison: c.Compare) -> bool:
        """A diagram knows no overflow, so it is the last resort of numbers that are too large."""
        return self._maker.wiring.fits([self._maker.condition(comparison)])

    def _is_large(self, comparison: c.Compare) -> bool:
        if id(comparison) in self._woven:
            return False
        edges = self._edges(comparison)
        if _MOST_EDGES < edges <= _MOST_EDGES_TO_KEEP_A_COUNT:
            return self.keep_the_count(comparison)
        return edges > _MOST_EDGES

    def _edges(self, comparison: c.Compare) -> float:
        """Each term multiplies the partial sums so far, but for the widest number, which takes intervals."""
        gates, factors = self._maker.wiring.gates, self._maker.difference(comparison).factors
        values: dict[int, float] = {}  # by gate: how many its operands can make
        widest: dict[int, int] = {}
        for gate in cone(gates, factors):
            kind, operands, constants, least, most = gates[gate]
            if kind == FLOOR:
                return math.inf
            if kind in (INPUT, LOOKUP, WITHIN):
                values[gate] = len(set(constants)) if kind == LOOKUP else most - least + 1
                widest[gate] = most + 1 if kind == INPUT else 1
            else:
                inner = [values[x] for x in operands]
                values[gate] = min(sum(inner[1:]) if kind == CHOICE else math.prod(inner), 1e18)
                widest[gate] = max((widest[x] for x in operands), default=1)
        sums, edges, span, unit = 1.0, 0.0, 0.0, 0
        scale = math.lcm(*(factor.denominator for factor in factors.values()))
        order = sorted(factors, key=lambda gate: max(widest[gate], WIDE))
        for gate in order:
            edges += sums * (values[gate] / widest[gate] if gate == order[-1] else values[gate])
            entries = gates[gate].constants if gates[gate].kind == LOOKUP else (1,)
            unit = math.gcd(unit, int(factors[gate] * scale) * math.gcd(*entries))
            span += min(abs(int(factors[gate] * scale)) * (gates[gate].most - gates[gate].least), 10**30)
            sums = min(sums * values[gate], span / unit + 1)
        return edges
