"""Splits what is left of a set of clauses into independent components, and recognises those seen before.

1. The open literals of an unsatisfied clause form a ring, each leading to the variable of the next. So a
   component is all that can be reached from any of its variables, without a look at a clause.
2. A component's key is a 128-bit hash: the sum of a *share* for each domain and each unsatisfied clause.
   A share is booked to one of its variables.

`tighten` restores both for a variable that has been narrowed, and `relax` for one that is as before. Most
clauses that a branch touches it satisfies. Those *retire*, and come back as they were.
"""

import numpy as np

from compiler.build.unit_propagation import HOLDS, OPEN, Clauses, status
from engine.jit.bits import next_bit, scramble, set_bit
from engine.jit.decorators import inline, routine
from engine.jit.struct import Flags, Ints, Longs, Struct
from engine.jit.worklist import Worklist, add, clear, worklist
from engine.stored.arrays import NONE
from engine.stored.plan import owners

_SALT = 0x3C6EF372FE94F82B


class Components(Struct):
    """A stack. Keys and shares take two words each."""

    count: int
    first: Ints  # by component: its lowest variable
    key: Longs
    breadth: Ints  # how many variables it has
    decision: Ints  # the one to branch on
    by_use: int  # whether that is the one in most open clauses, rather than the lowest
    use: Ints  # by literal: its place in the clauses' `uses`
    onward: Ints  # by use: the next variable in its ring, or its own
    is_retired: Flags  # by clause
    retired: Ints  # a stack of those
    retirements: int
    aside: Ints  # by literal of those: its `onward`
    holder: Ints  # by clause, and then by variable: to whom its share is booked
    share: Longs
    booked: Longs  # by variable
    open_uses: Ints
    loosened: Worklist  # variables that may have come apart from the others
    seen: Longs  # scratch, by variable: the last split that reached it
    splits: int
    queue: Ints
    found: Longs  # scratch: the lowest variables of the new components, as bits
    findings: Longs  # by those: the key, the breadth and the decision
    cache: Longs  # open addressing; each entry is a key, and one more than its node


