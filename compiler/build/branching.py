"""Top-down compilation: branch on a component's first variable, propagate, split, and compile the parts.

The search writes a trace, from which the diagram is built. A branch is written as its node, the number
of its runs of values, their ends, the number of its parts, and their nodes. A finished node is written as
its number, NONE, and its variable. Node 0 is the root, whose one branch has no values.
"""

from compiler.build.components import Components, cache_entry, split
from compiler.build.unit_propagation import (
    OPEN,
    Clauses,
    is_satisfied,
    narrow,
    propagate,
    revise,
    status,
    undo,
)
from engine.jit.bits import has_bit, next_bit
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Flags, Ints, Longs, Struct
from engine.stored.arrays import NONE

DONE, PAUSED, FULL = 0, 1, 2
_UNSOLVABLE = -2  # in place of a node


class Branching(Struct):
    clauses: Clauses
    stack: Components
    current: int  # the component at hand; NONE before the start
    above: Ints  # by component: the one it is a part of
    node: Ints
    solvable: Flags  # so far, by some branch
    mark: Ints  # the trail's height before its branch
    first_part: Ints
    next_part: Ints  # NONE once its branch has failed
    untried: Longs  # like the domains: the values of each decided variable that no branch has had
    branch: Longs  # and those of its present branch
    trace: Ints
    written: int
    nodes: int
    most_nodes: int


@kernel
def advance(search: Branching, work: int) -> int:
    """Goes on until the trace is whole, the clauses' work has reached this much, or room runs out."""
    clauses, stack = search.clauses, search.stack
    if search.current == NONE:
        _begin(search)
    while clauses.work < work:
        if _lacks_room(search):
            return FULL
        current = search.current
        part = search.next_part[current]
        if part != NONE and part < stack.count:
            known = stack.cache[cache_entry(stack, part) + 2]
            if known:
                _receive(search, current, known - 1)
            else:
                _descend(search, part)
            continue
        if part != NONE:
            _write_branch(search, current)
        if current == 0:
            return DONE
        stack.count = search.first_part[current]
        undo(clauses, search.mark[current])
        if not _next_branch(search, current):
            _ascend(search, current)
    return PAUSED


@inline
def _lacks_room(search: Branching) -> bool:
    stack = search.stack
    branch = len(search.clauses.trail_word) + len(stack.leader) + 8
    crowded = stack.start[stack.count] + stack.start[1] > len(stack.members)
    return bool(crowded or search.nodes > search.most_nodes or search.written + branch > len(search.trace))


@inline
def _variable_of(search: Branching, component: int) -> int:
    variable: int = search.stack.members[search.stack.start[component]]
    return variable


@routine
def _begin(search: Branching) -> None:
    consistent = True
    for clause in range(len(search.clauses.first_literal) - 1):
        consistent = consistent and revise(search.clauses, clause)
    search.current, search.nodes = 0, 1
    _open_parts(search, 0, consistent)


@routine
def _open_parts(search: Branching, component: int, consistent: bool) -> None:
    search.first_part[component], search.next_part[component] = search.stack.count, NONE
    if consistent and propagate(search.clauses):
        search.next_part[component] = search.stack.count
        split(search.clauses, search.stack, component, min(component, 1))


@routine
def _descend(search: Branching, part: int) -> None:
    clauses, variable = search.clauses, _variable_of(search, part)
    search.above[part], search.current = search.current, part
    search.node[part], search.solvable[part], search.mark[part] = search.nodes, False, clauses.top
    search.nodes += 1
    for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
        search.untried[word] = clauses.words[word]
    _next_branch(search, part)


@routine
def _next_branch(search: Branching, component: int) -> bool:
    """Takes the first untried value, and with it those that no open clause tells from it."""
    clauses, variable = search.clauses, _variable_of(search, component)
    first, end = clauses.first_word[variable], clauses.first_word[variable + 1]
    value = next_bit(search.untried, 64 * first, 64 * end) - 64 * first
    if value == 64 * (end - first):
        return False
    for word in range(first, end):
        search.branch[word] = search.untried[word]
    for literal in clauses.uses[clauses.first_use[variable] : clauses.first_use[variable + 1]]:
        if status(clauses, literal) == OPEN and not is_satisfied(clauses, clauses.clause[literal]):
            flip = 0 if has_bit(clauses.masks, 64 * clauses.first_mask[literal] + value) else -1
            for word in range(first, end):
                search.branch[word] &= clauses.masks[clauses.first_mask[literal] + word - first] ^ flip
    for word in range(first, end):
        search.untried[word] ^= search.branch[word]
    narrow(clauses, variable, search.branch, first)
    _open_parts(search, component, True)
    return True


@routine
def _ascend(search: Branching, component: int) -> None:
    node = _UNSOLVABLE
    if search.solvable[component]:
        node = search.node[component]
        _write(search, node)
        _write(search, NONE)
        _write(search, _variable_of(search, component))
    entry, key = search.stack.cache[cache_entry(search.stack, component) :], search.stack.key
    entry[0], entry[1], entry[2] = key[2 * component], key[2 * component + 1], node + 1
    search.current = search.above[component]
    _receive(search, search.current, node)


@inline
def _receive(search: Branching, component: int, node: int) -> None:
    part = search.next_part[component]
    search.node[part], search.next_part[component] = node, NONE if node == _UNSOLVABLE else part + 1


@inline
def _write(search: Branching, number: int) -> None:
    search.trace[search.written] = number
    search.written += 1


@routine
def _write_branch(search: Branching, component: int) -> None:
    search.solvable[component] = True
    _write(search, search.node[component])
    header = search.written
    _write(search, 0)
    if component:
        variable = _variable_of(search, component)
        base, end = 64 * search.clauses.first_word[variable], 64 * search.clauses.first_word[variable + 1]
        bit = next_bit(search.branch, base, end)
        while bit < end:
            _write(search, bit - base)
            while bit < end and has_bit(search.branch, bit):
                bit += 1
            _write(search, bit - base - 1)
            search.trace[header] += 1
            bit = next_bit(search.branch, bit, end)
    _write(search, search.stack.count - search.first_part[component])
    for part in range(search.first_part[component], search.stack.count):
        _write(search, search.node[part])
