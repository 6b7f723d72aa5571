"""The state in which every session of a model begins: worked out once, then copied."""

from dataclasses import replace
from functools import partial

import numpy as np

from engine.arithmetic.solver import Solver
from engine.proving.prover import Prover
from engine.questions.tally_paths import keep_tallied
from engine.questions.valid_domains import ValidDomains
from engine.runs import complement
from engine.stepping.allocation import fresh_engine, new_engine
from engine.stepping.phases import bring_to_life, open_phase
from engine.stepping.state import Engine
from engine.stepping.views import engine_domain
from engine.stored.arrays import NONE
from engine.stored.model import Model

_WITNESS_CELLS = 4_000_000  # bounds the witnesses of a model, in values


def start_of(model: Model, reducing: bool) -> tuple[Engine, ValidDomains]:
    if reducing not in model.starts:
        engine = fresh_engine(model, reducing)
        valid = ValidDomains(model, engine)
        valid.changes()
        if model.exact:
            valid.counter.product()
        model.starts[reducing] = engine, valid
    start: tuple[Engine, ValidDomains] = model.starts[reducing]
    return start


def with_witnesses(model: Model, deadline: float) -> Model | None:
    """Proves or refutes each value once, for all sessions. None if there is no solution."""
    engine = new_engine(model, reducing=False)
    bring_to_life(engine)
    if open_phase(engine, model.plan.dead) == NONE:
        return None
    rows = model.plan.witnesses
    if not model.exact:
        prover = Prover(model, engine, min(len(model.plan.cost), _WITNESS_CELLS // len(model.plan.size)) + 1)
        if not prover.prove(deadline):
            return None
        rows = prover.witnesses.rows[: prover.witnesses.count * prover.witnesses.width].copy()
    if model.circuit.rules:
        by_tally = partial(keep_tallied, model, engine, ValidDomains(model, engine))
        if not Solver(model, engine).prove((), deadline, by_tally if len(model.tally.node_level) else None):
            return None
    dead = [
        (variable, *run)
        for variable, size in enumerate(model.plan.size.tolist())
        for run in complement(engine_domain(engine, variable), size)
    ]
    plan = replace(model.plan, dead=np.array(dead, np.int32).ravel(), witnesses=rows)
    return model.with_plan(plan)
