"""Top-down compilation: branch on a variable of a component, propagate, split, and compile the parts.

Component 0 is the whole, whose one branch decides nothing.
"""

import numpy as np

from compiler.build.components import (
    Components,
    cache_entry,
    link,
    new_components,
    recall,
    relax,
    split,
    tighten,
)
from compiler.build.node_table import (
    NodeTable,
    add_value,
    conjunction,
    finish,
    mark_reached,
    nested_conjunction,
    new_node_table,
)
from compiler.build.unit_propagation import Clauses, narrow, propagate, revise, undo
from compiler.forest import FALSE
from compiler.options import Limit
from engine.jit.bits import has_bit, next_bit
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Ints, Longs, Struct
from engine.jit.worklist import Worklist, add, pop, worklist
from engine.stored.arrays import NONE
from engine.stored.plan import owners

DONE, PAUSED, FULL = 0, 1, 2

_MOST_VISITS = 2_500_000
_NARROW = 8  # variables, up to which a part is not broad
_SHARE = 16  # nor is it if the component has this many times as many


class Branching(Struct):
    clauses: Clauses
    stack: Components
    table: NodeTable
    word_variable: Ints
    size: Ints  # by variable
    changed: Worklist
    current: int  # the component at hand; NONE before the start
    above: Ints  # by component: the one it is a part of
    node: Ints
    mark: Ints  # the trail's height before its branch
    retirements: Ints  # and how many clauses had retired
    first_part: Ints
    next_part: Ints  # NONE once its branch has failed
    untried: Longs  # like the domains: the values of each decided variable that no branch has had
    branch: Longs  # and those of its present branch
    child: Ints  # by bit of the domains: the node that the value's branch has come to
    visits: int  # components that were not in the cache
    most_visits: int
    spare: int  # nodes and edges that one turn may need


def new_branching(clauses: Clauses, sizes: list[int], limit: Limit, by_use: bool) -> Branching:
    slots, spare = len(sizes) + 2, 2 * len(sizes) + max(sizes)
    nodes, edges = min(limit.nodes, 1 << min(4 + sum(sizes), 22)), min(limit.edges, 1 << 24)
    visits = min(2 * nodes, _MOST_VISITS)
    return Branching(
        clauses=clauses,
        stack=new_components(clauses, visits, by_use),
        table=new_node_table(nodes + spare, edges + spare, len(sizes)),
        word_variable=owners(clauses.first_word),
        size=np.array(sizes, np.int32),
        changed=worklist(len(sizes)),
        current=NONE,
        above=np.zeros(slots, np.int32),
        node=np.zeros(slots, np.int32),
        mark=np.zeros(slots, np.int32),
        retirements=np.zeros(slots, np.int32),
        first_part=np.zeros(slots, np.int32),
        next_part=np.zeros(slots, np.int32),
        untried=np.zeros_like(clauses.full),
        branch=np.zeros_like(clauses.full),
        child=np.zeros(64 * len(clauses.full), np.int32),
        visits=0,
        most_visits=visits,
        spare=spare,
    )


@kernel
def advance(search: Branching, work: int) -> int:
    """Goes on until the whole has its node, the clauses' work has reached this much, or room runs out."""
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
        _close_branch(search, current)
        if current == 0:
            mark_reached(search.table, search.node[0])
            return DONE
        if not _next_branch(search, current):
            _ascend(search, current)
    return PAUSED


@inline
def _lacks_room(search: Branching) -> bool:
    table = search.table
    return (
        search.visits > search.most_visits
        or table.count + search.spare >= len(table.level)
        or table.written + 3 * search.spare > len(table.edges)
    )


@routine
def _begin(search: Branching) -> None:
    clauses, consistent = search.clauses, True
    for clause in range(len(clauses.first_literal) - 1):
        consistent = consistent and revise(clauses, clause)
    search.current, search.first_part[0], search.next_part[0] = 0, 1, NONE
    if consistent and propagate(clauses):
        for variable in range(len(search.size)):
            tighten(clauses, search.stack, variable)
        for clause in range(len(clauses.first_literal) - 1):
            search.stack.is_retired[clause] = not link(clauses, search.stack, clause)
        search.next_part[0] = 1
        split(clauses, search.stack, NONE)


