"""An engine step beside other ways to the valid domains, on the recorded customers."""

import time
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from benchmarks.baselines import Cudd, Sat
from benchmarks.chart import chart
from benchmarks.customers import Path, recorded
from benchmarks.figures import RESULTS, Figure
from benchmarks.timing import best_of
from engine.configurator import Configurator
from engine.stored.model import Model

TARGETS = {"renault-big": 1000, "automotive01": 100, "automotive02": 100, "linux": 5}
SOLVERS = ("minisat22", "glucose4", "cadical195")
_SECONDS = 5  # after which a baseline stops, and is compared on the steps that it has taken


class _Race(NamedTuple):
    ratio: float  # of the baseline's time to the engine's, on the steps that the baseline took
    seconds: float  # of the baseline, for a step
    steps: int

    def figure(self, name: str, baseline: str) -> Figure:
        detail = f"{baseline}, {self.seconds * 1000:,.2f} ms a step over {self.steps} steps"
        return Figure(name, self.ratio, "×", detail)


def run() -> Iterator[Figure]:
    times = {}
    for name, target in TARGETS.items():
        artifact, paths = recorded(name)
        model, steps = artifact.model, sum(map(len, paths))
        step = _engine_seconds(model, paths) / steps
        yield Figure(f"{name}, engine step", step * 1e6, "µs", f"{steps} steps")
        for kind, thorough, solvers in (("incremental", False, SOLVERS[:1]), ("strongest", True, SOLVERS)):
            race, solver = min((_race(model, paths, Sat(model, each, thorough)), each) for each in solvers)
            yield race.figure(f"{name}, {kind} SAT ÷ engine", solver).at_least(target)
            times[name] = step, race.seconds
        if name == "renault-big":
            yield _race(model, paths, Cudd(model)).figure(f"{name}, BDD ÷ engine", "CUDD")
    (RESULTS / "steps.svg").write_text(chart(times), encoding="utf-8")


def _engine_seconds(model: Model, paths: list[Path]) -> float:
    """A step takes a choice and leaves the domains of all the author's variables ready to read."""

    def walk(fresh: list[Configurator]) -> None:
        for path in paths:
            configurator = fresh.pop()
            for choice in path:
                configurator.push([choice])
                configurator.masks()

    return best_of(5, partial(walk, [Configurator(model) for _ in range(5 * len(paths))]))


def _race(model: Model, paths: list[Path], baseline: Sat | Cudd) -> _Race:
    """Also checks that both find the same number of valid values at each step."""
    began, found, taken = time.process_time(), list[list[int]](), list[Path]()
    try:
        for path in paths:
            found.append([])
            taken.append(path)
            found[-1].extend(baseline.walk(path, began + _SECONDS))
    except TimeoutError:  # the step under way counts as done, in the baseline's favour
        taken[-1] = taken[-1][: len(found[-1]) + 1]
    spent, steps = time.process_time() - began, sum(map(len, taken))
    for path, counts in zip(taken, found, strict=True):
        configurator = Configurator(model)
        for choice, valid in zip(path, counts, strict=False):
            configurator.push([choice])
            assert valid == baseline.expected(configurator)
    return _Race(spent / _engine_seconds(model, taken), spent / steps, steps)
