"""Backtracking search over several diagrams and AllDifferent, which mends a solution that it already has.

The *candidate* is a value for every variable, and starts as a solution under other domains. Search
branches only where the candidate breaks a constraint, so it costs what a choice has disturbed. An
entailed diagram cannot be broken, and is never branched on.

Where the candidate comes to a dead end in a diagram, the decision is that the variable follows some edge
of that node. So values that the rule treats alike are refuted together. An AllDifferent is mended by
matching, without a decision, which spares a refutation all the ways to permute such values.
"""

from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Ints, Longs, Struct
from engine.jit.worklist import Worklist, add, clear, pop
from engine.stepping.all_different import match
from engine.stepping.backtrack import backtrack, checkpoint, removals_at
from engine.stepping.domains import has_value, keep, next_value, remove
from engine.stepping.edges import edge_with
from engine.stepping.reduction import holder_of
from engine.stepping.remove_edge import propagate, root_of
from engine.stepping.state import Engine
from engine.stored.arrays import NONE, TERMINAL

FOUND, REFUTED, STALLED = 0, 1, 2


class Search(Struct):
    candidate: Ints
    suspects: Worklist  # the constraints that it may break: diagrams, then AllDifferent
    conflicts: int  # ever
    last_conflict: Longs  # by constraint: that number when a decision on it last failed
    before: Longs  # by depth: the checkpoint
    constraint: Ints  # the one that was broken
    subject: Ints  # its node or member
    value: Ints  # for that member
    walk: Ints  # a stack of nodes


@routine
def propose(engine: Engine, search: Search, variable: int, value: int) -> None:
    variables, diagrams = engine.variables, len(engine.graph.first_node) - 1
    if search.candidate[variable] == value:
        return
    search.candidate[variable] = value
    for position in range(variables.first_layer[variable], variables.first_layer[variable + 1]):
        add(search.suspects, engine.graph.layer_diagram[variables.layers[position]])
    for position in range(variables.first_distinct[variable], variables.first_distinct[variable + 1]):
        add(search.suspects, diagrams + variables.distincts[position])


@routine
def realign(engine: Engine, search: Search, removals: int) -> None:
    """Moves the candidate off the values removed since the domains' trail had this height."""
    for word in engine.domains.trail_word[removals : engine.domains.top]:
        variable = engine.variables.word_variable[word]
        if not has_value(engine, variable, search.candidate[variable]):
            value = next_value(engine, variable, search.candidate[variable])
            wrapped = value if value < engine.variables.size[variable] else next_value(engine, variable, 0)
            propose(engine, search, variable, wrapped)


@kernel
def start_from(engine: Engine, search: Search, solution: Ints) -> None:
    """Makes a solution of the rules the candidate."""
    for variable, value in enumerate(solution):
        search.candidate[variable] = value
    clear(search.suspects)
    realign(engine, search, 0)


@kernel
def start_afresh(engine: Engine, search: Search) -> None:
    """Makes the lowest values the candidate, which may break any constraint."""
    for variable in range(len(search.candidate)):
        search.candidate[variable] = next_value(engine, variable, 0)
    for constraint in range(len(search.suspects.listed)):
        add(search.suspects, constraint)


@kernel
def mend(engine: Engine, search: Search, patience: int) -> int:
    """Turns a candidate within the domains into a solution. Stalls after `patience` conflicts.

    Leaves the engine as it was.
    """
    start, depth, outcome = checkpoint(engine), 0, FOUND
    while outcome == FOUND:
        constraint, subject = _next_decision(engine, search)
        if constraint == NONE:
            break
        mark = search.before[depth] = checkpoint(engine)
        search.constraint[depth], search.subject[depth] = constraint, subject
        if not _is_diagram(engine, constraint):
            search.value[depth] = engine.matching.value[subject]
        _branch(engine, search, depth, True)
        depth += 1
        while outcome == FOUND and not propagate(engine):
            patience -= 1
            if depth == 0 or patience < 0:
                outcome = STALLED if depth else REFUTED
            else:
                depth -= 1
                search.conflicts += 1
                search.last_conflict[search.constraint[depth]] = search.conflicts
                mark = search.before[depth]
                backtrack(engine, mark)
                _branch(engine, search, depth, False)
        if outcome == FOUND:
            realign(engine, search, removals_at(mark))
    backtrack(engine, start)
    return outcome


