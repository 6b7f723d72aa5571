"""Any condition as a diagram over its own variables."""

from collections.abc import Callable, Iterator, Sequence

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Variable
from compiler.encode.arithmetic import comparison_node
from compiler.encode.cubes import are_cubes, first_cube
from compiler.encode.distinct import keys_of, pairwise_apart
from compiler.encode.polynomials import Polynomial
from compiler.encode.tables import table_node
from compiler.forest import FALSE, TRUE, Diagram, Forest
from compiler.options import Limit

_WIDE = 64  # values; wider variables go last, by size, as there intervals spare them most of their edges


class PieceBuilder:
    def __init__(
        self,
        variables: Sequence[Variable],
        sizes: Sequence[int],
        expand: Callable[[c.Compare], Polynomial],
        limit: Limit,
    ) -> None:
        self._variables, self._sizes, self._expand, self._limit = variables, sizes, expand, limit
        self._level_of: dict[int, int] = {}
        self._forest = Forest([])

    def condition(self, condition: c.Condition, patience: int | None) -> Diagram:
        order = self._begin([condition], patience)
        return Diagram(order, self._forest, self._node(condition))

    def first_case(self, cases: Sequence[c.Condition], variable: int, patience: int | None) -> Diagram:
        """The variable is the position of the first case that holds, or else the one after the last."""
        order = self._begin(cases, patience, variable)
        forest, level = self._forest, len(order) - 1
        if are_cubes(cases):
            return Diagram(order, forest, first_cube(forest, order, self._sizes, cases))
        root = forest.literal(level, ((len(cases), len(cases)),))
        for value in reversed(range(len(cases))):
            root = forest.choose(self._node(cases[value]), forest.literal(level, ((value, value),)), root)
        return Diagram(order, forest, root)

    def _begin(self, conditions: Sequence[c.Condition], patience: int | None, *last: int) -> tuple[int, ...]:
        mentioned = dict.fromkeys(
            variable for condition in conditions for variable in self._mentions(condition)
        )
        order = (*sorted(mentioned, key=lambda variable: max(self._sizes[variable], _WIDE)), *last)
        self._level_of = {variable: level for level, variable in enumerate(order)}
        self._forest = Forest([self._sizes[variable] for variable in order], self._limit)
        if patience is not None:
            self._forest.patience = patience
        return order

    def _mentions(self, condition: c.Condition) -> Iterator[int]:
        match condition:
            case c.In(variable, _):
                yield variable
            case c.Table(columns) | c.AllDifferent(columns):
                yield from columns
            case c.Compare():
                yield from (variable for monomial in self._expand(condition) for variable, _ in monomial)
            case _:
                for operand in operands_of(condition):
                    yield from self._mentions(operand)

    def _node(self, condition: c.Condition) -> int:
        forest = self._forest
        match condition:
            case c.In(variable, values):
                return forest.literal(self._level_of[variable], values)
            case c.Not(operand):
                return forest.choose(self._node(operand), FALSE, TRUE)
            case c.And(operands):
                return self._between(len(operands), len(operands), operands)
            case c.Or(operands):
                return self._between(1, len(operands), operands)
            case c.Between(least, most, operands):
                return self._between(least, most, operands)
            case c.Iff(left, right):
                node = self._node(right)
                return forest.choose(self._node(left), node, forest.choose(node, FALSE, TRUE))
            case c.Compare():
                polynomial = self._expand(condition)
                return comparison_node(
                    forest, self._level_of, self._variables, polynomial, condition.relation
                )
            case c.Table():
                return table_node(forest, self._level_of, condition)
            case c.AllDifferent():
                return self._node(pairwise_apart(condition, keys_of(condition, self._variables)))

    def _between(self, least: int, most: int, operands: Sequence[c.Condition]) -> int:
        """Counts from the lowest operand up, keeping a node for each count so far that is still undecided."""
        nodes = sorted(map(self._node, operands), key=self._forest.level.__getitem__)
        undecided: dict[int, int] = {}

        def after(held: int, left: int) -> int:
            if held > most or held + left < least or least > most:
                return FALSE
            return TRUE if least <= held and held + left <= most else undecided[held]

        for left in range(len(nodes)):
            before = len(nodes) - left - 1
            top = min(before, most if most < len(nodes) else least - 1)
            undecided = {
                held: self._forest.choose(nodes[before], after(held + 1, left), after(held, left))
                for held in range(max(least - left - 1, 0), top + 1)
            }
        return after(0, len(nodes))


def operands_of(condition: c.Condition) -> tuple[c.Condition, ...]:
    match condition:
        case c.Not(operand):
            return (operand,)
        case c.Iff(left, right):
            return left, right
        case c.And() | c.Or() | c.Between():
            return condition.operands
    return ()
