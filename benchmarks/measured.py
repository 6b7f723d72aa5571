"""Made-to-measure products: compiling, steps over HTTP, the engine beside CP-SAT, and finer steps.

The products and their recorded customers lie in `cases/measured`, beside the corpus.
"""

import asyncio
import json
import time
from collections.abc import Iterator
from contextlib import closing
from decimal import Decimal
from functools import partial
from pathlib import Path
from statistics import median

import yaml

from app.configuration.product import Product
from benchmarks.corpus import compiled, corpus
from benchmarks.cp_sat import CpSat
from benchmarks.figures import Figure
from benchmarks.loopback import Bench, Line, Step, bench_on
from benchmarks.timing import best_of, seconds
from compiler.artifact import dump
from compiler.pipeline import compile_file
from compiler.read import limits, read
from engine.configurator import Restriction

_ROUNDS = 3


def run() -> Iterator[Figure]:
    car = compiled("renault-big.xml")[1]
    with bench_on("SQLite") as bench:
        for path in sorted((corpus().parent / "cases" / "measured").glob("*.yaml")):
            yield from _figures(path, car, bench)


def _figures(path: Path, car: float, bench: Bench) -> Iterator[Figure]:
    name, source, began = path.stem, path.read_bytes(), time.perf_counter()
    artifact = dump(compile_file(path.name, source))
    took = time.perf_counter() - began
    yield Figure(f"Compile ÷ Renault big's: {name}", took / car, "×", f"{took:.2f} s").at_most(1)

    sessions = json.loads(path.with_suffix(".expected.json").read_bytes())[path.name]["sessions"]
    bench.install(name, artifact)
    steps, floor = asyncio.run(_over_http(bench, name, sessions))
    for what, step, most in (("Median", median(steps), 3), ("Slowest", max(steps), 30)):
        detail = f"{step * 1000:.2f} ms; the floor {floor * 1000:.2f} ms"
        yield Figure(f"{what} step ÷ floor: {name}", step / floor, "×", detail).at_most(most)

    product = Product(artifact)
    ours, count = _engine_seconds(product, sessions), sum(map(len, sessions))
    theirs = sum(_by_cp_sat(path, product, session) for session in sessions)
    detail = f"{ours / count * 1e6:.0f} µs against {theirs / count * 1000:.1f} ms"
    yield Figure(f"CP-SAT's bounds ÷ engine step: {name}", theirs / ours, "×", detail).at_least(100)
    yield Figure(f"A session: {name}", product.engine().nbytes / 1000, "kB").at_most(500)
    if finer := _finer(source):
        product = Product(dump(compile_file(path.name, finer)))
        ratio = _engine_seconds(product, sessions) / ours
        yield Figure(f"Engine step with steps ten times finer: {name}", ratio, "×").at_most(3)


async def _over_http(bench: Bench, slug: str, sessions: list[list[Step]]) -> tuple[list[float], float]:
    """The median time of each recorded step over some rounds, and that of the floor."""
    times, floors = dict[int, list[float]](), list[float]()
    with closing(Line(bench.server.port)) as line, closing(Line(bench.floor_port)) as floor:
        for steps in sessions * _ROUNDS:
            session = await line.open(slug)
            for step in steps:
                floors.append((await floor.post("/floor")).seconds)
                took = await line.step(session, step | {"op": "assign"}, "prices,defaults")
                times.setdefault(id(step), []).append(took)
    return list(map(median, times.values())), median(floors)


def _choices(product: Product, steps: list[Step]) -> list[Restriction]:
    return product.names.demands([product.names.assign(each["variable"], each["value"]) for each in steps])[0]


def _engine_seconds(product: Product, sessions: list[list[Step]]) -> float:
    """Each step leaves every domain exact, holes included. As for CP-SAT, only the steps are timed."""
    paths = [_choices(product, steps) for steps in sessions]
    fresh = [product.engine() for _ in range(5 * len(paths))]

    def walk() -> None:
        for path in paths:
            engine = fresh.pop()
            for choice in path:
                if not engine.push([choice]):
                    raise RuntimeError("a recorded step was refused")
                engine.masks()

    return best_of(5, walk)


def _by_cp_sat(path: Path, product: Product, steps: list[Step]) -> float:
    solver = CpSat(read(path.name, path.read_bytes()))
    return sum(
        seconds(partial(solver.bounds_after, at, values[0][0])) for at, values in _choices(product, steps)
    )


def _finer(source: bytes) -> bytes | None:
    """With each length in steps a tenth as long, where the limit on steps allows. None if there is none."""
    document, changed = yaml.safe_load(source), False
    for variable in document["variables"].values():
        if isinstance(variable, dict) and variable.get("unit") in ("mm", "m"):
            step = Decimal(str(variable.get("step", 1))) / 10
            if (variable["max"] - variable["min"]) / float(step) < limits.STEPS:
                variable["step"], changed = float(step), True
    return yaml.safe_dump(document, sort_keys=False).encode() if changed else None