def new_components(clauses: Clauses, most: int, by_use: bool) -> Components:
    """The cache has room for `most` components."""
    variables, literals = len(clauses.first_word) - 1, len(clauses.uses)
    count, use = len(clauses.first_literal) - 1, np.empty(literals, np.int32)
    use[clauses.uses] = np.arange(literals)
    return Components(
        count=1,
        first=np.zeros(variables + 2, np.int32),
        key=np.zeros(2 * variables + 4, np.int64),
        decision=np.zeros(variables + 2, np.int32),
        breadth=np.zeros(variables + 2, np.int32),
        by_use=by_use,
        use=use,
        onward=owners(clauses.first_use),
        is_retired=np.zeros(count, np.bool_),
        retired=np.zeros(count, np.int32),
        retirements=0,
        aside=np.zeros(literals, np.int32),
        holder=np.zeros(count + variables, np.int32),
        share=np.zeros(2 * (count + variables), np.int64),
        booked=np.zeros(2 * variables, np.int64),
        open_uses=np.zeros(variables, np.int32),
        loosened=worklist(variables),
        seen=np.zeros(variables, np.int64),
        splits=0,
        queue=np.zeros(variables + 1, np.int32),
        found=np.zeros(variables // 64 + 1, np.int64),
        findings=np.zeros(4 * variables, np.int64),
        cache=np.zeros(3 << (most + most // 2 + variables).bit_length(), np.int64),
    )


@routine
def tighten(clauses: Clauses, stack: Components, variable: int) -> None:
    _book_domain(clauses, stack, variable)
    add(stack.loosened, variable)
    for use in range(clauses.first_use[variable], clauses.first_use[variable + 1]):
        if stack.onward[use] != variable:
            literal = clauses.uses[use]
            clause = clauses.clause[literal]
            if status(clauses, literal) == HOLDS or not link(clauses, stack, clause):
                _retire(clauses, stack, clause)
            else:
                add(stack.loosened, stack.holder[clause])


@routine
def relax(clauses: Clauses, stack: Components, variable: int) -> None:
    """Leaves the retired clauses to `recall`."""
    _book_domain(clauses, stack, variable)
    for use in range(clauses.first_use[variable], clauses.first_use[variable + 1]):
        literal = clauses.uses[use]
        if not stack.is_retired[clauses.clause[literal]] and status(clauses, literal) == OPEN:
            link(clauses, stack, clauses.clause[literal])


@routine
def link(clauses: Clauses, stack: Components, clause: int) -> bool:
    """Makes a clause's ring and its share anew. False, with nothing changed, if it is satisfied."""
    begin, end = clauses.first_literal[clause], clauses.first_literal[clause + 1]
    for literal in range(begin, end):
        if status(clauses, literal) == HOLDS:
            return False
    one, other, first, last = 0, 0, NONE, NONE
    for literal in range(begin, end):
        variable, use, is_open = clauses.variable[literal], stack.use[literal], False
        offset = clauses.first_mask[literal] - clauses.first_word[variable]
        for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
            bits = clauses.words[word] & clauses.masks[word + offset]
            if bits:
                (one, other), is_open = _absorb(one, other, word, bits), True
        stack.open_uses[variable] += is_open - (stack.onward[use] != variable)
        stack.onward[use] = variable
        if is_open:
            if last == NONE:
                first = variable
            else:
                stack.onward[last] = variable
            last = use
    stack.onward[last] = first
    _book(stack, clause, first, scramble(one + _SALT), scramble(other + _SALT))
    return True


@inline
def _retire(clauses: Clauses, stack: Components, clause: int) -> None:
    """Sets the ring and the share of a satisfied clause aside."""
    stack.is_retired[clause], stack.retired[stack.retirements] = True, clause
    stack.retirements += 1
    _credit(stack, clause, -1)
    for literal in range(clauses.first_literal[clause], clauses.first_literal[clause + 1]):
        variable, use = clauses.variable[literal], stack.use[literal]
        stack.aside[literal] = stack.onward[use]
        if stack.onward[use] != variable:
            stack.onward[use] = variable
            stack.open_uses[variable] -= 1
            add(stack.loosened, variable)
    clauses.work += 1


@inline
def recall(clauses: Clauses, stack: Components, retirements: int) -> None:
    """The clauses that have retired since there were so many."""
    while stack.retirements > retirements:
        stack.retirements -= 1
        clause = stack.retired[stack.retirements]
        stack.is_retired[clause] = False
        _credit(stack, clause, 1)
        for literal in range(clauses.first_literal[clause], clauses.first_literal[clause + 1]):
            variable = clauses.variable[literal]
            stack.onward[stack.use[literal]] = stack.aside[literal]
            stack.open_uses[variable] += stack.aside[literal] != variable


@inline
def _book_domain(clauses: Clauses, stack: Components, variable: int) -> None:
    one = other = 0
    for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
        one, other = _absorb(one, other, word, clauses.words[word])
    _book(stack, len(stack.is_retired) + variable, variable, one, other)


@inline
def _absorb(first: int, second: int, place: int, bits: int) -> tuple[int, int]:
    """Adds an item to the hash of a set."""
    return first + scramble(scramble(place + 1) + bits), second + scramble(scramble(place + _SALT) ^ bits)


@inline
def _book(stack: Components, share: int, variable: int, one: int, other: int) -> None:
    _credit(stack, share, -1)
    stack.holder[share], stack.share[2 * share], stack.share[2 * share + 1] = variable, one, other
    _credit(stack, share, 1)


@inline
def _credit(stack: Components, share: int, sign: int) -> None:
    stack.booked[2 * stack.holder[share]] += sign * stack.share[2 * share]
    stack.booked[2 * stack.holder[share] + 1] += sign * stack.share[2 * share + 1]


@routine
def split(clauses: Clauses, stack: Components, decided: int) -> None:
    """Pushes the components of the loosened variables, from the lowest. Free ones are left out."""
    stack.splits += 1
    if decided != NONE:
        stack.seen[decided] = stack.splits
    lowest, end = len(stack.seen), 0
    for position in range(stack.loosened.size):
        variable = stack.loosened.items[position]
        if stack.seen[variable] != stack.splits and (
            stack.open_uses[variable] or _is_narrowed(clauses, variable)
        ):
            first = _explore(clauses, stack, variable)
            set_bit(stack.found, first)
            lowest, end = min(lowest, first), max(end, first + 1)
    clear(stack.loosened)
    while lowest < end:
        stack.found[lowest >> 6] ^= 1 << (lowest & 63)
        slot, findings, at = stack.count, stack.findings, 4 * lowest
        stack.key[2 * slot], stack.key[2 * slot + 1] = findings[at], findings[at + 1]
        stack.breadth[slot], stack.decision[slot] = findings[at + 2], findings[at + 3]
        stack.first[slot], stack.count = lowest, slot + 1
        lowest = next_bit(stack.found, lowest, end)


@inline
def _explore(clauses: Clauses, stack: Components, start: int) -> int:
    """Returns the component's lowest variable. The search spends most of its time in this loop."""
    queue, seen, stamp = stack.queue, stack.seen, stack.splits
    queue[0], seen[start] = start, stamp
    head, tail, lowest, one, other, uses = 0, 1, start, 0, 0, 0
    while head < tail:
        variable, head = queue[head], head + 1
        lowest = min(lowest, variable)
        one, other = one + stack.booked[2 * variable], other + stack.booked[2 * variable + 1]
        first = clauses.first_use[variable]
        end = clauses.first_use[variable + 1] if stack.open_uses[variable] else first
        uses += end - first
        for use in range(first, end):
            neighbour = queue[tail] = stack.onward[use]
            tail += seen[neighbour] != stamp  # no branch to mispredict
            seen[neighbour] = stamp
    decision = lowest
    for position in range(tail * stack.by_use):
        if stack.open_uses[queue[position]] > stack.open_uses[decision]:
            decision = queue[position]
    findings, at = stack.findings, 4 * lowest
    findings[at], findings[at + 1], findings[at + 2], findings[at + 3] = one, other, tail, decision
    clauses.work += tail + uses // 8
    return lowest


@inline
def _is_narrowed(clauses: Clauses, variable: int) -> bool:
    lost = 0
    for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
        lost |= clauses.full[word] ^ clauses.words[word]
    return lost != 0


@routine
def cache_entry(stack: Components, slot: int) -> int:
    """Where the entry starts that has this component's key, or that would have it."""
    one, other, entries = stack.key[2 * slot], stack.key[2 * slot + 1], len(stack.cache) // 3
    position, cache = one & (entries - 1), stack.cache
    while cache[3 * position + 2] and (cache[3 * position] != one or cache[3 * position + 1] != other):
        position = (position + 1) & (entries - 1)
    return int(3 * position)
