"""A step beside the queries of d4 and of ddnnife on d4's diagram: for the valid values, and for the count."""

import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks import customers
from benchmarks.corpus import corpus
from benchmarks.figures import Figure
from benchmarks.plain_cnf import literal_of, peer, plain_cnf, silenced
from benchmarks.timing import best_of
from engine.configurator import Configurator
from engine.stored.model import Model

_MODELS = "automotive01", "financial-2018-05", "ecos-ea2468"
_SECONDS = 3  # after which a peer stops, and is compared on the steps that it has taken

Query = Callable[[list[int]], int]  # of the literals chosen so far


class _Question(NamedTuple):
    name: str
    ask: Callable[[Configurator], object]
    answer: Callable[[Configurator], int | None]  # what a peer must say


_COUNT = _Question("count", Configurator.count, Configurator.count)
_VALUES = _Question("valid values", Configurator.masks, lambda engine: int((engine.masks() != 3).sum()))


def run() -> Iterator[Figure]:
    d4, ddnnife = peer("d4", "py_d4"), peer("ddnnife", "ddnnife")
    for name in _MODELS if d4 else ():
        artifact, paths = customers.recorded(name)
        cnf = plain_cnf(corpus() / f"{name}.uvl")
        with silenced():
            diagram = d4.Solver(*cnf).compile()
        queries: list[tuple[str, _Question, Query]] = [
            ("d4", _VALUES, partial(_decided_by_d4, diagram, cnf.variables)),
            ("d4", _COUNT, partial(_count_by_d4, diagram)),
        ]
        if ddnnife:
            with tempfile.TemporaryDirectory() as folder:
                (file := Path(folder) / "diagram.nnf").write_text(diagram.getNNFString(), encoding="utf-8")
                reasoner = ddnnife.Ddnnf.from_file(str(file), cnf.variables).as_mut()
            queries += ("ddnnife", _VALUES, partial(_decided, reasoner)), ("ddnnife", _COUNT, reasoner.count)
        for rival, question, query in queries:
            yield _race(f"{name}, {question.name}, {rival} ÷ engine", artifact.model, paths, question, query)


def _count_by_d4(diagram: Any, chosen: list[int]) -> int:
    return int(diagram.count(chosen))


def _decided_by_d4(diagram: Any, variables: int, chosen: list[int]) -> int:
    """It has no query for all values at once."""
    return sum(
        not (diagram.isSAT([*chosen, each]) and diagram.isSAT([*chosen, -each]))
        for each in range(1, variables + 1)
        if each not in chosen and -each not in chosen
    ) + len(set(chosen))


def _decided(reasoner: Any, chosen: list[int]) -> int:
    return len({*reasoner.core(chosen), *reasoner.dead(chosen), *chosen})


def _race(name: str, model: Model, paths: list[customers.Path], question: _Question, query: Query) -> Figure:
    spent, taken = 0.0, list[customers.Path]()
    for path in paths:
        engine, chosen = Configurator(model), list[int]()
        for choice in path:
            if spent < _SECONDS:
                chosen.append(literal_of(choice.variable, choice.values[0][0]))
                began = time.process_time()
                answer = query(chosen)
                spent += time.process_time() - began
                assert engine.push([choice]) and answer == question.answer(engine), name
        taken.append(path[: len(chosen)])

    def walk(fresh: list[Configurator]) -> None:
        for path in taken:
            engine = fresh.pop()
            for choice in path:
                engine.push([choice])
                question.ask(engine)

    ours = best_of(3, partial(walk, [Configurator(model) for _ in range(3 * len(taken))]))
    steps = sum(map(len, taken))
    return Figure(name, spent / ours, "×", f"{1000 * spent / steps:,.2f} ms a step over {steps} steps")