@routine
def _descend(search: Branching, part: int) -> None:
    clauses, variable = search.clauses, search.stack.decision[part]
    search.above[part], search.current = search.current, part
    search.mark[part], search.retirements[part] = clauses.top, search.stack.retirements
    search.visits += 1
    for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
        search.untried[word] = clauses.words[word]
    _next_branch(search, part)


@routine
def _next_branch(search: Branching, component: int) -> bool:
    """Takes the first untried value, and with it those that no open clause tells from it."""
    clauses, stack, variable = search.clauses, search.stack, search.stack.decision[component]
    first, end = clauses.first_word[variable], clauses.first_word[variable + 1]
    value = next_bit(search.untried, 64 * first, 64 * end) - 64 * first
    if value == 64 * (end - first):
        return False
    for word in range(first, end):
        search.branch[word] = search.untried[word]
    for use in range(clauses.first_use[variable], clauses.first_use[variable + 1]):
        if stack.onward[use] != variable:
            mask = clauses.first_mask[clauses.uses[use]]
            flip = 0 if has_bit(clauses.masks, 64 * mask + value) else -1
            for word in range(first, end):
                search.branch[word] &= clauses.masks[mask + word - first] ^ flip
    for word in range(first, end):
        search.untried[word] ^= search.branch[word]
    narrow(clauses, variable, search.branch, first)
    search.first_part[component], search.next_part[component] = stack.count, NONE
    if propagate(clauses):
        search.next_part[component] = stack.count
        _list_changed(search, component)
        while search.changed.size:
            tighten(clauses, stack, pop(search.changed))
        split(clauses, stack, variable)
    else:
        undo(clauses, search.mark[component])
    return True


@routine
def _close_branch(search: Branching, component: int) -> None:
    """Gives the branch's values their child, and takes its decision back."""
    clauses, stack, first, node = search.clauses, search.stack, search.first_part[component], FALSE
    if search.next_part[component] != NONE:
        node = _join_parts(search, component)
    clauses.work += 2 * (stack.count - first)
    stack.count, search.node[component] = first, node
    if component:
        variable = search.stack.decision[component]
        end = 64 * clauses.first_word[variable + 1]
        bit = next_bit(search.branch, 64 * clauses.first_word[variable], end)
        while bit < end:
            search.child[bit], bit = node, next_bit(search.branch, bit + 1, end)
        _list_changed(search, component)
        undo(clauses, search.mark[component])
        while search.changed.size:
            relax(clauses, stack, pop(search.changed))
        recall(clauses, stack, search.retirements[component])


@inline
def _list_changed(search: Branching, component: int) -> None:
    """By its branch. The trail has a variable once for each time that it was narrowed."""
    for height in range(search.mark[component], search.clauses.top):
        add(search.changed, search.word_variable[search.clauses.trail_word[height]])


@inline
def _join_parts(search: Branching, component: int) -> int:
    """The broad parts differ from branch to branch. The others recur, and get a node to share."""
    stack, table, first = search.stack, search.table, search.first_part[component]
    broad, parts = max(stack.breadth[component] // _SHARE, _NARROW), 0
    for part in range(first, stack.count):
        if stack.breadth[part] <= broad:
            table.part[parts], table.block[parts], parts = search.node[part], stack.first[part], parts + 1
    table.part[0], parts = nested_conjunction(table, parts), 1
    for part in range(first, stack.count):
        if stack.breadth[part] > broad:
            table.part[parts], parts = search.node[part], parts + 1
    return conjunction(table, 0, parts)


@routine
def _ascend(search: Branching, component: int) -> None:
    clauses, stack, variable = search.clauses, search.stack, search.stack.decision[component]
    base, end = 64 * clauses.first_word[variable], 64 * clauses.first_word[variable + 1]
    bit = next_bit(clauses.words, base, end)
    while bit < end:
        add_value(search.table, bit - base, search.child[bit])
        bit = next_bit(clauses.words, bit + 1, end)
    clauses.work += search.size[variable] // 4
    node, entry = finish(search.table, variable, search.size[variable]), cache_entry(stack, component)
    stack.cache[entry], stack.cache[entry + 1] = stack.key[2 * component], stack.key[2 * component + 1]
    stack.cache[entry + 2], search.current = node + 1, search.above[component]
    _receive(search, search.current, node)


@inline
def _receive(search: Branching, component: int, node: int) -> None:
    part = search.next_part[component]
    search.node[part], search.next_part[component] = node, NONE if node == FALSE else part + 1
