"""What one session owns. Invariants 1 to 4, of the diagrams, are in `engine.stored.arrays`.

Whenever propagation has succeeded:

5. An edge is alive exactly when it is part of a solution of its diagram within the domains.
6. The counters in `Live` count the edges that are alive (and the folded nodes: see `reduction`).
7. A value is in its domain only if, in each of its layers, a live edge carries it or skips the layer.
"""

from engine.jit.struct import Flags, Ints, Longs, Struct
from engine.jit.worklist import Worklist
from engine.stored.arrays import Distincts, Graph, Variables, Views


class Domains(Struct):
    words: Longs
    size: Ints  # by variable
    trail_word: Ints  # each entry loses a value, so there are never more entries than values
    trail_bits: Longs  # the bits that the word lost
    top: int


class Live(Struct):
    alive: Flags  # by edge
    children: Ints  # by node: live edges out
    parents: Ints  # by node: live edges in; a root has one more
    support: Ints  # by label: live edges that carry it
    skipping: Ints  # by interval: live edges that skip it
    cover: Ints  # by layer: intervals with a live edge that span it
    trail: Ints  # dead edges, and the events of `reduction`; from `head` on it is the queue
    top: int
    head: int
    deaths: int  # of edges, ever: the work that the paper bounds


class Reduction(Struct):
    """Empty unless `on`. Nodes folded into one another form a class, for which one holder stays alive."""

    on: int
    name: Ints  # by node: its class
    holder: Ints  # by class
    bulk: Ints  # by class: its members and their parents
    ring: Ints  # by node: the next member of its class
    heir: Ints  # by folded node: the node it was folded into
    kept: Ints  # by folded node: NONE if merged, else the edge that bypasses it
    lost_name: Ints  # by folded node: the class that the fold renamed
    weight: Longs  # by label: the sum of a random number for each of its values in the domain
    domain_weight: Longs  # by layer: the same over the whole domain
    covered: Longs  # by node: the sum of `weight` over its live edges
    hash: Longs  # by node: the sum of `weight` times a random number for the target's class
    names: Longs  # by node: the sum of the targets' classes
    dirty: Longs  # bit set of nodes
    cursor: int  # no node before it is dirty
    bucket: Ints  # heads of two chained hash tables, in which node u has the entries 2u and 2u + 1
    filed: Ints  # by entry: its bucket, or NONE
    after: Ints
    before: Ints
    sums: Longs  # scratch, by value of one variable
    seen: Ints  # scratch, by class
    work: int  # operations, ever


class Matching(Struct):
    """For AllDifferent. A matching stays valid when domains grow, so Backtrack leaves it alone."""

    value: Ints  # by member, or NONE
    owner: Ints  # scratch, by key
    queue: Ints  # scratch, by member
    taker: Ints
    taken: Ints
    reach: Longs  # scratch: a square bit matrix


class Nogoods(Struct):
    """The domains under which each diagram failed last. Empty unless variables are `shared`."""

    recorded: Ints  # by diagram
    first_word: Ints  # by layer
    words: Longs  # several times over, as a ring
    hits: int


class Engine(Struct):
    shared: int  # whether some variable is in several constraints, so that proofs need search
    variables: Variables
    graph: Graph
    distincts: Distincts
    views: Views
    domains: Domains
    live: Live
    reduction: Reduction
    matching: Matching
    nogoods: Nogoods
    narrowed: Worklist  # variables whose layers may have labels without values
    weakened: Worklist  # layers that may have values without support
    unmatched: Worklist  # AllDifferent constraints to filter
    unweighed: Worklist  # variables whose domains the hashes of `reduction` have yet to follow
    unreported: Worklist  # variables that changed since the views were read
    uncounted: Worklist  # diagrams that changed since they were counted
