"""Compile times: on the corpus, beside Ganak and flamapy, and as a generated catalogue grows."""

import importlib
import importlib.util
import json
import math
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from itertools import combinations

from benchmarks.figures import Figure, compiled, corpus
from benchmarks.machines import MODULES, machine
from benchmarks.timing import best_of, seconds
from compiler.artifact import load
from compiler.constraints import AtMostOne, Clause
from compiler.lowering.rules import lower
from compiler.options import Options
from compiler.pipeline import compile_file
from compiler.readers import read
from engine.configurator import Configurator, Restriction
from engine.model import Model
from engine.runs import values_of

_FLAMAPY_SECONDS = 60
_FLAMAPY = """
import sys, time
from flamapy.metamodels.bdd_metamodel.operations import BDDConfigurationsNumber
from flamapy.metamodels.bdd_metamodel.transformations import FmToBDD
from flamapy.metamodels.fm_metamodel.transformations import UVLReader
began = time.process_time()
BDDConfigurationsNumber().execute(FmToBDD(UVLReader(sys.argv[1]).transform()).transform()).get_result()
print(time.process_time() - began)
"""


def run() -> Iterator[Figure]:
    yield from _growth()
    yield from _corpus()
    yield from _ganak()
    yield from _flamapy()


def _corpus() -> Iterator[Figure]:
    for recording in sorted((corpus() / "sessions").glob("*.json")):
        filename = json.loads(recording.read_text(encoding="utf-8"))["catalogue"]
        artifact, spent = compiled(filename)
        stats, most = load(artifact).stats, Options().seconds / (1 if filename == "linux.uvl" else 2)
        detail = f"{stats['diagrams']:,} diagram(s), {stats['nodes']:,} nodes, {stats['edges']:,} edges"
        yield Figure(f"{filename}, compile", spent, "s", f"≤ {most:g}", spent <= most, detail)
        if filename == "renault-big.xml":
            yield Figure(f"{filename}, size", stats["edges"], "edges", "≤ 12,000", stats["edges"] <= 12_000)


def _ganak() -> Iterator[Figure]:
    if importlib.util.find_spec("pyganak") is None:
        print("Ganak is left out: install the `peers` extra.", file=sys.stderr)
        return
    for filename in ("automotive01.uvl", "financial-2018-05.uvl"):
        artifact, ours = compiled(filename)
        counter = importlib.import_module("pyganak").Counter()
        counter.add_clauses(_plain_clauses(filename))
        began = time.perf_counter()
        assert str(counter.count()) == load(artifact).stats["count"]
        theirs = time.perf_counter() - began
        yield Figure(
            f"{filename}, Ganak's count ÷ compile",
            theirs / ours,
            "×",
            "> 1",
            theirs > ours,
            f"{theirs:.1f} s",
        )


def _plain_clauses(filename: str) -> list[list[int]]:
    """The usual CNF of a feature model: a variable for each feature, and groups as pairwise clauses."""
    problem = lower(read(filename, (corpus() / filename).read_bytes()), Options(), math.inf)
    clauses = []
    for constraint in problem.constraints:
        assert isinstance(constraint, Clause | AtMostOne)
        literals = [(variable + 1) * (2 * values[0][0] - 1) for variable, values in constraint.literals]
        clauses += (
            [literals] if isinstance(constraint, Clause) else [[-a, -b] for a, b in combinations(literals, 2)]
        )
    return clauses


def _flamapy() -> Iterator[Figure]:
    if importlib.util.find_spec("flamapy") is None:
        print("flamapy is left out: install the `peers` extra.", file=sys.stderr)
        return
    for filename in ("e-shop.uvl", "pc-richmond.uvl", "financial-2018-05.uvl"):
        name, ours = f"{filename}, flamapy's BDD and count ÷ compile", compiled(filename)[1]
        command = [sys.executable, "-c", _FLAMAPY, str(corpus() / filename)]
        try:
            result = subprocess.run(
                command, capture_output=True, text=True, timeout=_FLAMAPY_SECONDS, check=True
            )
        except subprocess.TimeoutExpired:
            yield Figure(
                name, _FLAMAPY_SECONDS / ours, "× or more", detail=f"no result in {_FLAMAPY_SECONDS} s"
            )
        except subprocess.CalledProcessError as error:
            print(
                f"flamapy does not read {filename}: {error.stderr.strip().splitlines()[-1]}", file=sys.stderr
            )
        else:
            theirs = float(result.stdout.split()[-1])
            yield Figure(name, theirs / ours, "×", detail=f"{theirs:.2f} s")


def _growth() -> Iterator[Figure]:
    sources = list(map(machine, MODULES))
    small, large = (best_of(2, partial(compile_file, "machine.json", source)) for source in sources)
    detail = f"{small:.2f} s for 301 variables, {large:.2f} s for 3,001"
    yield Figure("Ten times the size, compile", large / small, "×", "≤ 15", large <= 15 * small, detail)
    models = [compile_file("machine.json", source).model for source in sources]
    for name, counting in (("engine step", False), ("engine step with its count", True)):
        small, large = (min(_mean_step(model, counting) for _ in range(5)) for model in models)
        detail = f"{small * 1e6:.0f} µs and {large * 1e6:.0f} µs"
        yield Figure(f"Ten times the size, {name}", large / small, "×", "≤ 2", large <= 2 * small, detail)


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
