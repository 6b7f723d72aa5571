"""Holds the incremental propagator against the full scan."""

import random

import numpy as np

from engine.configurator import Configurator, Restriction
from engine.runs import complement
from engine.stepping.allocation import new_engine
from engine.stepping.full_scan import new_scan, scan_step
from engine.stepping.state import Engine
from engine.stepping.views import engine_domain, removals_of
from engine.stored.model import Model

_CUSTOMERS, _CHOICES = 10, 30


def scan_agrees(model: Model, engine: Engine, cutoff: bool) -> bool:
    """Whether a scan from scratch finds support for every value in the engine's domains."""
    removals = [
        (variable, *run)
        for variable, size in enumerate(model.plan.size.tolist())
        for run in complement(engine_domain(engine, variable), size)
    ]
    fresh = new_engine(model, reducing=False)
    solvable = scan_step(fresh, new_scan(fresh), np.array(removals, np.int32).ravel(), cutoff)
    return solvable and np.array_equal(fresh.domains.words, engine.domains.words)


def passes_audit(model: Model) -> bool:
    """Walks seeded customers, with and without reduction. On one diagram, a scan repeats each step."""
    for customer in range(_CUSTOMERS):
        chance, cutoff = random.Random(customer), customer % 4 < 2
        configurator = Configurator(model, dynamic_reduction=customer % 2 == 1)
        scanned = new_engine(model, reducing=False)
        scan = new_scan(scanned)
        for variable in chance.sample(range(model.authored), min(model.authored, _CHOICES)):
            value = chance.randint(*chance.choice(configurator.domain(variable)))
            choice = [Restriction(variable, ((value, value),))]
            if not configurator.push(choice):
                return False
            if model.exact and not model.circuit.rules:
                scan_step(scanned, scan, removals_of(model, choice), cutoff)
                if not np.array_equal(scanned.domains.words, configurator.engine.domains.words):
                    return False
        if not scan_agrees(model, configurator.engine, cutoff):
            return False
    return True
