"""Asks the circuit about one engine's present domains."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.arithmetic.asking import PROVE, PROVE_ON, SOLVE, Manner, Question, always_met, ask
from engine.arithmetic.box import BENDS_FIRST, ONE_BY_ONE, PRICES_FIRST, WIDEST, Box
from engine.arithmetic.new_box import laid_out, new_box
from engine.arithmetic.rewiring import Rewired
from engine.errors import Unproved
from engine.jit.decorators import compiled
from engine.jit.struct import Longs
from engine.proving.search import FOUND, STALLED
from engine.questions.listed_totals import Extreme
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.state import Engine
from engine.stepping.views import removals_beside
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT, LARGEST, cone
from engine.stored.model import Model

Demand = tuple[int, int, int]  # a gate of the stored circuit, and bounds on its output
Demands = tuple[Demand, ...]
Shortcut = Callable[[], bool | None]  # tried if a glance does not find the answer; None if it has none either

# Efforts:
_GLANCE = 30_000  # before the clock is looked at, and another way tried
_LONGEST_TURN = 20_000_000
EFFORT = 1_500_000  # on an optimum, before a bound is given in its place
_BRANCHING = (WIDEST, ONE_BY_ONE, WIDEST, PRICES_FIRST)  # by turn
_SWEEP_AFTER = (NONE, 12, NONE)  # by turn, as a sweep suits only some numbers


class _Turn(NamedTuple):
    """Of the search for an optimum. No way to branch suits all catalogues."""

    share: int  # it gets the effort divided by this
    branching: int
    bold: bool = False  # it passes over small gains, where search can be lost among the last cents


_TURNS = (
    _Turn(200, BENDS_FIRST),
    _Turn(40, ONE_BY_ONE),
    _Turn(12, BENDS_FIRST),
    _Turn(12, WIDEST),
    _Turn(6, PRICES_FIRST),
    *[_Turn(16, branching, bold=True) for branching in (WIDEST, ONE_BY_ONE, BENDS_FIRST)] * 2,
    *[_Turn(3, branching) for branching in (BENDS_FIRST, WIDEST, ONE_BY_ONE)],
)
_SMALL_GAIN = 64  # of the gap between the best solution and the bound, one part in so many


@lru_cache(maxsize=512)
def _manner(effort: int, branching: int, sweep_after: int) -> Manner:
    return Manner(effort=effort, branching=branching, sweep_after=sweep_after)


class _Shared:
    """What all sessions of a model have in common. Each thread has a box of its own."""

    def __init__(self, model: Model) -> None:
        self._model, self.rewired, self._own = model, Rewired(model), threading.local()
        self.gates = laid_out(model, self.rewired)
        self.diagram_effort = len(model.graph.source) // 4  # what the diagrams add to each box, in gates
        self.rules = tuple(gate for _, gate in model.circuit.rules)
        self._cone, self.question = lru_cache(512)(self._new_cone), lru_cache(512)(self._new_question)
        self.plain = self.question(self.rules, ())

    def box(self) -> Box:
        box: Box | None = getattr(self._own, "box", None)
        if box is None:
            box = self._own.box = new_box(self._model, self.gates)
        return box

    def _new_question(
        self, rules: tuple[int, ...], demands: Demands, goal: int = NONE, sign: int = 1
    ) -> Question:
        place, demands = self.rewired.place, (*((gate, 1, 1) for gate in rules), *demands)
        bounds = [each for gate, low, high in demands for each in (place[gate], low, high)]
        active = self._cone(tuple([gate for gate, _, _ in demands]), goal)
        aim = NONE if goal == NONE else place[goal]
        return Question(active=active, demands=np.array(bounds, np.int64), goal=aim, sign=sign)

    def _new_cone(self, demanded: tuple[int, ...], goal: int) -> Longs:
        outputs = [self.rewired.place[gate] for gate in (*demanded, goal) if gate != NONE]
        return np.array(cone(self.rewired.wiring.gates, outputs), np.int64)


class Solver:
    """All questions take in the circuit's rules, unless the solver is made with others. Not thread-safe."""

    def __init__(self, model: Model, engine: Engine, rules: Sequence[int] | None = None) -> None:
        if "arithmetic" not in model.derived:
            model.derived["arithmetic"] = _Shared(model)
        self.model, self.engine = model, engine
        self._shared: _Shared = model.derived["arithmetic"]
        self.rewired, self.gates = self._shared.rewired, self._shared.gates
        self._rules = self._shared.rules if rules is None else tuple(rules)
        self._ask = compiled(ask)

    def within(self, budget: int | None) -> Demands:
        total = self.model.circuit.total
        return () if budget is None or total is None else ((total, -LARGEST, budget),)

    def prove(self, demands: Demands, deadline: float, shortcut: Shortcut | None = None) -> bool:
        """Removes each value without a witness, within the open phase. False if there is no solution."""
        return self._decide(PROVE, demands, deadline, shortcut)

    def solvable(self, demands: Demands, deadline: float, shortcut: Shortcut | None = None) -> bool:
        return self._decide(SOLVE, demands, deadline, shortcut)

    def extreme(self, gate: int, sign: int, demands: Demands, effort: int = EFFORT) -> Extreme | None:
        """The lowest output, or for the sign -1 the highest. None if there is no solution."""
        box, best, bound = self._shared.box(), LARGEST + 1, -LARGEST  # both times the sign
        tried = set[tuple[_Turn, int]]()
        for turn in _TURNS:
            aim = best - 1 - ((best - bound) // _SMALL_GAIN if turn.bold and best <= LARGEST else 0)
            if (turn, aim) in tried:
                continue
            tried.add((turn, aim))
            better = (gate, bound, aim) if sign > 0 else (gate, -aim, -bound)
            asked = demands if turn is _TURNS[0] else (*demands, better)
            question, known = self._shared.question(self._rules, asked, gate, sign), box.solutions
            gates = len(question.active)
            share = effort // turn.share * gates // (gates + self._shared.diagram_effort)
            outcome = self._ask(self.engine, box, SOLVE, question, _manner(share, turn.branching, NONE))
            best = sign * box.best if box.solutions > known else best
            bound = box.bound if outcome == STALLED else aim + 1
            if bound >= best:
                return None if best > LARGEST else Extreme(sign * best, True)
        return Extreme(sign * bound, False)

    def entails(self, demands: Demands = ()) -> bool:
        """Whether all combinations of values are seen to meet the rules and the demands."""
        return compiled(always_met)(self.engine, self._shared.box(), self._question(demands))

    def forget_hints(self) -> None:
        """So that an answer does not depend on the questions that its thread was asked before."""
        self._shared.box().hint.fill(0)

    @contextmanager
    def at_witness(self) -> Iterator[None]:
        """In the block, the inputs of the last question have the values of its solution."""
        box, gates = self._shared.box(), self.gates
        inputs = box.active[: box.size][gates.kind[box.active[: box.size]] == INPUT]
        mark = open_phase(
            self.engine, removals_beside(self.engine, gates.constant[inputs], box.witness[inputs])
        )
        try:
            yield
        finally:
            close_phase(self.engine, mark)

    def _question(self, demands: Demands) -> Question:
        plain = not demands and self._rules is self._shared.rules
        return self._shared.plain if plain else self._shared.question(self._rules, demands)

    def _decide(self, task: int, demands: Demands, deadline: float, shortcut: Shortcut | None) -> bool:
        box, question, turn = self._shared.box(), self._question(demands), 0
        while True:
            manner = _manner(
                min(_GLANCE << turn, _LONGEST_TURN), _BRANCHING[turn % 4], _SWEEP_AFTER[turn % 3]
            )
            if (outcome := self._ask(self.engine, box, task, question, manner)) != STALLED:
                return outcome == FOUND
            if not turn and shortcut and (answer := shortcut()) is not None:
                return answer
            if time.monotonic() > deadline:
                raise Unproved("the time limit passed before every offered value was proved")
            task, turn = task and PROVE_ON, turn + 1
