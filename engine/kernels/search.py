"""Backtracking search over several diagrams and AllDifferent, which mends a solution that it already has.

The *candidate* is a value for every variable, and starts as a solution under other domains. Search
branches only where the candidate breaks a constraint, so it costs what a choice has disturbed. An
entailed diagram cannot be broken, and is never branched on.
"""

from engine.kernels.alldifferent import key_of, match
from engine.kernels.domains import has_value, keep, next_value, remove
from engine.kernels.jit import inline, kernel, routine
from engine.kernels.propagation import backtrack, checkpoint, propagate, removals_at, root_of
from engine.kernels.reduction import holder_of
from engine.kernels.struct import Ints, Longs, Struct
from engine.kernels.tables import NONE, TERMINAL, Engine, Worklist
from engine.kernels.worklist import add, clear, pop

FOUND, REFUTED, STALLED = 0, 1, 2


class Search(Struct):
    candidate: Ints
    suspects: Worklist  # the constraints that it may break: diagrams, then AllDifferent
    decided: Ints  # by depth: the variable
    decision: Ints  # its value
    before: Longs  # the checkpoint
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
        variable, value = _next_decision(engine, search)
        if variable == NONE:
            break
        mark = search.before[depth] = checkpoint(engine)
        search.decided[depth], search.decision[depth] = variable, value
        depth += 1
        keep(engine, variable, value, value)
        while outcome == FOUND and not propagate(engine):
            patience -= 1
            if depth == 0 or patience < 0:
                outcome = STALLED if depth else REFUTED
            else:
                depth -= 1
                mark, variable = search.before[depth], search.decided[depth]
                backtrack(engine, mark)
                atom = engine.variables.first_value[variable] + search.decision[depth]
                remove(engine, variable, engine.variables.atom_low[atom], engine.variables.atom_high[atom])
        if outcome == FOUND:
            realign(engine, search, removals_at(mark))
    backtrack(engine, start)
    return outcome


@inline
def _next_decision(engine: Engine, search: Search) -> tuple[int, int]:
    """A value to assign that brings the candidate closer to a constraint that it breaks."""
    diagrams = len(engine.graph.first_node) - 1
    while search.suspects.size:
        suspect = search.suspects.items[search.suspects.size - 1]
        if suspect < diagrams:
            variable, value = _leaves_diagram(engine, search, suspect)
        else:
            variable, value = _repeats_key(engine, search, suspect - diagrams)
        if variable != NONE:
            return variable, value
        pop(search.suspects)
    return NONE, NONE


@routine
def _leaves_diagram(engine: Engine, search: Search, diagram: int) -> tuple[int, int]:
    """Follows the candidate down the live edges, to a node where it cannot go on."""
    graph, alive = engine.graph, engine.live.alive
    search.walk[0], depth = root_of(engine, diagram), 1
    while depth:
        depth -= 1
        node = search.walk[depth]
        first, end = graph.first_edge[node], graph.first_edge[node + 1]
        if graph.node_layer[node] != NONE:
            variable = graph.layer_variable[graph.node_layer[node]]
            value, nearest = search.candidate[variable], NONE
            for edge in range(first, end):
                if alive[edge]:
                    nearest = edge
                    if value <= graph.label_high[graph.label[edge]]:
                        break
            label = graph.label[nearest]
            if not graph.label_low[label] <= value <= graph.label_high[label]:
                return variable, next_value(engine, variable, graph.label_low[label])
            first, end = nearest, nearest + 1
        for edge in range(first, end):
            child = holder_of(engine, graph.target[edge])
            if child != TERMINAL:
                search.walk[depth], depth = child, depth + 1
    return NONE, NONE


@routine
def _repeats_key(engine: Engine, search: Search, distinct: int) -> tuple[int, int]:
    """Of two members with the same key, one moves: to an unused key, or else to its matched value."""
    distincts, user = engine.distincts, engine.matching.owner
    for key in range(len(user)):
        user[key] = NONE
    one = other = NONE
    for member in range(distincts.first_member[distinct], distincts.first_member[distinct + 1]):
        key = key_of(engine, member, search.candidate[distincts.member_variable[member]])
        if user[key] != NONE:
            one, other = user[key], member
        user[key] = member
    if one == NONE:
        return NONE, NONE
    for member in (one, other):
        variable = distincts.member_variable[member]
        value = next_value(engine, variable, 0)
        while value < engine.variables.size[variable]:
            if user[key_of(engine, member, value)] == NONE:
                return variable, value
            value = next_value(engine, variable, value + 1)
    match(engine, distinct)
    member = other if engine.matching.value[one] == search.candidate[distincts.member_variable[one]] else one
    return distincts.member_variable[member], engine.matching.value[member]
