"""Products made of parts: ten times the instances, and two fleets of bikes beside Renault big and CP-SAT.

The fleets are COOM models, which lie in `cases/parts` beside the corpus.
"""

import asyncio
import random
import time
from collections.abc import Iterator, Mapping
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median

from app.configuration.product import Product
from benchmarks.corpus import compiled, corpus
from benchmarks.cp_sat import CpSat
from benchmarks.figures import Figure
from benchmarks.loopback import Bench, Line, Step, bench_on
from benchmarks.timing import best_of, seconds
from compiler.artifact import dump
from compiler.pipeline import compile_file
from compiler.read import read
from engine.configurator import Restriction
from engine.runs import values_of

_FLEETS = "citybike-n150.coom", "travelbike-15.coom"
_STEPS, _ROUNDS = 20, 8
_SOLVER_SECONDS = 30

_SHELVING = """
currency: EUR
parts:
  bay:
    variables:
      width: [400, 600, 800]
      inside: [rail, {id: shelves, price: 45}, {id: drawers, price: 160}]
      doors: {type: part, of: door, min: 0, max: 2}
    rules:
      - inside == rail => root.depth >= 560
      - doors == 2 => width >= 600
      - not (inside == drawers and previous.inside == drawers)
    bom:
      - {position: inside, part: RAIL, when: inside == rail}
      - {position: inside, part: "KIT-{inside}-{width}", when: inside != rail}
  door:
    variables:
      face: [plain, {id: mirror, price: 70}]
    rules:
      - face == mirror => parent.inside != drawers
    bom:
      - {part: HINGE, quantity: 3}
variables:
  depth: [400, 600]
  bays: {type: part, of: bay, min: 1, max: %d}
rules:
  - count(bays.inside == drawers) <= 3
"""


def run() -> Iterator[Figure]:
    car, folder = compiled("renault-big.xml")[1], corpus().parent / "cases" / "parts"
    fleet = (folder / _FLEETS[0]).read_text()
    with bench_on("SQLite") as bench:
        yield from _growth(bench, "shelving.yaml", {n: _SHELVING % n for n in (10, 100)})
        yield from _growth(
            bench, "citybike.coom", {n: fleet.replace("150..150", f"{n}..{n}") for n in (15, 150)}
        )
        for filename in _FLEETS:
            yield from _fleet(bench, folder / filename, car)


def _growth(bench: Bench, filename: str, sources: Mapping[int, str]) -> Iterator[Figure]:
    name, sizes = filename.partition(".")[0], " and ".join(map(str, sources))
    compiles = {f"{name}-{n}": partial(compile_file, filename, text.encode()) for n, text in sources.items()}
    small, large = (best_of(2, each) for each in compiles.values())
    detail = f"{small:.2f} s and {large:.2f} s for {sizes} instances"
    yield Figure(f"Ten times the instances, compile: {name}", large / small, "×", detail).at_most(15)

    customers = {slug: _install(bench, slug, dump(each())) for slug, each in compiles.items()}
    (small, large), _ = asyncio.run(_over_http(bench, customers))
    detail = f"{small * 1000:.2f} ms and {large * 1000:.2f} ms"
    yield Figure(f"Ten times the instances, median step: {name}", large / small, "×", detail).at_most(2)


def _fleet(bench: Bench, path: Path, car: float) -> Iterator[Figure]:
    name, began = path.stem, time.perf_counter()
    artifact = dump(compile_file(path.name, path.read_bytes()))
    took = time.perf_counter() - began
    yield Figure(f"Compile ÷ Renault big's: {name}", took / car, "×", f"{took:.2f} s").at_most(1)

    (step,), floor = asyncio.run(_over_http(bench, {name: _install(bench, name, artifact)}))
    detail = f"{step * 1000:.2f} ms; the floor {floor * 1000:.2f} ms"
    yield Figure(f"Median step ÷ floor: {name}", step / floor, "×", detail).at_most(3)
    yield _beside_cp_sat(path, Product(artifact))


def _install(bench: Bench, slug: str, artifact: bytes) -> list[Step]:
    """Returns the steps of a customer."""
    bench.install(slug, artifact)
    variables = (product := Product(artifact)).outline.variables
    return [
        {"op": "assign", "variable": variables[at].id, "value": variables[at].value_id(values[0][0])}
        for at, values in _choices(product)
    ]


def _choices(product: Product) -> Iterator[Restriction]:
    """Each gives an offered value to some variable that is still open."""
    chance, engine = random.Random(0), product.engine()
    for _ in range(_STEPS):
        undecided = product.domains.undecided(engine)
        if not (open_ones := [at for at in range(len(product.outline.variables)) if undecided[at]]):
            return
        at = chance.choice(open_ones)
        value = chance.choice(list(values_of(engine.domain(at))))
        engine.push([choice := Restriction(at, ((value, value),))])
        yield choice


async def _over_http(bench: Bench, customers: Mapping[str, list[Step]]) -> tuple[list[float], float]:
    """The median step on each catalogue, and the floor. Their samples alternate."""
    times, floors = {slug: list[float]() for slug in customers}, list[float]()
    with closing(Line(bench.server.port)) as line, closing(Line(bench.floor_port)) as floor:
        for slug, steps in [*customers.items()] * _ROUNDS:
            session = await line.open(slug)
            for step in steps:
                floors.append((await floor.post("/floor")).seconds)
                times[slug].append(await line.step(session, step))
    return list(map(median, times.values())), median(floors)


def _beside_cp_sat(path: Path, product: Product) -> Figure:
    """The valid values after one choice."""
    choice, engine = next(_choices(product)), product.engine()
    ours = seconds(lambda: (engine.push([choice]), engine.masks()))
    solver, began = CpSat(read(path.name, path.read_bytes())), time.process_time()
    valid = solver.values_after(choice.variable, choice.values[0][0], _SOLVER_SECONDS)
    theirs = time.process_time() - began
    if valid and valid != [set(values_of(engine.domain(at))) for at in range(len(valid))]:
        raise RuntimeError("CP-SAT and the engine offer different values")
    outcome = "with the same values" if valid else "when it was stopped, so the ratio is a lower bound"
    detail = f"{ours * 1000:.2f} ms against {theirs:.1f} s, {outcome}"
    return Figure(f"CP-SAT's valid values ÷ engine step: {path.stem}", theirs / ours, "×", detail)
