"""The arrays of a model, which all its sessions share.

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
"""

from engine.jit.struct import Floats, Ints, Struct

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
