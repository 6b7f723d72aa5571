"""The data of a search: the circuit as arrays, and a *box*, which is a pair of bounds for each gate.

1. Every solution that is still sought has the output of each active gate within its bounds.
2. The bounds of an input are values in its variable's domain.
3. The domain has no value beyond them, but in the atoms at the ends of a *coarse* input. The diagrams cannot
   tell those from the values inside, and so halving a wide number mostly costs them nothing.

A box is scratch. Each question fills it anew from the engine, so a session owns none.
"""

from engine.arithmetic.agenda import Agenda
from engine.jit.struct import Flags, Floats, Ints, Longs, Struct
from engine.proving.search import Search

COLUMNS = 96  # of the linear relaxation; further gates count as intervals there
ROWS = 48
RUNS = 32  # of a set of changes

# What search branches on first:
CASE, TEST, BEND, NUMBER, PRICED, NEVER = range(6)
# How: it halves the widest number, or one until it is fixed. Or it first settles the listed prices, or it
# first halves the bends, however many numbers add up to each.
WIDEST, ONE_BY_ONE, PRICES_FIRST, BENDS_FIRST = range(4)


class Gates(Struct):
    """Here the inputs are the engine's variables, and the operands of LISTED are those that have costs."""

    kind: Ints
    first_operand: Ints
    operands: Ints
    factors: Longs  # by operand of a LINEAR
    constant: Longs  # a LINEAR's offset, an INPUT's variable, a LOOKUP's place in `table`, a WITHIN's low end
    limit: Longs  # a WITHIN's high end
    table: Longs
    least: Longs
    most: Longs
    first_user: Ints  # splits `users`
    users: Ints
    rank: Ints
    coarse: Flags
    is_bend: Flags  # where the relaxation errs: a wide factor of another, or a rounding to coarse steps
    input_of: Ints  # by variable, or NONE
    listed: int  # the LISTED gate, or NONE
    cost: Floats  # by value: what LISTED adds up
    priced: Flags  # by variable


class Relaxation(Struct):
    """Minimise `cost` x subject to `matrix` x <= `limit`, with each x between 0 and 1."""

    columns: int
    rows: int
    column_gate: Ints
    place: Ints  # by gate: where its forms are
    forms: Floats  # a lower and an upper one for each place: a factor for each column, and an offset
    cost: Floats
    matrix: Floats
    limit: Floats
    tableau: Floats
    basis: Ints  # by row
    basic: Flags  # by column, and then by the slack of each row
    value: Floats
    reduced: Floats
    weight: Floats  # by row: its multiplier


class Paths(Struct):
    """The cheapest, or the dearest, of each."""

    label: Floats
    layer: Floats  # sums: the layers before each
    node: Floats
    walk: Ints  # a stack of nodes


class Changes(Struct):
    """Sets of changes to a sum, each as the ends of its runs in ascending order."""

    runs: Longs
    size: int
    growing: Longs  # the set that will follow it
    grown: int
    merged: Longs  # scratch


class Box(Struct):
    gates: Gates
    active: Ints  # the gates that the question depends on, in order
    size: int  # of `active`
    on: Flags  # by gate: it is active
    demands: Longs  # (gate, low, high): what a solution must meet
    demanded: int  # the length of `demands`

    low: Longs
    high: Longs
    agenda: Agenda
    trail: Longs  # (gate, low, high) as they were
    top: int
    saved: Longs  # by gate: the epoch in which it last went on the trail
    epoch: int
    seen: int  # how much of the domains' trail the inputs have followed
    stale: int  # domains have changed since LISTED was bounded

    reach_low: Longs  # by gate: its bounds by the inputs alone, without the demands
    reach_high: Longs
    relevant: Flags  # an unmet demand or the goal still depends on it
    bounded: Flags  # a decided test or a demand bounds it
    group: Ints  # relevant gates that depend on each other, as a union-find forest
    stride: Longs  # it is `anchor` plus a multiple of this
    anchor: Longs

    goal: int  # the gate that is wanted low, or NONE
    sign: int  # -1 to want it high
    bound: int  # on `sign` times the goal, for all solutions
    patience: int  # boxes that may still be looked at
    branching: int
    sweep_after: int  # so many searches for one number's runs, or NONE
    culprit: int  # the gate at which the last dive failed
    hint: Longs  # by gate: the value to try first
    stack: Longs  # by depth: the two trails' heights, and the bounds (gate, low, high) to try next

    witness: Longs  # by input, and for LISTED: the solution found last
    best: int  # its goal
    solutions: int  # found, ever
    unproved: Longs  # bit sets like the domains
    proving: int
    earlier: Longs  # where the slide before ended
    direction: Longs
    start: Longs  # by gate: its values at the ends of a line, if it is `straight` between them
    end: Longs
    straight: Flags
    line_low: Longs
    line_high: Longs
    reader: Ints  # by gate: its only user, or negative
    changes: Changes

    relaxation: Relaxation
    paths: Paths
    search: Search  # over several diagrams
    near: Ints  # a solution of those, for the next search to start from
    has_near: int
