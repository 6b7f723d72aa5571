"""The paper's propagators side by side, on customers' paths and in search."""

import random
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from benchmarks.customers import recorded
from benchmarks.figures import Figure
from benchmarks.timing import best_of
from compiler.pipeline import compile_file
from engine.configurator import Configurator
from engine.jit.struct import Ints
from engine.runs import values_of
from engine.stepping.allocation import new_engine
from engine.stepping.full_scan import new_scan, scan_step
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.state import Engine
from engine.stepping.views import engine_domain, removals_of
from engine.stored.arrays import NONE
from engine.stored.model import Model


class Propagator(NamedTuple):
    engine: Engine
    step: Callable[[Ints], int]  # gives the checkpoint before it, or NONE


def scanning(model: Model, cutoff: bool) -> Propagator:
    engine = new_engine(model, reducing=False)
    scan, descriptor = new_scan(engine), engine.domains

    def step(removals: Ints) -> int:
        mark = descriptor.top
        if scan_step(engine, scan, removals, cutoff):
            return mark
        close_phase(engine, mark)
        return NONE

    step(np.zeros(0, np.int32))
    return Propagator(engine, step)


def incremental(model: Model, reducing: bool) -> Propagator:
    engine = Configurator(model, reducing).engine
    return Propagator(engine, partial(open_phase, engine))


MODES: dict[str, Callable[[Model], Propagator]] = {
    "full scan": partial(scanning, cutoff=False),
    "scan with Δ-cutoff": partial(scanning, cutoff=True),
    "incremental": partial(incremental, reducing=False),
    "incremental with reduction": partial(incremental, reducing=True),
}


def run() -> Iterator[Figure]:
    yield from _customers()
    yield from _hamiltonian_paths()


def _customers() -> Iterator[Figure]:
    artifact, paths = recorded("renault-big")
    removals = [[removals_of(artifact.model, [choice]) for choice in path] for path in paths]
    steps = {name: _step_times(mode(artifact.model), removals) for name, mode in MODES.items()}
    for name, times in steps.items():
        yield Figure(f"Renault big, {name}", times.mean() / 1000, "µs a step", f"{len(times)} steps")
    ratio = steps["full scan"].sum() / steps["incremental"].sum()
    yield Figure("Renault big, full scan ÷ incremental", ratio, "×").at_least(3)
    gain = steps["incremental"].sum() / np.minimum(steps["incremental"], steps["full scan"]).sum()
    detail = "if each step took the quicker of the two, and a rebuild cost no more than a scan"
    yield Figure("Renault big, most that rebuilding from survivors could gain", gain, "×", detail)


def _step_times(propagator: Propagator, paths: list[list[Ints]]) -> np.typing.NDArray[np.int64]:
    """In nanoseconds, the best of several rounds for each step."""
    rounds = []
    for _ in range(9):
        times = []
        for path in paths:
            marks = []
            for removals in path:
                began = time.perf_counter_ns()
                marks.append(propagator.step(removals))
                times.append(time.perf_counter_ns() - began)
            assert NONE not in marks
            close_phase(propagator.engine, marks[0])
        rounds.append(times)
    return np.array(np.min(rounds, axis=0))


def _hamiltonian_paths() -> Iterator[Figure]:
    """Search on a walk diagram. Each Assign comes with the Removes of a forward-checking AllDifferent."""
    n, chance = 24, random.Random(1)
    edges = {*pairwise(range(n)), *chance.sample(list(combinations(range(n), 2)), 70)}
    rows = sorted([*map(list, edges), *([b, a] for a, b in edges)])
    variables = "".join(f"  x{step}: {{values: {list(range(n))}}}\n" for step in range(n))
    rules = "".join(f"  - table: {{columns: [x{a}, x{b}], allow: {rows}}}\n" for a, b in pairwise(range(n)))
    model = compile_file("walk.yaml", f"variables:\n{variables}rules:\n{rules}".encode()).model
    script = _search_script(MODES["incremental"](model), model, nodes=5000)
    for name, mode in MODES.items():
        spent = best_of(3, partial(_replay, mode(model), script))
        detail = f"{len(model.graph.source):,} edges; with its Backtrack"
        yield Figure(f"Hamiltonian path search, {name}", spent / 5000 * 1e6, "µs a node", detail)


def _search_script(propagator: Propagator, model: Model, nodes: int) -> list[Ints | None]:
    """The first nodes of a depth-first search; None stands for Backtrack."""
    n, script, variables = model.authored, list[Ints | None](), model.views.variable.tolist()

    def explore(depth: int) -> None:
        nonlocal nodes
        for vertex in values_of(engine_domain(propagator.engine, variables[depth])) if depth < n else ():
            if nodes == 0:
                return
            others = [(variable, vertex, vertex) for variable in variables[depth + 1 :]]
            kept = [(variables[depth], 0, vertex - 1), (variables[depth], vertex + 1, n - 1)]
            script.append(removals := np.array(kept + others, np.int32).ravel())
            nodes -= 1
            if (mark := propagator.step(removals)) != NONE:
                explore(depth + 1)
                close_phase(propagator.engine, mark)
                script.append(None)

    explore(0)
    return script


def _replay(propagator: Propagator, script: list[Ints | None]) -> None:
    marks: list[int] = []
    for removals in script:
        if removals is None:
            close_phase(propagator.engine, marks.pop())
        elif (mark := propagator.step(removals)) != NONE:
            marks.append(mark)