@inline
def _is_diagram(engine: Engine, constraint: int) -> bool:
    return constraint < len(engine.graph.first_node) - 1


@routine
def _branch(engine: Engine, search: Search, depth: int, taken: bool) -> None:
    """Takes the decision at this depth, or its opposite."""
    graph, variables, subject = engine.graph, engine.variables, search.subject[depth]
    if _is_diagram(engine, search.constraint[depth]):
        variable, gap = graph.layer_variable[graph.node_layer[subject]], 0
        for edge in range(graph.first_edge[subject], graph.first_edge[subject + 1]):
            if engine.live.alive[edge]:
                low, high = graph.label_low[graph.label[edge]], graph.label_high[graph.label[edge]]
                remove(engine, variable, gap if taken else low, low - 1 if taken else high)
                gap = high + 1
        if taken:
            remove(engine, variable, gap, variables.size[variable] - 1)
    else:
        variable, value = engine.distincts.member_variable[subject], search.value[depth]
        if taken:
            keep(engine, variable, value, value)
        else:
            remove(engine, variable, value, value)


@inline
def _next_decision(engine: Engine, search: Search) -> tuple[int, int]:
    """A constraint that the candidate breaks, and the node or member at which it does."""
    while search.suspects.size:
        suspect = _prime_suspect(engine, search)
        if _is_diagram(engine, suspect):
            subject = _dead_end(engine, search, suspect)
        else:
            subject = _rematch(engine, search, suspect - (len(engine.graph.first_node) - 1))
        if subject != NONE:
            add(search.suspects, suspect)
            return suspect, subject
    return NONE, NONE


@inline
def _prime_suspect(engine: Engine, search: Search) -> int:
    """Takes an AllDifferent off the list, or else the diagram with the latest conflict."""
    items, top = search.suspects.items, search.suspects.size - 1
    best, latest = top, -1
    for position in range(top, -1, -1):
        if not _is_diagram(engine, items[position]):
            best = position
            break
        if search.last_conflict[items[position]] > latest:
            best, latest = position, search.last_conflict[items[position]]
    items[top], items[best] = items[best], items[top]
    return pop(search.suspects)


@routine
def _dead_end(engine: Engine, search: Search, diagram: int) -> int:
    """Follows the candidate down the live edges, to a node where it cannot go on."""
    graph = engine.graph
    search.walk[0], depth = root_of(engine, diagram), 1
    while depth:
        depth -= 1
        node = search.walk[depth]
        first, end = graph.first_edge[node], graph.first_edge[node + 1]
        if graph.node_layer[node] != NONE:
            first = edge_with(engine, node, search.candidate[graph.layer_variable[graph.node_layer[node]]])
            if first == NONE or not engine.live.alive[first]:
                return int(node)
            end = first + 1
        for edge in range(first, end):
            child = holder_of(engine, graph.target[edge])
            if child != TERMINAL:
                search.walk[depth], depth = child, depth + 1
    return NONE


@routine
def _rematch(engine: Engine, search: Search, distinct: int) -> int:
    """Moves the candidate to a matching near it.

    Two AllDifferent could undo each other's moves for ever, so a member of both is returned to be decided.
    """
    distincts, variables, matching = engine.distincts, engine.variables, engine.matching
    first, end = distincts.first_member[distinct], distincts.first_member[distinct + 1]
    for member in range(first, end):
        matching.value[member] = search.candidate[distincts.member_variable[member]]
    match(engine, distinct)
    for member in range(first, end):
        variable = distincts.member_variable[member]
        if matching.value[member] != search.candidate[variable]:
            if variables.first_distinct[variable + 1] - variables.first_distinct[variable] > 1:
                return member
            propose(engine, search, variable, matching.value[member])
    return NONE
