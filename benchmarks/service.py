"""What a customer's requests cost over HTTP, beside a bare route that commits one row.

The samples of a ratio alternate, so that whatever else the machine does falls on both sides.
"""

import asyncio
import csv
import itertools
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import closing, suppress
from statistics import mean, median, quantiles

from benchmarks.corpus import artifact_of, corpus
from benchmarks.figures import Figure
from benchmarks.loopback import Bench, Conflict, Line, bench_on, databases, recordings
from benchmarks.machines import MODULES, machine
from compiler.artifact import dump
from compiler.pipeline import compile_file
from harness.servers import ServerProcess

CAR, PC = "renault-big.xml", "pc-richmond-priced.xml"
STEP_TARGETS = {CAR: 2, "automotive01.uvl": 2, "automotive02.uvl": 4, "linux.uvl": 50}
TAIL_TARGETS = {CAR: 5, "automotive01.uvl": 5}

_SAMPLES, _SECONDS = 1000, 6  # a figure takes whole rounds of the recordings until it has either
_CLIENTS, _OPEN_SESSIONS, _BURSTS, _BURST_SECONDS = 64, 1000, 8, 1.5


def run() -> Iterator[Figure]:
    corpus()
    for database in databases():
        with bench_on(database) as bench, asyncio.Runner() as runner:
            yield from runner.run(_collected(_figures(bench)))


async def _collected(figures: AsyncIterator[Figure]) -> list[Figure]:
    return [figure async for figure in figures]


async def _figures(bench: Bench) -> AsyncIterator[Figure]:
    with closing(Line(bench.server.port)) as line, closing(Line(bench.floor_port)) as floor:
        for filename in STEP_TARGETS:
            bench.install(filename)
            async for figure in _steps(bench, line, floor, filename):
                yield figure
        yield await _sold_out(bench, line, floor)
        yield await _opening(bench, line, floor)
        yield await _resuming(bench, line)
        yield await _extras(bench, line)
        yield await _conflicts(bench, line)
        yield await _throughput(bench, line)
        yield await _growth(bench, line)


async def _steps(bench: Bench, line: Line, floor: Line, filename: str) -> AsyncIterator[Figure]:
    steps, floors = list[float](), list[float]()
    await line.open(filename)
    for _ in _rounds(steps):
        for recording in recordings(filename):
            session = await line.open(filename)
            for step in recording:
                floors.append((await floor.post("/floor")).seconds)
                steps.append(await line.step(session, step))
    subject = f"{filename}, {bench.database}"
    yield _ratio(f"Median step ÷ floor: {subject}", median(steps), median(floors), STEP_TARGETS[filename])
    if filename in TAIL_TARGETS:
        tail, floor_tail = quantiles(steps, n=100)[-1], quantiles(floors, n=100)[-1]
        note = f"; the floor's own is {floor_tail / median(floors):.1f}"
        yield _ratio(
            f"99th percentile ÷ median step: {subject}", tail, median(steps), TAIL_TARGETS[filename], note
        )


async def _sold_out(bench: Bench, line: Line, floor: Line) -> Figure:
    """Twenty values are unavailable. A recorded step that needs one of them is left out."""
    slug, steps, floors = f"sold-out-{CAR}", list[float](), list[float]()
    bench.install(slug, artifact_of(CAR))
    with bench.server.client() as client:
        domains = client.post(f"/catalogues/{slug}/configure", json={}).json()["domains"]
        widest = sorted(domains, key=lambda name: -len(domains[name]))[:20]
        body = {"unavailable": [{"variable": name, "values": domains[name][-1:]} for name in widest]}
        client.put(f"/catalogues/{slug}/availability", json=body, headers=client.admin).raise_for_status()
    for _ in _rounds(steps):
        for recording in recordings(CAR):
            session = await line.open(slug)
            for step in recording:
                floors.append((await floor.post("/floor")).seconds)
                with suppress(Conflict):
                    steps.append(await line.step(session, step))
    name = f"Median step ÷ floor, with values sold out: {CAR}, {bench.database}"
    return _ratio(
        name, median(steps), median(floors), STEP_TARGETS[CAR], f"; {len(steps)} of {len(floors)} steps"
    )


async def _opening(bench: Bench, line: Line, floor: Line) -> Figure:
    opens, floors = [], []
    for _ in range(300):
        floors.append((await floor.post("/floor")).seconds)
        opens.append((await line.post("/sessions", {"catalogue": CAR}, expect=201)).seconds)
    return _ratio(f"Opening a session ÷ floor: {CAR}, {bench.database}", median(opens), median(floors), 3)


