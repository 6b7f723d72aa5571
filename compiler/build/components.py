"""Splits what is left of a set of clauses into independent components, and recognises those seen before."""

from compiler.build.unit_propagation import OPEN, Clauses, is_satisfied, status
from engine.jit.bits import scramble
from engine.jit.decorators import inline, routine
from engine.jit.struct import Ints, Longs, Struct
from engine.stored.arrays import NONE

_SALT = 0x3C6EF372FE94F82B
_CONSTRAINED = -2  # in `slot`: a clause is on it, but it has no number yet


class Components(Struct):
    """A stack. A component's variables, in ascending order, and then its clauses lie in `members`."""

    count: int
    start: Ints  # and one more for the next
    middle: Ints
    key: Longs  # two words each: a 128-bit hash of its domains and of what is left of its clauses
    members: Ints
    leader: Ints  # scratch, by variable: union-find
    slot: Ints  # scratch, by leader: its component
    anchor: Ints  # scratch, by clause: one of its open variables, or NONE if it is satisfied
    fill: Ints  # scratch, by component
    cache: Longs  # open addressing; each entry is a key, and one more than its node


@inline
def _find(leader: Ints, variable: int) -> int:
    while leader[variable] != variable:
        leader[variable] = leader[leader[variable]]
        variable = leader[variable]
    return variable


@inline
def _absorb(first: int, second: int, place: int, bits: int) -> tuple[int, int]:
    """Adds an item to the hash of a set."""
    return first + scramble(scramble(place + 1) + bits), second + scramble(scramble(place + _SALT) ^ bits)


@routine
def split(clauses: Clauses, stack: Components, whole: int, decided: int) -> None:
    """Pushes the components of another, without its first `decided` variables and the free ones."""
    variables = stack.members[stack.start[whole] + decided : stack.middle[whole]]
    within = stack.members[stack.middle[whole] : stack.start[whole + 1]]
    for variable in variables:
        stack.leader[variable], stack.slot[variable] = variable, NONE
    for clause in within:
        anchor = NONE
        if not is_satisfied(clauses, clause):
            for literal in range(clauses.first_literal[clause], clauses.first_literal[clause + 1]):
                if status(clauses, literal) == OPEN:
                    leader = _find(stack.leader, clauses.variable[literal])
                    anchor = leader if anchor == NONE else anchor
                    stack.leader[leader], stack.slot[anchor] = anchor, _CONSTRAINED
        stack.anchor[clause] = anchor
    first = stack.count
    _measure(clauses, stack, variables, within)
    for slot in range(first, stack.count):  # from lengths to places
        stack.fill[slot] = stack.start[slot]
        stack.start[slot + 1] += stack.start[slot] + stack.middle[slot]
        stack.middle[slot] += stack.start[slot]
        stack.key[2 * slot] = stack.key[2 * slot + 1] = 0
    for variable in variables:
        slot = stack.slot[stack.leader[variable]]
        if slot != NONE:
            one = other = 0
            for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
                one, other = _absorb(one, other, word, clauses.words[word])
            _enter(stack, slot, variable, one, other)
    for clause in within:
        if stack.anchor[clause] != NONE:
            one, other = _residue(clauses, clause)
            _enter(stack, stack.slot[stack.leader[stack.anchor[clause]]], clause, one, other)


@inline
def _measure(clauses: Clauses, stack: Components, variables: Ints, within: Ints) -> None:
    """Numbers the components. Leaves their counts of variables in `middle`, and of clauses in `start`."""
    for variable in variables:
        leader = stack.leader[variable] = _find(stack.leader, variable)
        slot = stack.slot[leader]
        if slot == _CONSTRAINED or (slot == NONE and _is_narrowed(clauses, variable)):
            stack.slot[leader] = stack.count
            stack.middle[stack.count] = stack.start[stack.count + 1] = 0
            stack.count += 1
        if stack.slot[leader] != NONE:
            stack.middle[stack.slot[leader]] += 1
    for clause in within:
        if stack.anchor[clause] != NONE:
            stack.start[stack.slot[stack.leader[stack.anchor[clause]]] + 1] += 1
    clauses.work += 2 * len(variables)


@inline
def _is_narrowed(clauses: Clauses, variable: int) -> bool:
    lost = 0
    for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
        lost |= clauses.full[word] ^ clauses.words[word]
    return lost != 0


@inline
def _residue(clauses: Clauses, clause: int) -> tuple[int, int]:
    one = other = 0
    for literal in range(clauses.first_literal[clause], clauses.first_literal[clause + 1]):
        variable = clauses.variable[literal]
        offset = clauses.first_mask[literal] - clauses.first_word[variable]
        for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
            bits = clauses.words[word] & clauses.masks[word + offset]
            if bits:
                one, other = _absorb(one, other, word, bits)
    return scramble(one + _SALT), scramble(other + _SALT)


@inline
def _enter(stack: Components, slot: int, member: int, one: int, other: int) -> None:
    stack.members[stack.fill[slot]] = member
    stack.fill[slot] += 1
    stack.key[2 * slot] += one
    stack.key[2 * slot + 1] += other


@routine
def cache_entry(stack: Components, slot: int) -> int:
    """Where the entry starts that has this component's key, or that would have it."""
    one, other, entries = stack.key[2 * slot], stack.key[2 * slot + 1], len(stack.cache) // 3
    position, cache = one & (entries - 1), stack.cache
    while cache[3 * position + 2] and (cache[3 * position] != one or cache[3 * position + 1] != other):
        position = (position + 1) & (entries - 1)
    return int(3 * position)
