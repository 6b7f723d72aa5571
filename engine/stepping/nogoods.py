"""No-good recording: a diagram that failed under some domains fails under any narrower ones.

Recognising that saves killing every edge of the diagram a second time.
"""

from engine.jit.decorators import inline, routine
from engine.stepping.state import Engine

KEPT = 4  # for each diagram


@routine
def record_nogood(engine: Engine, diagram: int) -> None:
    graph, nogoods = engine.graph, engine.nogoods
    slot = nogoods.recorded[diagram] % KEPT
    nogoods.recorded[diagram] = min(nogoods.recorded[diagram], KEPT + slot) + 1
    for layer in range(graph.first_layer[diagram], graph.first_layer[diagram + 1]):
        offset = engine.variables.first_word[graph.layer_variable[layer]] - nogoods.first_word[layer]
        for word in range(nogoods.first_word[layer], nogoods.first_word[layer + 1]):
            nogoods.words[KEPT * word + slot] = engine.domains.words[word + offset]


@inline
def _within(engine: Engine, layer: int, slot: int) -> bool:
    nogoods = engine.nogoods
    offset = engine.variables.first_word[engine.graph.layer_variable[layer]] - nogoods.first_word[layer]
    beyond = 0
    for word in range(nogoods.first_word[layer], nogoods.first_word[layer + 1]):
        beyond |= engine.domains.words[word + offset] & ~nogoods.words[KEPT * word + slot]
    return beyond == 0


@routine
def meets_nogood(engine: Engine, narrowed: int) -> bool:
    """Whether narrowing this layer has completed a no-good of its diagram."""
    diagram = engine.graph.layer_diagram[narrowed]
    for slot in range(min(engine.nogoods.recorded[diagram], KEPT)):
        if _within(engine, narrowed, slot):
            layer, end = engine.graph.first_layer[diagram], engine.graph.first_layer[diagram + 1]
            while layer < end and _within(engine, layer, slot):
                layer += 1
            if layer == end:
                engine.nogoods.hits += 1
                return True
    return False
