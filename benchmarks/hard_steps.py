"""A step over HTTP, with its count, on the feature models that are hardest to compile."""

import asyncio
import random
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from statistics import median

import orjson

from benchmarks.corpus import artifact_of, hard_models
from benchmarks.figures import Figure
from benchmarks.loopback import Bench, Line, bench_on

_SESSIONS, _STEPS = 3, 30


def run() -> Iterator[Figure]:
    if filenames := hard_models():
        with bench_on("SQLite") as bench:
            for filename in filenames:
                bench.install(slug := Path(filename).name, artifact_of(filename))
                yield asyncio.run(_random_steps(bench, slug))


async def _random_steps(bench: Bench, slug: str) -> Figure:
    chance, steps, floors = random.Random(0), list[float](), list[float]()
    with closing(Line(bench.server.port)) as line, closing(Line(bench.floor_port)) as floor:
        for _ in range(_SESSIONS):
            state = orjson.loads((await line.post("/sessions", {"catalogue": slug}, expect=201)).body)
            domains = state["domains"]
            for variable in chance.sample(sorted(domains), min(_STEPS, len(domains))):
                if len(domains[variable]) > 1:
                    choice = {"variable": variable, "value": chance.choice(domains[variable])}
                    floors.append((await floor.post("/floor")).seconds)
                    reply = await line.post(f"/sessions/{state['id']}/assign?view=delta", choice)
                    steps.append(reply.seconds)
                    domains |= orjson.loads(reply.body)["domains"]
    detail = f"{1000 * median(steps):.2f} ms / {1000 * median(floors):.2f} ms"
    return Figure(f"Median step ÷ floor: {slug}", median(steps) / median(floors), "×", detail).at_most(3)
