"""Compiling beside other tools that only count: Ganak and flamapy."""

import importlib
import importlib.util
import subprocess
import sys
import time
from collections.abc import Iterator

from benchmarks.corpus import compiled, corpus
from benchmarks.figures import Figure
from benchmarks.plain_cnf import plain_cnf
from compiler.artifact import load

_FOR_FLAMAPY = "e-shop.uvl", "pc-richmond.uvl", "busybox.uvl", "automotive01.uvl", "financial-2018-05.uvl"
_FLAMAPY_SECONDS = 20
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
    yield from _ganak()
    yield from _flamapy()


def _ganak() -> Iterator[Figure]:
    if importlib.util.find_spec("pyganak") is None:
        print("Ganak is left out: install the `peers` extra.", file=sys.stderr)
        return
    for filename in ("automotive01.uvl", "financial-2018-05.uvl"):
        artifact, ours = compiled(filename)
        counter = importlib.import_module("pyganak").Counter()
        counter.add_clauses(plain_cnf(corpus() / filename).clauses)
        began = time.perf_counter()
        assert str(counter.count()) == load(artifact).stats["count"]
        theirs = time.perf_counter() - began
        name = f"{filename}, Ganak's count ÷ compile"
        yield Figure(name, theirs / ours, "×", f"{theirs:.1f} s").at_least(1)


def _flamapy() -> Iterator[Figure]:
    if importlib.util.find_spec("flamapy") is None:
        print("flamapy is left out: install the `peers` extra.", file=sys.stderr)
        return
    for filename in _FOR_FLAMAPY:
        name, ours = f"{filename}, flamapy's BDD and count ÷ compile", compiled(filename)[1]
        command = [sys.executable, "-c", _FLAMAPY, str(corpus() / filename)]
        try:
            result = subprocess.run(
                command, capture_output=True, text=True, timeout=_FLAMAPY_SECONDS, check=True
            )
        except subprocess.TimeoutExpired:
            yield Figure(name, _FLAMAPY_SECONDS / ours, "× or more", f"no result in {_FLAMAPY_SECONDS} s")
        except subprocess.CalledProcessError as error:
            print(
                f"flamapy does not read {filename}: {error.stderr.strip().splitlines()[-1]}", file=sys.stderr
            )
        else:
            theirs = float(result.stdout.split()[-1])
            yield Figure(name, theirs / ours, "×", f"{theirs:.2f} s")
