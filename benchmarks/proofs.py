"""The product's own search: whole steps on several diagrams, with every offered value proved."""

import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path as File

from benchmarks.customers import Path, recorded
from benchmarks.figures import Figure
from benchmarks.timing import seconds
from compiler.pipeline import compile_file
from engine.configurator import Configurator, Restriction
from engine.runs import values_of
from engine.stored.model import Model

_RACK = File(__file__).parents[1] / "examples" / "rack.yaml"
_RACKS = 50  # filled at random


def run() -> Iterator[Figure]:
    rack = compile_file(_RACK.name, _RACK.read_bytes()).model
    yield from _figures("Rack", rack, [_random_path(rack, random.Random(seed)) for seed in range(_RACKS)])
    linux, paths = recorded("linux")
    yield from _figures("Linux", linux.model, paths)


def _figures(name: str, model: Model, paths: list[Path]) -> Iterator[Figure]:
    def best_walk(reducing: bool) -> tuple[list[float], int]:
        return min((_walk(model, reducing, paths) for _ in range(3)), key=lambda walk: sum(walk[0]))

    (plain, conflicts), (reduced, _) = best_walk(False), best_walk(True)
    detail = f"{len(plain):,} steps; the slowest took {max(plain) * 1000:.1f} ms"
    yield Figure(f"{name}, a proved step", sum(plain) / len(plain) * 1000, "ms", detail)
    yield Figure(f"{name}, failed decisions", conflicts / len(plain), "a step")
    yield Figure(f"{name}, a proved step with reduction ÷ without", sum(reduced) / sum(plain), "×")


def _random_path(model: Model, chance: random.Random) -> Path:
    configurator, path = Configurator(model), []
    for variable in chance.sample(range(model.authored), model.authored):
        value = chance.choice(list(values_of(configurator.domain(variable))))
        path.append(Restriction(variable, ((value, value),)))
        configurator.push(path[-1:])
    return path


def _walk(model: Model, reducing: bool, paths: list[Path]) -> tuple[list[float], int]:
    """The seconds of each step, and the conflicts of all."""
    times, conflicts = [], 0
    for path in paths:
        configurator = Configurator(model, reducing)
        times += [seconds(partial(configurator.push, [choice])) for choice in path]
        conflicts += configurator.prover.search.conflicts if configurator.prover else 0
    return times, conflicts
