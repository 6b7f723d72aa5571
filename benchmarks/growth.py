"""Compile and step times as a generated catalogue grows tenfold."""

import random
from collections.abc import Iterator
from functools import partial

from benchmarks.figures import Figure
from benchmarks.machines import MODULES, machine
from benchmarks.timing import best_of, seconds
from compiler.pipeline import compile_file
from engine.configurator import Configurator, Restriction
from engine.runs import values_of
from engine.stored.model import Model


def run() -> Iterator[Figure]:
    sources = list(map(machine, MODULES))
    small, large = (best_of(2, partial(compile_file, "machine.json", source)) for source in sources)
    detail = f"{small:.2f} s for 301 variables, {large:.2f} s for 3,001"
    yield Figure("Ten times the size, compile", large / small, "×", detail).at_most(15)
    models = [compile_file("machine.json", source).model for source in sources]
    for name, counting, most in (("engine step", False, 2), ("engine step with its count", True, 3)):
        small, large = (min(_mean_step(model, counting) for _ in range(5)) for model in models)
        detail = f"{small * 1e6:.0f} µs and {large * 1e6:.0f} µs"
        yield Figure(f"Ten times the size, {name}", large / small, "×", detail).at_most(most)


def _mean_step(model: Model, counting: bool) -> float:
    """Of 40 choices of options in modules, with the series left open."""
    chance, configurator, spent = random.Random(0), Configurator(model), 0.0

    def step(choice: Restriction) -> None:
        configurator.push([choice])
        configurator.changes()
        if counting:
            configurator.count()

    for variable in chance.sample(range(1, model.authored), 40):
        value = chance.choice(list(values_of(configurator.domain(variable))))
        spent += seconds(partial(step, Restriction(variable, ((value, value),))))
    return spent / 40