async def _resuming(bench: Bench, line: Line) -> Figure:
    """Fifty choices of a sold car on one replica, and the next on another."""
    sales = csv.DictReader((corpus() / "renault-big-sales.csv").read_text().splitlines())
    warm, resumed = [], []
    with ServerProcess(bench.url) as replica, closing(Line(replica.port)) as other:
        for sale in itertools.islice(sales, 30):
            steps = [{"op": "assign", "variable": name, "value": value} for name, value in sale.items()]
            session = await line.open(CAR)
            warm += [await line.step(session, step) for step in steps[:50]]
            await other.step(await other.open(CAR), steps[0])
            resumed.append(await other.step(session, steps[50]))
    return _ratio(
        f"Resuming 50 choices ÷ warm step: {CAR}, {bench.database}", median(resumed), median(warm), 5
    )


async def _extras(bench: Bench, line: Line) -> Figure:
    bench.install(PC)
    plain, full = list[float](), list[float]()
    for _ in _rounds(plain):
        for recording in recordings(PC):
            sessions = await line.open(PC), await line.open(PC)
            for step in recording:
                plain.append(await line.step(sessions[0], step))
                full.append(await line.step(sessions[1], step, include="prices,defaults"))
    return _ratio(
        f"Step with prices and defaults ÷ plain step: {PC}, {bench.database}", median(full), median(plain), 2
    )


async def _conflicts(bench: Bench, line: Line) -> Figure:
    steps, refusals = [], []
    for recording in recordings(CAR) * 2:
        session = await line.open(CAR)
        for step in recording:
            steps.append(await line.step(session, step))
            if "blocked" in step:
                wanted = dict(zip(("variable", "value"), step["blocked"], strict=True))
                refusals.append((await line.post(f"{session}/assign", wanted, expect=409)).seconds)
    name = f"409 with its explanation ÷ plain step: {CAR}, {bench.database}"
    return _ratio(name, median(refusals), median(steps), 20, f"; by means {mean(refusals) / mean(steps):.1f}")


async def _throughput(bench: Bench, line: Line) -> Figure:
    """Each session has had its first step. Any error ends the run."""
    walks = itertools.cycle([*recording, {"op": "reset"}] for recording in recordings(CAR))
    sessions = [(await line.open(CAR), itertools.cycle(next(walks))) for _ in range(_OPEN_SESSIONS)]
    for session, walk in sessions:
        await line.step(session, next(walk))
    turns = [itertools.cycle(sessions[client::_CLIENTS]) for client in range(_CLIENTS)]

    async def client(number: int, on_floor: bool, until: float) -> int:
        answered = 0
        with closing(Line(bench.floor_port if on_floor else bench.server.port)) as own:
            while time.perf_counter() < until:
                if on_floor:
                    await own.post("/floor")
                else:
                    session, steps = next(turns[number])
                    await own.step(session, next(steps))
                answered += 1
        return answered

    async def rate(on_floor: bool) -> float:
        began = time.perf_counter()
        answered = await asyncio.gather(
            *(client(each, on_floor, began + _BURST_SECONDS) for each in range(_CLIENTS))
        )
        return sum(answered) / (time.perf_counter() - began)

    floors, steps = zip(*[(await rate(True), await rate(False)) for _ in range(_BURSTS)], strict=True)
    ratio, detail = mean(steps) / mean(floors), f"{mean(steps):,.0f} / {mean(floors):,.0f} a second, no error"
    name = f"Throughput ÷ floor's, {_CLIENTS} clients on {_OPEN_SESSIONS:,} sessions: {CAR}, {bench.database}"
    return Figure(name, ratio, "×", detail).at_least(0.5)


async def _growth(bench: Bench, line: Line) -> Figure:
    """Options in 40 modules, with the series that they all depend on left open."""
    steps: dict[int, list[float]] = {modules: [] for modules in MODULES}
    for modules in MODULES:
        bench.install(f"machine{modules}", dump(compile_file("machine.json", machine(modules))))
    for option in range(6):
        sessions = {modules: await line.open(f"machine{modules}") for modules in MODULES}
        for module, (modules, session) in itertools.product(range(40), sessions.items()):
            step = {"op": "remove", "variable": f"m{module}_{option}", "values": ["p"]}
            steps[modules].append(await line.step(session, step))
    small, large = map(median, steps.values())
    return _ratio(f"Median step at ten times the size: generated, {bench.database}", large, small, 2)


def _rounds(samples: list[float]) -> Iterator[None]:
    deadline = time.perf_counter() + _SECONDS
    while len(samples) < _SAMPLES and time.perf_counter() < deadline:
        yield


def _ratio(name: str, seconds: float, base: float, target: float, note: str = "") -> Figure:
    detail = f"{1000 * seconds:.2f} ms / {1000 * base:.2f} ms{note}"
    return Figure(name, seconds / base, "×", detail).at_most(target)
