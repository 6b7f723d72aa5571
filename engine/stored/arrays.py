"""The data of the kernels: what all sessions share, and what each one owns.

An array named `first_x` splits a list: the x of item i are those from `first_x[i]` to before
`first_x[i + 1]`.

Of every diagram:

1. Node 0 is the terminal of all diagrams. Nodes are numbered children first; the root comes last.
2. A diagram has one *layer* for each of its variables. A node's *scope* is a set of layers that holds
   all the layers of the nodes below it.
3. The edges of an OR node carry disjoint *labels*, intervals of values, in ascending order. The children
   of an AND node have disjoint scopes.
4. An edge *skips* the layers in its source's scope that neither its source decides nor a child holds.
   These fall into *intervals* of layers. Labels and skipped layers stand for the current domain.

Whenever propagation has succeeded:

5. An edge is alive exactly when it is part of a solution of its diagram within the domains.
6. The counters in `Live` count the edges that are alive (and the folded nodes: see `reduction`).
7. A value is in its domain only if, in each of its layers, a live edge carries it or skips the layer.
"""

from engine.kernels.struct import Flags, Floats, Ints, Longs, Struct

TERMINAL = 0
NONE = -1  # the layer of an AND node and the label of its edges, among others


class Variables(Struct):
    size: Ints
    first_word: Ints  # each variable's domain starts a word of its own
    word_variable: Ints
    first_value: Ints  # values of all variables, numbered through
    first_layer: Ints  # splits `layers`
    layers: Ints
    home: Ints  # the first of its layers: there its cost counts, and its value is drawn
    first_distinct: Ints  # splits `distincts`
    distincts: Ints  # the AllDifferent constraints that a variable is in
    atom_low: Ints  # by value: the run of values around it that no constraint tells apart
    atom_high: Ints
    cost: Floats  # by value; whole minor units, so sums are exact


class Graph(Struct):
    first_node: Ints  # by diagram
    first_layer: Ints
    first_interval: Ints
    layer_variable: Ints
    layer_diagram: Ints
    first_label: Ints  # by layer; labels are sorted by their low end
    label_layer: Ints
    label_low: Ints
    label_high: Ints
    first_support: Ints  # by label; splits `supports`
    supports: Ints  # the support lists: the edges that carry each label
    node_layer: Ints
    node_scope: Ints  # equal for nodes with equal scopes
    scope_first: Ints  # the first and the last layer of the scope
    scope_last: Ints
    first_edge: Ints  # by node
    first_parent: Ints  # by node; splits `parent_edges`
    parent_edges: Ints
    source: Ints  # by edge
    target: Ints
    label: Ints
    first_skip: Ints  # by edge; splits `skips`
    skips: Ints
    interval_first: Ints  # intervals are sorted by these, their first and last layers
    interval_last: Ints


class Distincts(Struct):
    """AllDifferent constraints: no two members may take values with the same key."""

    first_member: Ints
    member_variable: Ints
    first_key: Ints  # by member; splits `keys`
    keys: Ints  # one for each value


class Views(Struct):
    """The author's variables. Each is an engine variable, or a Boolean that tests one for a run of values."""

    variable: Ints
    low: Ints  # NONE where the view is the variable itself
    high: Ints
    inside: Ints  # the Boolean's value while the variable is within the run
    first_value: Ints
    first_view: Ints  # by engine variable; splits `views`
    views: Ints


class Worklist(Struct):
    """A stack without repeats."""

    items: Ints
    listed: Flags
    size: int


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
