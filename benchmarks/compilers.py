"""The whole compile, from bytes to bytes, beside d4's compile and TiDiDi's count of a CNF."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.corpus import compiled, compiled_anew, corpus, hard_models
from benchmarks.figures import Figure
from benchmarks.plain_cnf import PlainCnf, peer, plain_cnf, silenced
from compiler.artifact import load

_MODELS = "automotive01.uvl", "financial-2018-05.uvl", "ecos-ea2468.uvl", "automotive02.uvl"
_ROUNDS = 5  # of which the median counts, as one second may be far slower than the next
_TIDIDI_SECONDS = 10


def run() -> Iterator[Figure]:
    for filename in _MODELS:
        yield from _beside_peers(Path(filename), 0.5, _ROUNDS)
    for filename in hard_models():
        yield from _beside_peers(Path(filename), 1, 1)


def _beside_peers(file: Path, target: float, rounds: int) -> Iterator[Figure]:
    artifact, ours = compiled(str(file))
    count, cnf = load(artifact).stats["count"], plain_cnf(corpus() / file)
    if d4 := peer("d4", "py_d4"):
        pairs = [(ours, _d4_seconds(d4, cnf, count))]
        pairs += [(compiled_anew(str(file))[1], _d4_seconds(d4, cnf, count)) for _ in range(rounds - 1)]
        ours, theirs = sorted(pairs, key=lambda pair: pair[0] / pair[1])[rounds // 2]
        yield Figure(f"{file.name}, compile ÷ d4's", ours / theirs, "×", _both(ours, theirs)).at_most(target)
    if tididi := peer("TiDiDi", "tididi_cnf"):
        with silenced():
            began, unit = time.perf_counter(), "×"
            try:
                answer = tididi.count(
                    cnf.clauses, num_vars=cnf.variables, time_limit_ms=1000 * _TIDIDI_SECONDS
                )
                assert answer.count == int(count)
            except tididi.IncompleteError:
                unit = "× or less"
            theirs = time.perf_counter() - began
        yield Figure(f"{file.name}, compile ÷ TiDiDi's count", ours / theirs, unit, _both(ours, theirs))


def _d4_seconds(d4: Any, cnf: PlainCnf, count: int) -> float:
    with silenced():
        began = time.perf_counter()
        diagram = d4.Solver(*cnf).compile()
        seconds = time.perf_counter() - began
        assert diagram.count([]) == count
    return seconds


def _both(ours: float, theirs: float) -> str:
    return f"{ours:.2f} s / {theirs:.2f} s"
