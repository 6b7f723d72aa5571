"""AllDifferent by matching (Régin): a value stays exactly when some maximum matching uses it."""

from engine.jit.bits import has_bit, set_bit
from engine.jit.decorators import inline, routine
from engine.stepping.domains import has_value, next_value, remove
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@inline
def key_of(engine: Engine, member: int, value: int) -> int:
    key: int = engine.distincts.keys[engine.distincts.first_key[member] + value]
    return key


@routine
def match(engine: Engine, distinct: int) -> bool:
    """Mends the matching so that it covers every member, if one does. Leaves `owner` to match."""
    distincts, matching = engine.distincts, engine.matching
    first, end = distincts.first_member[distinct], distincts.first_member[distinct + 1]
    for key in range(len(matching.owner)):
        matching.owner[key] = NONE
    for member in range(first, end):
        value = matching.value[member]
        possible = value != NONE and has_value(engine, distincts.member_variable[member], value)
        if possible and matching.owner[key_of(engine, member, value)] == NONE:
            matching.owner[key_of(engine, member, value)] = member
        else:
            matching.value[member] = NONE
    member = first
    while member < end and (matching.value[member] != NONE or _augment(engine, first, end, member)):
        member += 1
    return bool(member == end)


@routine
def _augment(engine: Engine, first: int, end: int, start: int) -> bool:
    """Breadth-first search for a chain of members, each taking the next one's key, to a free key."""
    matching = engine.matching
    for member in range(first, end):
        matching.taker[member] = NONE
    matching.queue[0], head, tail = start, 0, 1
    while head < tail:
        member, head = matching.queue[head], head + 1
        variable = engine.distincts.member_variable[member]
        value = next_value(engine, variable, 0)
        while value < engine.variables.size[variable]:
            owner = matching.owner[key_of(engine, member, value)]
            if owner == NONE:
                while member != NONE:
                    matching.value[member] = value
                    matching.owner[key_of(engine, member, value)] = member
                    member, value = matching.taker[member], matching.taken[member]
                return True
            if matching.taker[owner] == NONE and owner != member:
                matching.taker[owner], matching.taken[owner] = member, value
                matching.queue[tail], tail = owner, tail + 1
            value = next_value(engine, variable, value + 1)
    return False


@routine
def filter_distinct(engine: Engine, distinct: int) -> bool:
    """A member may take another's key if that one can move on: to a free key, or round to the taker's."""
    if not match(engine, distinct):
        return False
    distincts, owners, reach = engine.distincts, engine.matching.owner, engine.matching.reach
    first = distincts.first_member[distinct]
    free = members = distincts.first_member[distinct + 1] - first  # the last column stands for free keys
    width = members // 64 + 1
    for word in range(members * width):
        reach[word] = 0
    for row in range(members):
        variable = distincts.member_variable[first + row]
        value = next_value(engine, variable, 0)
        while value < engine.variables.size[variable]:
            owner = owners[key_of(engine, first + row, value)]
            set_bit(reach, 64 * width * row + (free if owner == NONE else owner - first))
            value = next_value(engine, variable, value + 1)
    for via in range(members):  # Warshall's closure, a word at a time
        for row in range(members):
            if has_bit(reach, 64 * width * row + via):
                for word in range(width):
                    reach[width * row + word] |= reach[width * via + word]
    for row in range(members):
        variable = distincts.member_variable[first + row]
        value = next_value(engine, variable, 0)
        while value < engine.variables.size[variable]:
            owner = owners[key_of(engine, first + row, value)]
            moves = 64 * width * (owner - first)
            if owner != NONE and not has_bit(reach, moves + free) and not has_bit(reach, moves + row):
                remove(engine, variable, value, value)
            value = next_value(engine, variable, value + 1)
    return True
